/** A top with shared logic feeds one without, as the manual's "Several cores" says. They are wired pin to pin. */
import { portsOf } from '../../generator/hdl/queries.js';
import { generateFiles } from '../../generator/project/generate.js';
import { workspace } from '../support/workspace.js';
import {
  BARE,
  boardClocks,
  BOARD_PORTS,
  configure,
  instance,
  SHARED,
  topOf,
} from '../vivado/support.js';

/** A folder with both cores and the bench, and what a simulator needs to read them. It prints PASS. */
export function twoLanes(transceiver) {
  const settings = [
    { component_name: 'first', ...BARE, ...SHARED },
    { component_name: 'second', ...BARE },
  ];
  const [first, second] = settings.map((each) => topOf(transceiver, each));
  const shared = portsOf(first)
    .filter(({ name, direction }) => direction === 'output' && name.endsWith('_out'))
    .map(({ name }) => name);
  const ofFirst = { txp: 'ap', txn: 'an', rxp: 'bp', rxn: 'bn', status_vector: 'a' };
  const ofSecond = {
    txp: 'bp',
    txn: 'bn',
    rxp: 'ap',
    rxn: 'an',
    status_vector: 'b',
    reset: 'pma_reset_out',
  };
  const onBoard = (port) => (BOARD_PORTS.includes(port) ? port : undefined);
  const sharedAs = (port) => shared.find((name) => name === `${port.replace(/_in$/, '')}_out`);

  const bench = `\`timescale 1ps / 1ps
    module bench;
      ${boardClocks(transceiver)}
      wire ap, an, bp, bn, ${shared.join(', ')};
      wire [15:0] a, b;
      ${instance(first, 'one', (port) => ofFirst[port] ?? onBoard(port) ?? shared.find((name) => name === port))}
      ${instance(second, 'other', (port) => ofSecond[port] ?? onBoard(port) ?? sharedAs(port))}
      initial begin wait (a[0] && b[0]) $display("PASS"); $finish; end
      initial begin #100_000_000 $display("FAIL: time-out"); $finish; end
    endmodule
`;
  const files = settings.flatMap((each) => [...generateFiles(configure(transceiver, each))]);
  const cwd = workspace(new Map([...files, ['bench.v', bench]]));
  return {
    cwd,
    env: { FIRST_DIR: cwd, SECOND_DIR: cwd },
    sources: ['-f', 'first/first_sim.f', '-f', 'second/second_sim.f', 'bench.v'],
  };
}
