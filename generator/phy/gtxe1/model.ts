import { attributesIn, type TransceiverModel } from '../primitive-tables.js';
import { ATTRIBUTES, GTXE1_PINS } from './tables.js';

export const GTXE1_MODEL: TransceiverModel = {
  name: 'GTXE1',
  pins: GTXE1_PINS,
  get attributes() {
    // The wrapper leaves the last two at their defaults.
    return [...Object.keys(attributesIn(ATTRIBUTES)), 'GTX_CFG_PWRUP', 'TST_ATTR'];
  },
};
