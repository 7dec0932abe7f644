import { pinsIn, type TransceiverModel } from '../primitive-tables.js';
import { GT_CUSTOM_ATTRIBUTES, GT_ETHERNET_ATTRIBUTES } from './attributes.js';
import { GT_CUSTOM_PINS, GT_ETHERNET_1_PINS } from './pins.js';

/** The attributes of GT_CUSTOM that the wrapper leaves at their defaults. */
const UNSET = pinsIn(`
  CHAN_BOND_SEQ_1_1 CHAN_BOND_SEQ_1_2 CHAN_BOND_SEQ_1_3 CHAN_BOND_SEQ_1_4
  CHAN_BOND_SEQ_2_1 CHAN_BOND_SEQ_2_2 CHAN_BOND_SEQ_2_3 CHAN_BOND_SEQ_2_4
  CLK_COR_SEQ_1_3 CLK_COR_SEQ_1_4 CLK_COR_SEQ_2_1 CLK_COR_SEQ_2_2 CLK_COR_SEQ_2_3 CLK_COR_SEQ_2_4
`);

export const MGT_MODELS: readonly TransceiverModel[] = [
  {
    name: 'GT_ETHERNET_1',
    pins: GT_ETHERNET_1_PINS,
    attributes: Object.keys(GT_ETHERNET_ATTRIBUTES),
  },
  {
    name: 'GT_CUSTOM',
    pins: GT_CUSTOM_PINS,
    attributes: [...Object.keys(GT_CUSTOM_ATTRIBUTES), ...UNSET],
  },
];
