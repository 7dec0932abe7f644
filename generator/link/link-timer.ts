/** The length of the link timer, where the link sets it and the user does not. */
import { LINK_TIMER_UNIT } from '../core/negotiation/link-timer.js';
import type { LineRate } from '../options/line-rate.js';

/** In microseconds: a little over the 10 ms of IEEE 802.3 37.3.1.4, and the 1.6 ms of SGMII. */
const DURATIONS = { BASEX: 10_388, SGMII: 1638, SIMULATION: 131 };

export type TimerKind = keyof typeof DURATIONS;

export const linkTimerUnits = (kind: TimerKind, { clockMhz }: LineRate): number =>
  Math.round((DURATIONS[kind] * clockMhz) / LINK_TIMER_UNIT);

/** The PCS's inputs for the link timer, and the standard that each one times. */
export const timerInputsOf = (standard: string) =>
  ({
    link_timer_value: standard === 'SGMII' ? 'SGMII' : 'BASEX',
    link_timer_basex: 'BASEX',
    link_timer_sgmii: 'SGMII',
  }) as const;
