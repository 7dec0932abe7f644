import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pcsCore } from '../../generator/core/index.js';
import { emitVerilog } from '../../generator/emit/index.js';
import { Scope } from '../../generator/hdl/hierarchy.js';
import { elaborate } from '../../generator/hdl/index.js';
import { driversOf, isMemory } from '../../generator/hdl/queries.js';
import { CORES } from '../../scripts/bench/cores.js';
import { simulate } from '../support/workspace.js';

const FULL = process.env.PCSGEN_FULL === '1';
/** Three frames of 512 octets: one is struck, the gap after it may be too short for sync, and the third is whole. */
const RECOVERY = 1700;
/** Three link timers, of at most 4096 clocks each. */
const NEGOTIATION = 3 * 4096;
const [PLAIN, RESTART_NEGOTIATION] = ['0140', '1340'];
const times = (count, control) => Array(FULL ? 10 * count : count).fill(control);

// This reaches the states that are flags, and pointers and counters too. With MDIO it also scrambles
// the settings, so software writes them again: the advertisement, and then register 0.
test.each([
  ['TBI', 'neither', times(25)],
  ['RocketIO', 'neither', times(25)],
  ['TBI', 'MDIO and negotiation', [...times(2, RESTART_NEGOTIATION), ...times(4, PLAIN)]],
  ['RocketIO', 'MDIO and negotiation', [...times(3, RESTART_NEGOTIATION), ...times(4, PLAIN)]],
])(
  'with every register scrambled, the %s core with %s carries frames again without a reset',
  async (physicalInterface, features, strikes) => {
    const options = { ...CORES[`RocketIO, ${features}`], physicalInterface };
    const { top, modules } = elaborate(pcsCore(options));
    const registers = new Scope(top)
      .all()
      .flatMap(({ module, instances }) =>
        [...driversOf(module).values()]
          .filter(({ target, clocking }) => clocking !== undefined && !isMemory(target))
          .map(({ target }) => ['looped.core', ...instances, target.name].join('.')),
      );
    expect(registers).toContain('looped.core.receive.RX_K');
    expect(registers.some((path) => path.includes('.auto_negotiation.'))).toBe(
      options.autoNegotiation,
    );

    const strike = (control) =>
      [
        'scramble;',
        control === undefined ? '' : `write(4, 16'h01a0); write(0, 16'h${control});`,
        `await_frame(${RECOVERY + (control === RESTART_NEGOTIATION ? NEGOTIATION : 0)});`,
      ].join(' ');
    const printed = await simulate({
      'a_defines.v': `\`define ${physicalInterface}\n\`define CLOCKS 10000000\n${options.managementInterface ? '`define MDIO\n' : ''}`,
      'loopback_tb.v': readFileSync(
        new URL('../../scripts/bench/loopback_tb.v', import.meta.url),
        'utf8',
      ),
      'core.v': emitVerilog(modules),
      'bench.v': `
      module bench;
        loopback_tb looped ();
        integer seed = 1, run = 0, whole = 0, index;
        always @(posedge looped.clk) begin
          if (run >= 511 && !looped.rx_dv) whole = 1;
          run = looped.rx_dv && !looped.core.gmii_rx_er ? run + 1 : 0;
        end
        task scramble;
          @(negedge looped.clk) begin
            ${registers.map((path) => `${path} = $random(seed);`).join('\n')}
          end
        endtask
        // The preamble ends whatever frame the scrambled interface takes itself to be in.
        reg [63:0] mdio_frame;
        task write(input [4:0] address, input [15:0] value);
          for (index = 63; index >= 0; index = index - 1) begin
            mdio_frame = {32'hffffffff, 4'b0101, 5'd1, address, 2'b10, value};
            looped.mdio = mdio_frame[index];
            repeat (4) @(negedge looped.clk);
            looped.mdc = 1;
            repeat (4) @(negedge looped.clk);
            looped.mdc = 0;
          end
        endtask
        task await_frame(input integer limit);
          begin
            run = 0;
            whole = 0;
            for (index = 0; index < limit && !whole; index = index + 1) @(negedge looped.clk);
            $display("recovered %0d", whole);
          end
        endtask
        initial begin
          repeat (2 * ${RECOVERY}) @(posedge looped.clk);
          ${strikes.map(strike).join('\n')}
          $finish;
        end
      endmodule`,
    });
    expect(printed.match(/recovered \d/g)).toEqual(strikes.map(() => 'recovered 1'));
  },
);
