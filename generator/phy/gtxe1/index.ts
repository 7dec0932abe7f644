/** The transceiver of Virtex-6. */
import { constrain, period } from '../../hdl/constraints.js';
import { cell, input, output } from '../../hdl/index.js';
import { CLIENT_ORDER } from '../../vendor/ise/port-order.js';
import { periodOf, pinsOf } from '../../devices/clock-pin.js';
import { globalClock, referenceClockPins } from '../io/buffers.js';
import { transceiver } from '../phy.js';
import { SERIAL } from '../lane/pins.js';
import { gtxe1Wrapper } from './wrapper.js';

const REFERENCE = { name: 'mgtrefclk_p', complement: 'mgtrefclk_n', megahertz: 125 };

const IBUFDS_GTXE1 = cell(
  'IBUFDS_GTXE1',
  { I: input(), IB: input(), CEB: input(), O: output(), ODIV2: output() },
  { through: { O: ['I', 'IB'] }, clockSource: { O: 'I' } },
);

export const gtxe1 = transceiver({
  name: 'GTXE1',
  kind: 'GTXE1',
  devices: /6v[lsch]x\d+tl?$/,
  exampleDevice: 'xc6vlx240t',
  paired: false,
  hasCrc: false,
  vendorBlock: {
    reset: 'pma_reset',
    order: [
      ...pinsOf(REFERENCE),
      'mgtrefclk',
      'gtx_reset_clk',
      ...Object.keys(SERIAL),
      'txoutclk',
      'userclk2',
      'pma_reset',
      ...CLIENT_ORDER,
    ],
  },
  reference: REFERENCE,
  startTime: 80,
  recoveryTime: 20,
  wrapper: gtxe1Wrapper,
  clocking(m, block) {
    const { p, n } = referenceClockPins(m, REFERENCE);
    const mgtrefclk = m
      .instance('mgtrefclk_pad', IBUFDS_GTXE1, { I: p, IB: n, CEB: 0 })
      .out('O', 'mgtrefclk');
    const txoutclk = block.out('txoutclk');
    constrain(m, 'Transceiver reference clock.', period(mgtrefclk, periodOf(REFERENCE)));
    constrain(m, 'The source of the user clock.', period(txoutclk, periodOf(REFERENCE)));
    const userclk2 = globalClock(m, 'userclk2', txoutclk);
    block.connect({
      mgtrefclk,
      gtx_reset_clk: globalClock(m, 'gtx_reset_clk', mgtrefclk),
      userclk2,
    });
    return { clock: userclk2 };
  },
});
