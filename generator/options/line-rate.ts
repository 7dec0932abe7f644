/** The rate of the serial line. Clocks, PLL settings, timers and constraints all follow from it. */

export interface LineRate {
  readonly megabaud: number;
  /** One code group a cycle: the clock of the PCS and the GMII. */
  readonly clockMhz: number;
  /** Two code groups a cycle: the clock of a transceiver's 16-bit side. */
  readonly halfClockMhz: number;
  /** For comments, such as "1.25 Gb/s". */
  readonly text: string;
}

const BITS_PER_CODE_GROUP = 10;

export function lineRateOf(megabaud: number): LineRate {
  const clockMhz = megabaud / BITS_PER_CODE_GROUP;
  return { megabaud, clockMhz, halfClockMhz: clockMhz / 2, text: `${megabaud / 1000} Gb/s` };
}

/** 1000BASE-X and SGMII, IEEE 802.3 clause 36. */
export const GIGABIT = lineRateOf(1250);

export const nanosecondsOf = (megahertz: number): number => 1000 / megahertz;
