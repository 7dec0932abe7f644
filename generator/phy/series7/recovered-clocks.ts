/** The MMCM that doubles the recovered clock, for a receive GMII on that clock. */
import { bit, type ModuleBuilder, type Signal } from '../../hdl/index.js';
import { nanosecondsOf } from '../../options/line-rate.js';
import { globalClock } from '../io/buffers.js';
import { MMCM_TIE_OFFS, MMCME2_ADV } from '../io/mmcm.js';
import type { ClockRates } from '../lane/user-clocks.js';

const VCO_MHZ = 1000;

/** Returns `rxuserclk2`. */
export function doubleRecoveredClock(
  m: ModuleBuilder,
  rates: ClockRates,
  io: Readonly<Record<'recovered' | 'reset' | 'locked', Signal>>,
): Signal {
  const feedback = m.wire('recclk_mmcm_feedback', bit);
  const pins = { CLKIN1: io.recovered, RST: io.reset, LOCKED: io.locked };
  const parameters = {
    BANDWIDTH: 'OPTIMIZED',
    COMPENSATION: 'ZHOLD',
    CLKIN1_PERIOD: { real: nanosecondsOf(rates.rxuserclk) },
    DIVCLK_DIVIDE: 1,
    CLKFBOUT_MULT_F: { real: VCO_MHZ / rates.rxuserclk },
    CLKOUT0_DIVIDE_F: { real: VCO_MHZ / rates.rxuserclk2 },
    // Unused, but VHDL declares one component for both MMCMs.
    CLKOUT1_DIVIDE: VCO_MHZ / rates.rxuserclk,
  };
  const mmcm = m.instance(
    'recclk_mmcm',
    MMCME2_ADV,
    { ...MMCM_TIE_OFFS, ...pins, CLKFBOUT: feedback, CLKFBIN: feedback },
    { parameters },
  );
  return globalClock(m, 'recovered_doubled', mmcm.out('CLKOUT0', 'recclk_clkout0'));
}
