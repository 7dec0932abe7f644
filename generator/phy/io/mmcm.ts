/** The clock manager of the 7 series, UltraScale and UltraScale+. */
import { bits, cell, input, output, type Bundle, type Cell } from '../../hdl/index.js';

const CLOCKS = {
  CLKFBOUT: output(),
  CLKFBOUTB: output(),
  CLKOUT0: output(),
  CLKOUT0B: output(),
  CLKOUT1: output(),
  CLKOUT1B: output(),
  CLKOUT2: output(),
  CLKOUT2B: output(),
  CLKOUT3: output(),
  CLKOUT3B: output(),
  CLKOUT4: output(),
  CLKOUT5: output(),
  CLKOUT6: output(),
};

const PINS = {
  CLKIN1: input(),
  CLKIN2: input(),
  CLKINSEL: input(),
  CLKFBIN: input(),
  RST: input(),
  PWRDWN: input(),
  ...CLOCKS,
  LOCKED: output(),
  CLKINSTOPPED: output(),
  CLKFBSTOPPED: output(),
  DCLK: input(),
  DEN: input(),
  DWE: input(),
  DADDR: input(bits(7)),
  DI: input(bits(16)),
  DO: output(bits(16)),
  DRDY: output(),
  PSCLK: input(),
  PSEN: input(),
  PSINCDEC: input(),
  PSDONE: output(),
};

export const MMCME2_ADV = cell('MMCME2_ADV', PINS, {
  clocked: { CLKFBIN: [] },
  clockSource: Object.fromEntries(Object.keys(CLOCKS).map((pin) => [pin, 'CLKIN1'] as const)),
  asynchronous: ['RST', 'LOCKED'],
});

/**
 * Each output counts as a clock of its own, so that paths between two get the limits of a crossing.
 * Edges of 125 and 312.5 MHz come within 1.6 ns, which no such path could meet.
 */
export const mmcmWithUnrelatedOutputs = (generation: 2 | 3 | 4): Cell =>
  cell<Bundle>(
    `MMCME${generation}_ADV`,
    { ...PINS, ...(generation > 2 && { CDDCREQ: input(), CDDCDONE: output() }) },
    {
      clocked: Object.fromEntries(
        ['CLKIN1', 'CLKFBIN', ...Object.keys(CLOCKS)].map((pin) => [pin, []]),
      ),
      asynchronous: ['RST', 'LOCKED'],
    },
  );

/** For an MMCM that runs from CLKIN1 alone, and is never reconfigured or shifted. */
export const MMCM_TIE_OFFS = {
  CLKIN2: 0,
  CLKINSEL: 1,
  PWRDWN: 0,
  DCLK: 0,
  DEN: 0,
  DWE: 0,
  DADDR: 0,
  DI: 0,
  PSCLK: 0,
  PSEN: 0,
  PSINCDEC: 0,
};
