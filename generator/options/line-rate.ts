/** The rate of the serial line. Clocks, PLL settings, timers and constraints all follow from it. */

export interface LineRate {
  readonly megabaud: number;
  /** One code group a cycle: the clock of the PCS and the GMII. */
  readonly clockMhz: number;
  /** Two code groups a cycle: the clock of a transceiver's 16-bit side. */
  readonly halfClockMhz: number;
  /** Of the data on the GMII, at full speed. */
  readonly megabitsPerSecond: number;
  /** For comments, such as "1.25 Gb/s". */
  readonly text: string;
}

const BITS_PER_CODE_GROUP = 10;

export function lineRateOf(megabaud: number): LineRate {
  const clockMhz = megabaud / BITS_PER_CODE_GROUP;
  return {
    megabaud,
    clockMhz,
    halfClockMhz: clockMhz / 2,
    megabitsPerSecond: 8 * clockMhz,
    text: `${megabaud / 1000} Gb/s`,
  };
}

/** 1000BASE-X and SGMII, IEEE 802.3 clause 36. */
export const GIGABIT = lineRateOf(1250);

/** By the option MaxDataRate. 2.5G is the same PCS, clocked 2.5 times as fast. */
export const LINE_RATES = { '1G': GIGABIT, '2_5G': lineRateOf(3125) } as const;

export const isGigabit = ({ megabaud }: LineRate): boolean => megabaud === GIGABIT.megabaud;

/** SGMII has 10 and 100 Mb/s too, but not at 2.5G. */
export const hasLowerSpeeds = (core: { standard: string; lineRate: LineRate }): boolean =>
  core.standard !== '1000BASEX' && isGigabit(core.lineRate);

export const nanosecondsOf = (megahertz: number): number => 1000 / megahertz;
