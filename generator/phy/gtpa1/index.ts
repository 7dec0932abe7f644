/** The transceiver of Spartan-6 LXT. */
import { constrain, period } from '../../hdl/constraints.js';
import { blockPort, PORT_GROUPS } from '../../vendor/ise/port-order.js';
import { periodOf } from '../../devices/clock-pin.js';
import { brefclkAt, globalClock, IBUFDS, referenceClock } from '../io/buffers.js';
import { transceiver } from '../phy.js';
import { SERIAL } from '../lane/pins.js';
import { gtpa1Wrapper, LANES, throughBufio2 } from './wrapper.js';

const REFERENCE = brefclkAt(125);

const { clocks, gmii, management, linkTimers, negotiation, general, speed } = PORT_GROUPS;
const CLIENT = [
  'gtpreset',
  ...clocks,
  ...gmii,
  ...management,
  ...linkTimers,
  ...negotiation,
  ...general,
  ...speed,
];
const inBothLanes = (names: readonly string[]): string[] =>
  LANES.flatMap((lane) => names.map((name) => blockPort(name, lane)));

export const gtpa1 = transceiver({
  name: 'GTPA1',
  kind: 'GTPA1',
  devices: /6slx\d+t$/,
  exampleDevice: 'xc6slx45t',
  paired: true,
  hasCrc: false,
  vendorBlock: {
    reset: 'gtpreset',
    order: [
      'gtpclkout',
      ...inBothLanes(CLIENT),
      'brefclk_p',
      'brefclk_n',
      'clkin',
      'userclk2',
      ...inBothLanes(Object.keys(SERIAL)),
    ],
  },
  reference: REFERENCE,
  recoveryTime: 20,
  wrapper: gtpa1Wrapper,
  clocking(m, block) {
    const gtpclkout = block
      .connect({ clkin: referenceClock(m, IBUFDS, 'clkin', REFERENCE) })
      .out('gtpclkout');
    constrain(m, 'The source of the user clock.', period(gtpclkout, periodOf(REFERENCE)));
    const userclk2 = globalClock(m, 'userclk2', throughBufio2(m, gtpclkout));
    block.connect({ userclk2 });
    return { clock: userclk2 };
  },
});
