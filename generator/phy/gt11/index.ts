/** The transceiver of Virtex-4 FX. */
import { constrain, period } from '../../hdl/constraints.js';
import { cell, input, module, output } from '../../hdl/index.js';
import type { BenchClock } from '../../devices/clock-pin.js';
import {
  brefclkAt,
  clockPin,
  globalClock,
  globalClockPad,
  referenceClockPins,
} from '../io/buffers.js';
import { transceiver } from '../phy.js';
import { describeGt11Pair, TILE_PORTS } from './wrapper.js';

const GT11CLK_MGT = cell(
  'GT11CLK_MGT',
  { MGTCLKP: input(), MGTCLKN: input(), SYNCLK1OUT: output(), SYNCLK2OUT: output() },
  { clocked: { MGTCLKN: [] }, clockSource: { SYNCLK1OUT: 'MGTCLKP' } },
);

const REFERENCE = brefclkAt(250);

const DCLK: BenchClock = {
  name: 'dclk',
  megahertz: 50,
  verilog: `  // 50 MHz. The design counts 20,000 cycles while its receiver settles, and nothing else happens.
  // To save time, most of those cycles run ten times as fast as a real dclk may.
  reg dclk = 1'b0;
  initial begin
    repeat (2 * 500) #10_000 dclk = !dclk;
    repeat (2 * 19_000) #1000 dclk = !dclk;
    forever #10_000 dclk = !dclk;
  end`,
};

export const gt11 = transceiver({
  name: 'GT11',
  kind: 'GT11',
  // The FX12 is the one FX device without transceivers.
  devices: /4vfx(?!12$)\d+$/,
  exampleDevice: 'xc4vfx60',
  paired: true,
  hasCrc: false,
  resetPort: 'pma_reset',
  reference: REFERENCE,
  otherClocks: [DCLK],
  startTime: 120,
  wrapper: (options) => ({
    definition: module(
      'transceiver',
      'A pair of GT11 transceivers for gigabit Ethernet, with their reset sequencers and calibration blocks. Their status is shimmed to look like that of a Virtex-II Pro transceiver, as the core expects. One without a core idles in loopback.',
      (m) => {
        describeGt11Pair(m, options);
      },
    ),
    exported: TILE_PORTS,
  }),
  clocking(m, block) {
    const { p, n } = referenceClockPins(m, REFERENCE);
    const synclk1 = m
      .instance(
        'GT11CLK_MGT_INST',
        GT11CLK_MGT,
        { MGTCLKP: p, MGTCLKN: n },
        { parameters: { SYNCLK1OUTEN: 'ENABLE', SYNCLK2OUTEN: 'DISABLE' } },
      )
      .out('SYNCLK1OUT', 'synclk1');
    const txoutclk = block.out('txoutclk');
    constrain(m, 'The source of userclk2.', period(txoutclk, 8));
    const userclk2 = globalClock(m, 'userclk2', txoutclk);
    const dclk = globalClockPad(m, clockPin(m, DCLK, 'Reset and calibration clock'));
    block.connect({ synclk1, dclk, userclk2 });
    return { clock: userclk2 };
  },
});
