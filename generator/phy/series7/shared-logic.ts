/** What the channels of a 7-series quad have once: the reference buffer, the MMCM and the COMMON block. */
import { constrain, period } from '../../hdl/constraints.js';
import {
  bit,
  input,
  module,
  onlyIf,
  output,
  required,
  resetBridge,
  synchronize,
  when,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import type { Features } from '../../options/versions.js';
import { periodOf, type DifferentialClock } from '../../devices/clock-pin.js';
import { globalClock } from '../io/buffers.js';
import { MMCM_TIE_OFFS, MMCME2_ADV } from '../io/mmcm.js';
import { commonPort, FREE_RUNNING_CLOCK } from './ports.js';
import { commonOutputsOf, IBUFDS_GTE2, placeCommon } from './primitives.js';
import type { Kind } from './tables.js';

export const REFERENCE: DifferentialClock = {
  name: 'gtrefclk_p',
  complement: 'gtrefclk_n',
  megahertz: 125,
};

export function referenceBuffer(m: ModuleBuilder, p: Signal, n: Signal, output: Signal): Signal {
  m.instance('gtrefclk_pad', IBUFDS_GTE2, { I: p, IB: n, CEB: 0, O: output });
  return output;
}

const MMCM_SETTINGS = {
  BANDWIDTH: 'OPTIMIZED',
  COMPENSATION: 'ZHOLD',
  CLKIN1_PERIOD: { real: 16 },
  DIVCLK_DIVIDE: 1,
  CLKFBOUT_MULT_F: { real: 16 },
  CLKOUT0_DIVIDE_F: { real: 8 },
  CLKOUT1_DIVIDE: 16,
};

/** From the 62.5 MHz of TXOUTCLK, through 1 GHz. The clocks' wires end in `suffix`. */
export function userClocks(
  m: ModuleBuilder,
  txoutclk: Signal,
  reset: Signal,
  suffix = '',
): Record<'userclk' | 'userclk2' | 'mmcm_locked', Signal> {
  const feedback = m.wire('mmcm_feedback', bit);
  const mmcm = m.instance(
    'mmcm',
    MMCME2_ADV,
    {
      ...MMCM_TIE_OFFS,
      CLKIN1: globalClock(m, 'txoutclk_bufg', txoutclk),
      CLKFBOUT: feedback,
      CLKFBIN: feedback,
      RST: reset,
    },
    { parameters: MMCM_SETTINGS },
  );
  return {
    userclk2: globalClock(m, `userclk2${suffix}`, mmcm.out('CLKOUT0', 'clkout0')),
    userclk: globalClock(m, `userclk${suffix}`, mmcm.out('CLKOUT1', 'clkout1')),
    mmcm_locked: mmcm.out('LOCKED', `mmcm_locked${suffix}`),
  };
}

export interface SharedLogicOptions {
  readonly kind: Kind;
  readonly features: Features;
  readonly givesBufferedReference: boolean;
}

/** The channel's output that tells when to hold the MMCM in reset, by what the version has. */
function mmcmControlOf({ mmcmResetPort, sharedLogic }: Features): string {
  if (mmcmResetPort) return 'mmcm_reset';
  return sharedLogic ? 'cplllock' : 'resetdone';
}

/**
 * Before v15 the vendor's `mmcm_locked` is low from a reset until the clocks are there to stay.
 * Here the MMCM runs through the reset and restarts afterwards, so its lock is hidden until then.
 */
function lockAfterReset(m: ModuleBuilder, free: Signal, reset: Signal, locked: Signal): Value {
  const restarting = m.reg('mmcm_restarting', bit.resetTo(1));
  const stillLocked = synchronize(m, m.domain(free), 'mmcm_locked', locked);
  m.domain(free, { reset, asynchronousReset: true }).always(
    'The MMCM is restarted once a reset has ended.',
    when(stillLocked.not(), restarting.set(0)),
  );
  return locked.and(restarting.not());
}

const portsOf = ({ kind, features, givesBufferedReference }: SharedLogicOptions) =>
  ({
    gtrefclk_p: input(bit, '125 MHz reference'),
    gtrefclk_n: input(),
    independent_clock_bufg: FREE_RUNNING_CLOCK,
    reset: input(bit.asynchronous()),
    txoutclk: input(),
    gtrefclk: output(bit, 'For transceivers only'),
    gtrefclk_bufg: givesBufferedReference && output(),
    userclk: output(bit, '62.5 MHz'),
    userclk2: output(bit, '125 MHz'),
    mmcm_locked: output(),
    pma_reset: output(bit, 'reset, and four more cycles of the free-running clock'),
    ...onlyIf(features.sharedLogic, {
      rxoutclk: input(),
      rxuserclk: output(bit, '62.5 MHz, recovered'),
      rxuserclk2: output(),
    }),
    gt0_pll0reset: features.sharedLogic && kind === 'GTP' && input(bit.asynchronous()),
  }) as const;

export function series7SharedLogic(options: SharedLogicOptions): ModuleDefinition {
  const { kind, features } = options;
  const doc = 'The clocks and the reset for a channel, and for any others of its quad.';
  return module('shared_logic', doc, (m) => {
    const io = m.ports(portsOf(options));
    const free = io.independent_clock_bufg;
    const early = resetBridge(m, 'reset_early', free, io.reset);
    m.assign(io.pma_reset, resetBridge(m, 'reset_late', free, early));

    const reference = referenceBuffer(m, io.gtrefclk_p, io.gtrefclk_n, io.gtrefclk);
    constrain(m, 'Transceiver reference clock.', period(reference, periodOf(REFERENCE)));
    let buffered: Signal | undefined;
    const bufferedReference = (): Signal => (buffered ??= globalClock(m, 'reference', reference));
    if (io.gtrefclk_bufg !== undefined) m.assign(io.gtrefclk_bufg, bufferedReference());

    const control = m.input(mmcmControlOf(features), bit.asynchronous());
    const mmcmReset = features.mmcmResetPort ? control : m.wire('mmcm_reset', control.not());
    const clocks = userClocks(m, io.txoutclk, mmcmReset, '_int');
    for (const name of ['userclk', 'userclk2'] as const) m.assign(io[name], clocks[name]);
    const { mmcm_locked: locked } = clocks;
    m.assign(
      io.mmcm_locked,
      features.mmcmResetPort ? locked : lockAfterReset(m, free, io.pma_reset, locked),
    );
    if (!features.sharedLogic) return;

    const recovered = globalClock(m, 'recovered', required(io, 'rxoutclk'));
    m.assign(required(io, 'rxuserclk'), recovered);
    m.assign(required(io, 'rxuserclk2'), recovered);
    const common = placeCommon(m, kind, {
      reference,
      freeRunning: free,
      pll: () => ({ bufferedReference: bufferedReference(), reset: required(io, 'gt0_pll0reset') }),
    });
    for (const pin of commonOutputsOf(kind)) common.connect({ [pin]: m.output(commonPort(pin)) });
  });
}
