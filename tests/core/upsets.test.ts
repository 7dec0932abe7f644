import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pcsCore } from '../../generator/core/index.js';
import { emitVerilog } from '../../generator/emit/index.js';
import { Scope } from '../../generator/hdl/hierarchy.js';
import { elaborate } from '../../generator/hdl/index.js';
import { driversOf, isMemory } from '../../generator/hdl/queries.js';
import { CORES } from '../../scripts/bench/cores.js';
import { simulate } from '../support/workspace.js';

const STRIKES = 25;
/** Long enough to recover, and then for one whole frame of 512 octets. */
const CLOCKS_APART = 1400;

// This reaches the states that are flags, and pointers and counters too. Without MDIO, no register holds a setting.
test.each(['TBI', 'RocketIO'])(
  'with every register scrambled, the %s core carries frames again without a reset',
  async (physicalInterface) => {
    const { top, modules } = elaborate(
      pcsCore({ ...CORES['RocketIO, neither'], physicalInterface }),
    );
    const registers = new Scope(top)
      .all()
      .flatMap(({ module, instances }) =>
        [...driversOf(module).values()]
          .filter(({ target, clocking }) => clocking !== undefined && !isMemory(target))
          .map(({ target }) => ['looped.core', ...instances, target.name].join('.')),
      );
    expect(registers).toContain('looped.core.receive.RX_K');

    const printed = await simulate({
      'a_defines.v': `\`define ${physicalInterface}\n\`define CLOCKS ${(STRIKES + 3) * CLOCKS_APART}\n`,
      'loopback_tb.v': readFileSync(
        new URL('../../scripts/bench/loopback_tb.v', import.meta.url),
        'utf8',
      ),
      'core.v': emitVerilog(modules),
      'bench.v': `
      module bench;
        loopback_tb looped ();
        integer seed = 1, run = 0, whole = 0;
        always @(posedge looped.clk) begin
          if (run >= 511 && !looped.rx_dv) whole = 1;
          run = looped.rx_dv && !looped.core.gmii_rx_er ? run + 1 : 0;
        end
        initial begin
          repeat (2 * ${CLOCKS_APART}) @(posedge looped.clk);
          repeat (${STRIKES}) begin
            @(negedge looped.clk);
            ${registers.map((path) => `${path} = $random(seed);`).join('\n')}
            run = 0;
            whole = 0;
            repeat (${CLOCKS_APART}) @(posedge looped.clk);
            $display("recovered %0d", whole);
          end
        end
      endmodule`,
    });
    expect(printed.match(/recovered \d/g)).toEqual(Array(STRIKES).fill('recovered 1'));
  },
);
