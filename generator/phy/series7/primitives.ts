/** The 7-series channels and COMMON blocks as cells, with the timing of the pins that pcsgen uses. */
import {
  cell,
  input,
  output,
  type InstanceBuilder,
  type ModuleBuilder,
  type PrimitiveDeclaration,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import type { LineRate } from '../../options/line-rate.js';
import {
  pinsIn,
  tieOffTheRest,
  transceiverCell,
  widthsOf,
  type Attributes,
} from '../primitive-tables.js';
import type { Kind } from './kinds.js';
import { pllControl } from './pll-power-up.js';
import { channelTables, commonTables, type PrimitiveTables } from './tables.js';

/** The buffer of a transceiver's reference pins. */
export const IBUFDS_GTE2 = cell(
  'IBUFDS_GTE2',
  { I: input(), IB: input(), CEB: input(), O: output(), ODIV2: output() },
  { through: { O: ['I', 'IB'] }, clockSource: { O: 'I' } },
);

/** For all three kinds. Each takes those of the pins that it has. */
interface Timing {
  readonly clocked: Readonly<Record<string, string>>;
  /** Clocks that time no other pin. */
  readonly clocks: string;
  readonly asynchronous: string;
}

const CHANNEL_TIMING: Timing = {
  clocked: {
    DRPCLK: 'DRPADDR DRPDI DRPDO DRPEN DRPRDY DRPWE',
    TXUSRCLK2: `TXBUFSTATUS TXCHARDISPMODE TXCHARDISPVAL TXCHARISK TXDATA TXELECIDLE TXINHIBIT TXPD
      TXPOLARITY TXPRBSFORCEERR TXPRBSSEL TXRESETDONE`,
    RXUSRCLK2: `EYESCANTRIGGER RXBUFSTATUS RXBYTEISALIGNED RXBYTEREALIGN RXCHARISCOMMA RXCHARISK
      RXCLKCORCNT RXCOMMADET RXDATA RXDISPERR RXMCOMMAALIGNEN RXNOTINTABLE RXPCOMMAALIGNEN RXPOLARITY
      RXPRBSCNTRESET RXPRBSERR RXPRBSSEL RXRESETDONE`,
  },
  clocks: `CPLLLOCKDETCLK GTREFCLK0 PLL0CLK PLL0REFCLK PLL1CLK PLL1REFCLK QPLLCLK QPLLREFCLK RXOUTCLK
    RXUSRCLK TXOUTCLK TXUSRCLK`,
  asynchronous: `CPLLLOCK CPLLPD CPLLREFCLKLOST CPLLRESET DMONITOROUT EYESCANDATAERROR EYESCANRESET
    GTHRXN GTHRXP GTHTXN GTHTXP GTPRXN GTPRXP GTPTXN GTPTXP GTRXRESET GTTXRESET GTXRXN GTXRXP GTXTXN
    GTXTXP LOOPBACK RXBUFRESET RXCDRHOLD RXDFEAGCOVRDEN RXDFELPMRESET RXLPMEN RXLPMHFHOLD
    RXLPMHFOVRDEN RXLPMLFHOLD RXLPMRESET RXMONITOROUT RXMONITORSEL RXPCSRESET RXPD RXPMARESET
    RXPMARESETDONE RXUSERRDY TXDIFFCTRL TXPCSRESET TXPMARESET TXPOSTCURSOR TXPRECURSOR TXUSERRDY`,
};

const COMMON_TIMING: Timing = {
  clocked: {},
  clocks: `GTREFCLK0 PLL0LOCKDETCLK PLL0OUTCLK PLL0OUTREFCLK PLL1OUTCLK PLL1OUTREFCLK QPLLLOCKDETCLK
    QPLLOUTCLK QPLLOUTREFCLK`,
  asynchronous: 'PLL0LOCK PLL0PD PLL0REFCLKLOST PLL0RESET',
};

function timingOf({ pins }: PrimitiveTables, timing: Timing): PrimitiveDeclaration {
  const own = widthsOf(pins.inputs + pins.outputs);
  const present = (words: string): string[] => pinsIn(words).filter((pin) => pin in own);
  return {
    clocked: Object.fromEntries([
      ...present(timing.clocks).map((clock) => [clock, []]),
      ...Object.entries(timing.clocked).map(([clock, words]) => [clock, present(words)]),
    ]) as Record<string, string[]>,
    asynchronous: present(timing.asynchronous),
  };
}

export interface Placed {
  readonly cell: InstanceBuilder;
  /** Gives each input that is still open its resting value. */
  readonly tieOff: () => void;
}

function place(
  m: ModuleBuilder,
  name: string,
  tables: PrimitiveTables,
  timing: Timing,
  changes: Attributes = {},
): Placed {
  const primitive = transceiverCell(tables.name, tables.pins, {
    ...timingOf(tables, timing),
    hexGenerics: true,
  });
  const placed = m.instance(
    name,
    primitive,
    {},
    { parameters: { ...tables.attributes, ...changes } },
  );
  return {
    cell: placed,
    tieOff() {
      for (const [pin, value] of Object.entries(tables.tieOffs))
        if (!placed.instance.connections.has(pin)) placed.connect({ [pin]: value });
      tieOffTheRest(placed);
    },
  };
}

export const channelInstance = (kind: Kind): string => `${kind.toLowerCase()}e2_i`;

/** The transceiver, and the rate that it is set up for. */
interface Setup {
  readonly kind: Kind;
  readonly lineRate: LineRate;
}

export const placeChannel = (
  m: ModuleBuilder,
  { kind, lineRate }: Setup,
  changes: Attributes,
): Placed =>
  place(m, channelInstance(kind), channelTables(kind, lineRate), CHANNEL_TIMING, changes);

/** The outputs of a quad's COMMON block that its channels take, by their pins there and here. */
export const commonClocksOf = (kind: Kind): Readonly<Record<string, string>> =>
  kind === 'GTP'
    ? {
        PLL0OUTCLK: 'PLL0CLK',
        PLL0OUTREFCLK: 'PLL0REFCLK',
        PLL1OUTCLK: 'PLL1CLK',
        PLL1OUTREFCLK: 'PLL1REFCLK',
      }
    : { QPLLOUTCLK: 'QPLLCLK', QPLLOUTREFCLK: 'QPLLREFCLK' };

/** Those clocks, and the status of the PLL that a GTP runs from. */
export const commonOutputsOf = (kind: Kind): string[] => [
  ...Object.keys(commonClocksOf(kind)),
  ...(kind === 'GTP' ? ['PLL0LOCK', 'PLL0REFCLKLOST'] : []),
];

export interface CommonInputs {
  readonly reference: Signal;
  readonly freeRunning: Signal;
  /** Read only for GTP: the reference on a BUFG, and the reset of PLL0. */
  readonly pll: () => { readonly bufferedReference: Signal; readonly reset: Value };
}

/** GTX and GTH run from a PLL of their own. Their COMMON block is there for the quad's bias. */
export function placeCommon(
  m: ModuleBuilder,
  { kind, lineRate }: Setup,
  inputs: CommonInputs,
): InstanceBuilder {
  const name = `${kind.toLowerCase()}e2_common_i`;
  const { cell: common, tieOff } = place(m, name, commonTables(kind, lineRate), COMMON_TIMING);
  common.connect({ GTREFCLK0: inputs.reference });
  if (kind === 'GTP') {
    const pll = inputs.pll();
    const { powerDown, reset } = pllControl(m, pll.bufferedReference, pll.reset);
    common.connect({ PLL0LOCKDETCLK: inputs.freeRunning, PLL0PD: powerDown, PLL0RESET: reset });
  } else {
    common.connect({ QPLLLOCKDETCLK: inputs.freeRunning });
  }
  tieOff();
  return common;
}
