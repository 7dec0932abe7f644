import type { TransceiverModel } from '../primitive-tables.js';
import type { ChannelFacts } from '../channel-model.js';
import { baseAttributesOf } from './attributes.js';
import { CHANNEL_PINS, type ChannelKind } from './pins.js';

const SHARED = {
  ultraScale: true,
  ownPll: true,
  vco: [2000, 6250],
  bracket: false,
  pmaDone: true,
  recoveredClock: 'RXDES',
  flags: {
    txIsK: 'TXCTRL2',
    txMode: 'TXCTRL1',
    txValue: 'TXCTRL0',
    isK: 'RXCTRL0',
    isComma: 'RXCTRL2',
    disparityError: 'RXCTRL1',
    notInTable: 'RXCTRL3',
  },
} as const;

const PLUS = { ...SHARED, family: 'UltraScale+', plus: true };

const FACTS: readonly (readonly [ChannelKind, ChannelFacts])[] = [
  ['GTHE3', { ...SHARED, family: 'UltraScale', plus: false, serial: 'GTH' }],
  [
    'GTHE4',
    {
      ...PLUS,
      serial: 'GTH',
      dividerRegister: '03E',
      powerOn: {
        side: 'RX',
        hold: "RXPD == 2'b11 && RXRATE == 3'b001 && RXRATEMODE",
        words: 'RXPD should be 11, RXRATE 001 and RXRATEMODE 1',
      },
    },
  ],
  [
    'GTYE4',
    {
      ...PLUS,
      serial: 'GTY',
      dividerRegister: '057',
      powerOn: {
        side: 'TX',
        hold: "TXPISOPD && TXRATE == 3'b001 && TXRATEMODE",
        words: 'TXPISOPD should be 1, TXRATE 001 and TXRATEMODE 1',
      },
    },
  ],
];

export const ULTRASCALE_MODELS: readonly TransceiverModel[] = FACTS.map(([kind, facts]) => ({
  name: `${kind}_CHANNEL`,
  pins: CHANNEL_PINS[kind],
  get attributes() {
    return Object.keys(baseAttributesOf(kind));
  },
  body: 'channel',
  facts,
}));
