/** The settings of an UltraScale channel's own PLL, the CPLL. */

/** By attribute. The VCO runs at the reference times both FBDIVs, over REFCLK_DIV. */
export type PllSettings = Record<
  | 'CPLL_REFCLK_DIV'
  | 'CPLL_FBDIV_45'
  | 'CPLL_FBDIV'
  | 'RX_CLK25_DIV'
  | 'TX_CLK25_DIV'
  | 'RXOUT_DIV'
  | 'TXOUT_DIV',
  number
>;

const SLOWEST_VCO_MHZ = 2000;

/** The line moves a bit on each edge of the VCO's clock, after the output divider. */
export function vcoFor(megabaud: number): {
  readonly megahertz: number;
  readonly outputDivider: number;
} {
  const outputDivider = 2 ** Math.ceil(Math.log2((2 * SLOWEST_VCO_MHZ) / megabaud));
  return { megahertz: (megabaud * outputDivider) / 2, outputDivider };
}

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

/** Undefined if no setting makes the line's rate from that reference. */
export function pllSettingsFor(
  referenceMegahertz: number,
  megabaud: number,
): PllSettings | undefined {
  const { megahertz, outputDivider } = vcoFor(megabaud);
  const dividers = DIVIDERS.find(({ CPLL_REFCLK_DIV, CPLL_FBDIV_45, CPLL_FBDIV }) => {
    const vco = (referenceMegahertz * CPLL_FBDIV_45 * CPLL_FBDIV) / CPLL_REFCLK_DIV;
    return Math.abs(vco / megahertz - 1) < TOLERANCE;
  });
  if (dividers === undefined || referenceMegahertz > FASTEST_REFERENCE) return undefined;
  // The channel times its own resets with a clock of at most 25 MHz.
  const slowClock = Math.ceil(referenceMegahertz / 25);
  return {
    ...dividers,
    RX_CLK25_DIV: slowClock,
    TX_CLK25_DIV: slowClock,
    RXOUT_DIV: outputDivider,
    TXOUT_DIV: outputDivider,
  };
}
