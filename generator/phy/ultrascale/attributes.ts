/** The attributes of a channel, and the resting values of its inputs. */
import { pllSettingsFor, vcoFor } from '../../devices/cpll.js';
import { DesignError, type Value } from '../../hdl/index.js';
import { isGigabit } from '../../options/line-rate.js';
import type { PhyOptions } from '../phy.js';
import { settingsIn, type Attributes } from '../primitive-tables.js';
import { ATTRIBUTE_TABLES } from './attribute-tables.js';
import type { ChannelKind } from './pins.js';

/** All that the primitive has, for 1000BASE-X from a 125 MHz reference. */
export const baseAttributesOf = (kind: ChannelKind): Attributes => ({
  // The two real numbers are named here only to keep their place in the order.
  ...settingsIn(`${ATTRIBUTE_TABLES[kind]} RX_PROGDIV_CFG=0 TX_PROGDIV_CFG=0`),
  RX_PROGDIV_CFG: { real: 0 },
  // It divides the VCO's clock for TXOUTCLK.
  TX_PROGDIV_CFG: { real: 0 },
});

// The channel's own buffer stays on, and is read on the recovered clock, so that it needs no phase alignment.
const NO_CORRECTION = `
  CLK_CORRECT_USE=FALSE CLK_COR_SEQ_2_USE=FALSE CLK_COR_SEQ_LEN=1 RXBUF_ADDR_MODE=FAST
`;
const NO_CORRECTION_PLUS = `
  ${NO_CORRECTION} CLK_COR_MAX_LAT=20 CLK_COR_MIN_LAT=18
  CLK_COR_SEQ_1_1=10'h100 CLK_COR_SEQ_1_2=10'h100 CLK_COR_SEQ_1_3=10'h100 CLK_COR_SEQ_1_4=10'h100
  CLK_COR_SEQ_2_1=10'h100 CLK_COR_SEQ_2_2=10'h100 CLK_COR_SEQ_2_3=10'h100 CLK_COR_SEQ_2_4=10'h100
`;

const WITH_FABRIC_BUFFER: Readonly<Record<ChannelKind, string>> = {
  GTHE3: `
    ${NO_CORRECTION} CLK_COR_MAX_LAT=6 CLK_COR_MIN_LAT=4
    CLK_COR_SEQ_1_1=10'b0 CLK_COR_SEQ_1_2=10'b0 CLK_COR_SEQ_2_1=10'b0 CLK_COR_SEQ_2_2=10'b0
    RXBUF_THRESH_OVFLW=61 RXBUF_THRESH_OVRD=TRUE RXBUF_THRESH_UNDFLW=1
  `,
  GTHE4: NO_CORRECTION_PLUS,
  GTYE4: NO_CORRECTION_PLUS,
};

const RECOVERY_PLUS = "RXCDR_CFG2=16'h0259 RXCDR_CFG2_GEN2=10'b1001011001 RXCDR_CFG2_GEN3=16'h0259";

/** Clock recovery for an output divider of 2. The PLL's analogue settings stay those of 1G. */
const AT_2500: Readonly<Record<ChannelKind, string>> = {
  GTHE3: "RXCDR_CFG2=16'h0756 RXCDR_CFG2_GEN3=16'h0756",
  GTHE4: RECOVERY_PLUS,
  GTYE4: RECOVERY_PLUS,
};

export function attributesOf(
  kind: ChannelKind,
  { referenceMhz, lineRate, fabricBuffer }: PhyOptions,
): Attributes {
  const pll = pllSettingsFor(referenceMhz, lineRate.megabaud);
  if (pll === undefined) {
    throw new DesignError({
      rule: 'connection',
      cause: `the CPLL cannot make ${lineRate.text} from ${referenceMhz} MHz`,
      fix: 'use a reference such as 125 or 156.25 MHz',
    });
  }
  return {
    ...baseAttributesOf(kind),
    ...pll,
    TX_PROGDIV_CFG: { real: vcoFor(lineRate.megabaud).megahertz / lineRate.clockMhz },
    ...settingsIn(isGigabit(lineRate) ? '' : AT_2500[kind]),
    ...settingsIn(fabricBuffer ? WITH_FABRIC_BUFFER[kind] : ''),
  };
}

const RESTING = `
  CPLLLOCKEN=1'b1 CPLLREFCLKSEL=3'b001 RX8B10BEN=1'b1 RXCOMMADETEN=1'b1 RXDFEXYDEN=1'b1
  RXDLYBYPASS=1'b1 RXELECIDLEMODE=2'b11 RXLPMEN=1'b1 RXOUTCLKSEL=3'b010 RXPHDLYPD=1'b1
  TX8B10BEN=1'b1 TXDLYBYPASS=1'b1 TXOUTCLKSEL=3'b101 TXPHDLYPD=1'b1
`;
const RESTING_PLUS = `${RESTING} RXAFECFOKEN=1'b1 RXDFECFOKFCNUM=4'b1101 TXDIFFCTRL=5'b11000`;

const TIE_OFFS: Readonly<Record<ChannelKind, string>> = {
  GTHE3: `
    ${RESTING} RXDFEAGCCTRL=2'b01 RXOSINTCFG=4'b1101 RXOSINTEN=1'b1 TXDIFFCTRL=4'b1000
    TXMAINCURSOR=7'b1000000
  `,
  GTHE4: `${RESTING_PLUS} RXDFEAGCCTRL=2'b01`,
  GTYE4: `${RESTING_PLUS} TXMAINCURSOR=7'b1010000 TXPIPPMSEL=1'b1`,
};

/** The inputs whose resting value is not zero. */
export const tieOffsOf = (kind: ChannelKind): Readonly<Record<string, Value>> =>
  settingsIn(TIE_OFFS[kind]) as Record<string, Value>;
