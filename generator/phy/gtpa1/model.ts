import type { TransceiverModel } from '../primitive-tables.js';
import { GTPA1_PINS } from './tables.js';
import { gtpa1Attributes } from './wrapper.js';

export const GTPA1_MODEL: TransceiverModel = {
  name: 'GTPA1_DUAL',
  pins: GTPA1_PINS,
  get attributes() {
    // The wrapper leaves the last two at their defaults.
    return [...Object.keys(gtpa1Attributes()), 'GTP_CFG_PWRUP_0', 'GTP_CFG_PWRUP_1'];
  },
  facts: { lanes: [0, 1] },
};
