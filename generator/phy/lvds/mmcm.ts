/** The MMCM that makes the clocks of LVDS, and what restarts it. */
import { constrain, derivedPeriod } from '../../hdl/constraints.js';
import {
  bit,
  bits,
  input,
  module,
  output,
  synchronize,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
} from '../../hdl/index.js';
import { globalClock } from '../io/buffers.js';
import { MMCM_TIE_OFFS, mmcmWithUnrelatedOutputs } from '../io/mmcm.js';
import type { ClockSource } from './io-layer.js';
import { BIT_CLOCK_MHZ } from './ports.js';

/** The phase detector of the slowest grade stops at 450 MHz. */
const FASTEST_COMPARISON = 450;
const RESET_NANOSECONDS = 8;

const RELOCK_PORTS = {
  clk: input(bit, 'The reference clock'),
  locked: input(bit.asynchronous()),
  restart: output(bit, `High for at least ${RESET_NANOSECONDS} ns`),
};

/** There is no free-running clock, and the counter of `lockMonitor` would not run at 625 MHz. */
function relock(name: string, megahertz: number): ModuleDefinition<typeof RELOCK_PORTS> {
  const cycles = Math.max(Math.ceil((RESET_NANOSECONDS * megahertz) / 1000), 2);
  const doc =
    'An MMCM that has lost its lock needs a reset. This gives one as soon as the reference runs again.';
  return module(name, doc, RELOCK_PORTS, (m, io) => {
    const domain = m.domain(io.clk);
    const locked = synchronize(m, domain, 'locked', io.locked);
    const history = m.reg('history', bits(cycles).attributes({ SHREG_EXTRACT: 'NO' }));
    domain.always(
      'Give one pulse when locked falls.',
      history.set(history.shiftIn(locked)),
      io.restart.set(history.bit(cycles - 1).and(locked.not())),
    );
  });
}

/** CLKOUT0 has 625 MHz, and CLKOUT1 onwards that divided by each of `divisors`. */
export function lvdsMmcm(
  m: ModuleBuilder,
  generation: 2 | 3 | 4,
  { reference, megahertz, reset, isGlobal = false }: ClockSource,
  divisors: readonly number[],
): { readonly clockOut: (index: number) => Signal; readonly locked: Signal } {
  // The VCO of UltraScale -1 stops at 1200 MHz, and that of UltraScale+ starts at 800.
  const vcoRatio = generation === 4 ? 2 : 1;
  const divide = Math.ceil(megahertz / FASTEST_COMPARISON);
  const parameters = {
    BANDWIDTH: generation === 2 ? 'HIGH' : 'OPTIMIZED',
    CLKIN1_PERIOD: { real: 1000 / megahertz },
    DIVCLK_DIVIDE: divide,
    CLKFBOUT_MULT_F: { real: (BIT_CLOCK_MHZ * vcoRatio * divide) / megahertz },
    CLKOUT0_DIVIDE_F: { real: vcoRatio },
    ...Object.fromEntries(
      divisors.map((divisor, index) => [`CLKOUT${index + 1}_DIVIDE`, divisor * vcoRatio]),
    ),
  };
  const locked = m.wire('locked', bit);
  // An example design may hold both kinds, for different rates.
  const monitor = m.instance('relock', relock(isGlobal ? 'lvds_relock' : 'relock', megahertz), {
    clk: isGlobal ? reference : globalClock(m, 'refclk_bufg', reference),
    locked,
  });
  const feedback = m.wire(
    'feedback',
    bit.doc('No phase to the reference matters, so it has no buffer'),
  );
  const pins = {
    ...MMCM_TIE_OFFS,
    CLKIN1: reference,
    CLKFBOUT: feedback,
    CLKFBIN: feedback,
    RST: m.wire('mmcm_reset', reset.or(monitor.out('restart'))),
    LOCKED: locked,
    ...(generation > 2 && { CDDCREQ: 0 }),
  };
  const mmcm = m.instance('mmcm', mmcmWithUnrelatedOutputs(generation), pins, {
    parameters,
  }).untyped;
  const clockOut = (index: number): Signal => {
    const clock = mmcm.out(`CLKOUT${index}`, `clkout${index}`);
    const nanoseconds = (1000 * ([1, ...divisors][index] ?? 1)) / BIT_CLOCK_MHZ;
    constrain(m, 'An output of the MMCM.', derivedPeriod(clock, nanoseconds));
    return clock;
  };
  return { clockOut, locked };
}
