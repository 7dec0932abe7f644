/** As on a board with four cages: the clocks and resets of three tops come from the ports of a fourth. */
import { expect } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { testFor } from '../support/full.js';
import {
  BARE,
  BOARD_PORTS,
  boardClocks,
  instance,
  mac,
  MAC_PORTS,
  runWith,
  SHARED,
  topOf,
  transceivers,
} from './support.js';

/** What PG047 has the user connect: an input of the others, and the output that feeds it. */
const FED_BY = {
  gtrefclk: 'gtrefclk_out',
  gtrefclk_bufg: 'gtrefclk_bufg_out',
  userclk: 'userclk_out',
  userclk2: 'userclk2_out',
  rxuserclk: 'rxuserclk_out',
  rxuserclk2: 'rxuserclk2_out',
  pma_reset: 'pma_reset_out',
  reset: 'pma_reset_out',
  mmcm_locked: 'mmcm_locked_out',
  gt0_qplloutclk_in: 'gt0_qplloutclk_out',
  gt0_qplloutrefclk_in: 'gt0_qplloutrefclk_out',
  gt0_pll0outclk_in: 'gt0_pll0outclk_out',
  gt0_pll0outrefclk_in: 'gt0_pll0outrefclk_out',
  gt0_pll1outclk_in: 'gt0_pll1outclk_out',
  gt0_pll1outrefclk_in: 'gt0_pll1outrefclk_out',
  gt0_pll0lock_in: 'gt0_pll0lock_out',
  gt0_pll0refclklost_in: 'gt0_pll0refclklost_out',
};

const IDS = [0, 1, 2, 3];

testFor(transceivers('GTXE2', 'GTPE2', 'GTHE4'))(
  '%s: one top with shared logic feeds three without, also after a reset',
  async (transceiver) => {
    const first = topOf(transceiver, BARE, SHARED, { component_name: 'first' });
    const other = topOf(transceiver, BARE, { component_name: 'other' });
    const given = portsOf(first)
      .map(({ name }) => name)
      .filter((name) => name.endsWith('_out'));
    const cores = IDS.map((id) => {
      const wire = (port) => {
        if (MAC_PORTS.includes(port)) return `mac${id}_${port}`;
        if (/^(tx[pn]|resetdone)$/.test(port)) return `${port}[${id}]`;
        if (/^rx[pn]$/.test(port)) return `tx${port[2]}[${id ^ 1}]`;
        if (id > 0 && port in FED_BY) return FED_BY[port];
        return BOARD_PORTS.includes(port) || (id === 0 && given.includes(port)) ? port : undefined;
      };
      return (
        mac(`mac${id}`, id, id ^ 1, 'userclk2_out') +
        instance(id === 0 ? first : other, `core${id}`, wire)
      );
    });
    const all = (each) => IDS.map(each).join(' && ');
    const output = await runWith(
      [first, other],
      `${boardClocks(transceiver)}
      wire ${given.join(', ')};
      wire [3:0] txp, txn, resetdone;
      integer wanted = 0;
      ${cores.join('\n')}
      wire linked = &resetdone && ${all((id) => `mac${id}_status_vector[0]`)};
      task exchange;
        begin
          #US wait (linked) #(2 * US) wait (linked) wanted = wanted + 3;
          wait (${all((id) => `mac${id}.received == wanted`)}) $display("exchanged");
        end
      endtask
      initial begin
        exchange;
        reset = 1;
        #US if (resetdone === 0) $display("reset");
        reset = 0;
        exchange;
        $finish(0);
      end`,
    );
    expect(output).toBe('exchanged\nreset\nexchanged\n');
  },
);
