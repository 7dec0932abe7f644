import type { ChannelFacts } from '../channel-model.js';
import type { TransceiverModel } from '../primitive-tables.js';
import { KINDS, type Kind } from './kinds.js';
import { channelTables, commonTables, type PrimitiveTables } from './tables.js';

/** The clocks that a netlist can ask the primitive to invert. */
const INVERTIBLE =
  /\b(?:\w*DETCLK|DRPCLK|GTGREFCLK\d?|.XUSRCLK2?|\w*TSTCLK|CLKRSVD\d|DMONITORCLK|SIGVALIDCLK)\b/g;

/** The tables are read only when a model is written, since most runs need none of them. */
const modelOf = (
  name: string,
  tables: () => PrimitiveTables,
  body: string,
  facts: object,
): TransceiverModel => ({
  name,
  get pins() {
    return tables().pins;
  },
  get attributes() {
    const { pins, attributes } = tables();
    const inversions = (pins.inputs.match(INVERTIBLE) ?? []).map((pin) => `IS_${pin}_INVERTED`);
    return [...Object.keys(attributes), ...inversions];
  },
  body,
  facts,
});

const channelFacts = (kind: Kind): ChannelFacts => ({
  family: '7-series',
  serial: kind,
  ultraScale: false,
  plus: false,
  ownPll: kind !== 'GTP',
  vco: [1600, kind === 'GTH' ? 5160 : 3300],
  bracket: kind !== 'GTX',
  pmaDone: kind !== 'GTX',
  recoveredClock: 'RXREC',
  flags: {
    txIsK: 'TXCHARISK',
    txMode: 'TXCHARDISPMODE',
    txValue: 'TXCHARDISPVAL',
    isK: 'RXCHARISK',
    isComma: 'RXCHARISCOMMA',
    disparityError: 'RXDISPERR',
    notInTable: 'RXNOTINTABLE',
  },
});

export const SERIES7_MODELS: readonly TransceiverModel[] = KINDS.flatMap((kind) => [
  modelOf(`${kind}E2_CHANNEL`, () => channelTables(kind), 'channel', channelFacts(kind)),
  modelOf(`${kind}E2_COMMON`, () => commonTables(kind), 'common', {
    hasRingPlls: kind === 'GTP',
    otherPll: kind === 'GTP' ? 'PLL1' : 'QPLL',
  }),
]);
