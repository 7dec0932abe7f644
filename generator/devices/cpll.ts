/** The channel's own PLL, the CPLL. */

/** With a bit on each edge that is 5 Gb/s, which the channel divides by four. */
export const VCO_MEGAHERTZ = 2500;

/** By attribute. The VCO runs at the reference times both FBDIVs, over REFCLK_DIV. */
export type PllSettings = Record<
  'CPLL_REFCLK_DIV' | 'CPLL_FBDIV_45' | 'CPLL_FBDIV' | 'RX_CLK25_DIV' | 'TX_CLK25_DIV',
  number
>;

/** The best first: an undivided reference gives the least jitter. */
const DIVIDERS = [1, 2].flatMap((CPLL_REFCLK_DIV) =>
  [4, 5].flatMap((CPLL_FBDIV_45) =>
    [1, 2, 3, 4, 5].map((CPLL_FBDIV) => ({ CPLL_REFCLK_DIV, CPLL_FBDIV_45, CPLL_FBDIV })),
  ),
);

/** The reference buffer's range ends here. */
const FASTEST_REFERENCE = 820;

/** Enough for a rate that is written with three decimals, such as 166.667. */
const TOLERANCE = 1e-5;

/** Undefined if no setting makes 1.25 Gb/s from that reference. */
export function pllSettingsFor(referenceMegahertz: number): PllSettings | undefined {
  const dividers = DIVIDERS.find(({ CPLL_REFCLK_DIV, CPLL_FBDIV_45, CPLL_FBDIV }) => {
    const vco = (referenceMegahertz * CPLL_FBDIV_45 * CPLL_FBDIV) / CPLL_REFCLK_DIV;
    return Math.abs(vco / VCO_MEGAHERTZ - 1) < TOLERANCE;
  });
  if (dividers === undefined || referenceMegahertz > FASTEST_REFERENCE) return undefined;
  // The channel times its own resets with a clock of at most 25 MHz.
  const slowClock = Math.ceil(referenceMegahertz / 25);
  return { ...dividers, RX_CLK25_DIV: slowClock, TX_CLK25_DIV: slowClock };
}
