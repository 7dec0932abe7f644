/** The bench of a PCS alone. It stands in for the pads or the transceiver that the design lacks. */
import { coreClockOf } from '../../core/index.js';
import { RX_CHARACTER, TX_CHARACTER } from '../../interfaces/lane.js';
import { TBI_RX } from '../../interfaces/tbi.js';
import type { PcsOptions } from '../../options/pcs-options.js';
import { SERIAL } from '../../phy/lane/ports.js';
import { listOf, SERIAL_BENCH, TBI_BENCH, type Bench, type LineBench } from './bench.js';

const INPUT_REGISTERS = `  // The input registers that a design puts in its I/O blocks.
  always @(posedge pma_rx_clk0) rx_code_group0 <= rx_code_group;
  always @(posedge pma_rx_clk1) rx_code_group1 <= rx_code_group;`;

const WITHOUT_PADS: Omit<LineBench, 'clocks'> = {
  ...TBI_BENCH,
  ties: {},
  tbiClock: '!gtx_clk',
  standIn: { verilog: INPUT_REGISTERS, registers: Object.keys(TBI_RX) },
};

/** The ports of demo_transceiver. */
const STAND_IN_PORTS = [
  ...['userclk2', 'powerdown', 'mgt_tx_reset', 'mgt_rx_reset', 'enablealign'],
  ...[...Object.keys(TX_CHARACTER), 'txbuferr'],
  ...[...Object.keys(RX_CHARACTER), 'rxclkcorcnt', 'rxbufstatus'],
  ...Object.keys(SERIAL),
];

const WITHOUT_TRANSCEIVER: Omit<LineBench, 'clocks'> = {
  ...SERIAL_BENCH,
  ties: { userclk: 'userclk2', dcm_locked: "1'b1" },
  nets: Object.fromEntries(Object.keys(SERIAL).map((name) => [name, 1])),
  standIn: {
    verilog: `  demo_transceiver transceiver (\n${listOf(STAND_IN_PORTS.map((name) => [name, name]))}\n  );`,
  },
};

export function pcsBench(options: PcsOptions): Bench {
  const clock = coreClockOf(options);
  return {
    ...(options.physicalInterface === 'TBI' ? WITHOUT_PADS : WITHOUT_TRANSCEIVER),
    clocks: [{ name: clock, megahertz: options.lineRate.clockMhz }],
    lanes: [''],
    rateAdapted: false,
    portOf: (name) => name,
    gmiiOf: () => ({ transmitClock: clock, receiveClock: `!${clock}`, isolated: 'gmii_isolate' }),
  };
}
