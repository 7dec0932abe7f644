import type { TransceiverModel } from '../primitive-tables.js';
import { GT11_ATTRIBUTES } from './attributes.js';
import { GT11_PINS } from './pins.js';

export const GT11_MODELS: readonly TransceiverModel[] = [
  { name: 'GT11', pins: GT11_PINS, attributes: [...Object.keys(GT11_ATTRIBUTES), 'GT11_MODE'] },
];
