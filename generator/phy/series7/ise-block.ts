/** The 7-series transceivers under the block level of v11, and its clocks in the example design. */
import { constrain, period } from '../../hdl/constraints.js';
import {
  bit,
  flipped,
  LOW,
  membersOf,
  module,
  output,
  picked,
  type Bundle,
} from '../../hdl/index.js';
import { LANE } from '../../interfaces/lane.js';
import { CLIENT_ORDER } from '../../vendor/ise/port-order.js';
import { periodOf, pinsOf } from '../../devices/clock-pin.js';
import { CORE_SIDE } from '../../devices/front-end.js';
import { referenceClockPins } from '../io/buffers.js';
import { transceiver, type Transceiver, type Wrapper, type WrapperOptions } from '../phy.js';
import { SERIAL } from '../lane/pins.js';
import { series7Channel } from './channel.js';
import { BARE_DRP, CLOCKS_AND_RESETS } from './ports.js';
import { REFERENCE, referenceBuffer, userClocks } from './shared-logic.js';
import { BENCH_TIMES, FREE_RUNNING_MEGAHERTZ } from './start-up.js';
import type { Kind } from './tables.js';

const FREE_CLOCK = { name: 'independent_clock', megahertz: FREE_RUNNING_MEGAHERTZ };
const PARAMETER = 'EXAMPLE_SIMULATION';
const PARAMETER_DOC = 'Not 0 shortens the start-up, for simulation only';

const { gtrefclk, ...AFTER_THE_LINE } = CLOCKS_AND_RESETS;

const ORDER = [
  ...Object.keys(BARE_DRP),
  FREE_CLOCK.name,
  ...pinsOf(REFERENCE),
  ...Object.keys({ gtrefclk, ...SERIAL, ...AFTER_THE_LINE }),
  ...CLIENT_ORDER,
];

function wrapperOf(kind: Kind, options: WrapperOptions): Wrapper {
  const { features, fabricBuffer, placement } = options;
  const { bareDrpPorts: isLate } = features;
  const exported: Bundle = { ...(isLate && BARE_DRP), ...CLOCKS_AND_RESETS };
  const channel = series7Channel({
    kind,
    features,
    fabricBuffer,
    bareDrp: isLate,
    controls: {},
    takesBufferedReference: false,
    site: placement?.transceiver,
    inverted: placement?.inverted === true,
  });
  const passed = { ...exported, ...SERIAL, ...flipped(LANE), ...picked(CORE_SIDE, 'sync_status') };
  const doc = `The ${kind}E2 transceiver and the COMMON block of its quad, as the core sees them.`;
  const definition = module('transceiver', doc, (m) => {
    const { clocks_stable: locked, ...others } = m.ports({ ...passed, clocks_stable: output() });
    const simulating = isLate
      ? m.isSet('simulating', m.parameter(PARAMETER, PARAMETER_DOC))
      : m.wire('simulating', LOW, 'A bench may force this high, to shorten the start-up.');
    m.instance('channel', channel, { ...others, simulating, locked });
  });
  return {
    definition,
    exported,
    ...(isLate ? { parameters: { [PARAMETER]: PARAMETER_DOC } } : { simulatingWire: 'simulating' }),
  };
}

const clocking: Transceiver['clocking'] = (m, block, reset, freeClock) => {
  const { p, n } = referenceClockPins(m, REFERENCE);
  const reference = referenceBuffer(m, p, n, m.wire('gtrefclk', bit));
  constrain(m, 'Transceiver reference clock.', period(reference, periodOf(REFERENCE)));
  const mmcmReset = m.wire('mmcm_reset', reset.or(block.out('resetdone').not()));
  const clocks = userClocks(m, block.out('txoutclk'), mmcmReset);
  block.connect({ ...clocks, gtrefclk: reference, independent_clock_bufg: freeClock });

  const drp = membersOf(BARE_DRP).filter(([name]) => block.has(name));
  for (const [name, { direction }] of drp) {
    if (direction === 'input')
      block.connect({ [name]: name === 'drpclk_in' ? clocks.userclk2 : 0 });
  }
  const replies = drp.filter(([, { direction }]) => direction === 'output');
  m.unused('drp', 'Nothing here uses the DRP.', ...replies.map(([name]) => block.out(name)));
  return { clock: clocks.userclk2, locked: clocks.mmcm_locked };
};

const describe = (kind: Kind, devices: RegExp, exampleDevice: string): Transceiver =>
  transceiver({
    name: kind,
    kind: `${kind}E2`,
    devices,
    exampleDevice,
    paired: false,
    hasCrc: false,
    vendorBlock: { order: ORDER, reset: 'pma_reset' },
    freeClock: FREE_CLOCK,
    reference: REFERENCE,
    ...BENCH_TIMES,
    wrapper: (options) => wrapperOf(kind, options),
    clocking,
  });

export const gtxe2 = (exampleDevice: string): Transceiver =>
  describe('GTX', /7(k\d|v\d|vx485|z0[34]|z1)/, exampleDevice);
export const gthe2 = describe('GTH', /7v[xh]\d/, 'xc7vx690t');
export const gtpe2 = (exampleDevice: string): Transceiver =>
  describe('GTP', /7(a\d|z01[25])/, exampleDevice);
