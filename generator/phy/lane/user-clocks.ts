/** The clocks and resets of a transceiver from the 7 series on, under the vendor's names. */
import { asPair, type ClockPin, type DifferentialClock } from '../../devices/clock-pin.js';
import {
  bit,
  input,
  output,
  resetBridge,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import type { PhyOptions } from '../phy.js';

const LEVEL = bit.asynchronous();

export const referencePins = (megahertz: number): DifferentialClock =>
  asPair({ name: 'gtrefclk', megahertz });

export const freeClockPin = (megahertz: number): ClockPin => ({
  name: 'independent_clock',
  megahertz,
});

/** In MHz. */
export const clockRatesOf = (
  { lineRate, referenceMhz, freeRunningMhz, recoveredRxClock }: PhyOptions,
  txoutclk: number,
) =>
  ({
    gtrefclk: referenceMhz,
    txoutclk,
    userclk: lineRate.halfClockMhz,
    userclk2: lineRate.clockMhz,
    rxoutclk: lineRate.halfClockMhz,
    rxuserclk: lineRate.halfClockMhz,
    rxuserclk2: recoveredRxClock ? lineRate.clockMhz : lineRate.halfClockMhz,
    independent_clock_bufg: freeRunningMhz,
  }) as const;

export type ClockRates = ReturnType<typeof clockRatesOf>;

/** Those that every version has. */
export const clocksAndResets = (rates: ClockRates) =>
  ({
    gtrefclk: input(
      bit,
      `The ${rates.gtrefclk} MHz reference after its input buffer, for transceivers only`,
    ),
    txoutclk: output(bit, `${rates.txoutclk} MHz, the source of userclk and userclk2`),
    resetdone: output(bit, 'The transceiver has started'),
    mmcm_locked: input(LEVEL, 'userclk and userclk2 are stable'),
    userclk: input(
      bit,
      `${rates.userclk} MHz, for the transceiver's 16-bit side; rises with userclk2`,
    ),
    userclk2: input(bit, `${rates.userclk2} MHz, for the PCS and the GMII`),
    independent_clock_bufg: input(
      bit,
      `Free-running, ${rates.independent_clock_bufg} MHz, for start-up`,
    ),
    pma_reset: input(LEVEL, 'Resets the whole transceiver; active high'),
  }) as const;

/** Those that came with the option of shared logic. */
export const laterClocksAndResets = (rates: ClockRates) =>
  ({
    cplllock: output(LEVEL, "The transceiver's PLL is locked"),
    mmcm_reset: output(LEVEL, 'Resets what makes userclk and userclk2; may be left open'),
    rxoutclk: output(bit, `${rates.rxoutclk} MHz, recovered from the line`),
    rxuserclk: input(bit, `rxoutclk after a clock buffer, ${rates.rxuserclk} MHz`),
    rxuserclk2: input(
      bit,
      rates.rxuserclk2 === rates.rxuserclk
        ? 'The same clock as rxuserclk'
        : `${rates.rxuserclk2} MHz, made from rxoutclk, for the receive GMII`,
    ),
  }) as const;

/** The inputs of shared logic, from which it makes all those. */
export const clockSources = (rates: ClockRates) =>
  ({
    gtrefclk_p: input(bit, `Reference clock, ${rates.gtrefclk} MHz`),
    gtrefclk_n: input(),
    independent_clock_bufg: clocksAndResets(rates).independent_clock_bufg,
    reset: input(LEVEL, 'pma_reset lasts four free-running cycles longer'),
  }) as const;

/** Drives `pma_reset`. It rises with `reset`, even without a clock. */
export function stretchReset(
  m: ModuleBuilder,
  io: Readonly<Record<'independent_clock_bufg' | 'reset' | 'pma_reset', Signal>>,
): void {
  const caught = resetBridge(m, 'reset_caught', io.independent_clock_bufg, io.reset);
  m.assign(io.pma_reset, resetBridge(m, 'reset_stretched', io.independent_clock_bufg, caught));
}
