import { forBothLanes, type Attributes, type TransceiverModel } from '../primitive-tables.js';
import { GTP_LANE, GTP_TILE, GTX_LANE, GTX_TILE } from './attributes.js';
import { GTP_DUAL_PINS, GTX_DUAL_PINS } from './pins.js';

/** The wrapper leaves SIM_MODE at its default. */
const attributesOf = (tile: Attributes, lane: Attributes): string[] => [
  'SIM_MODE',
  ...Object.keys(tile),
  ...Object.keys(lane).flatMap((name) => forBothLanes(`${name}_#`)),
];

export const VIRTEX5_MODELS: readonly TransceiverModel[] = [
  {
    name: 'GTP_DUAL',
    pins: GTP_DUAL_PINS,
    attributes: attributesOf(GTP_TILE, GTP_LANE),
    body: 'virtex5-dual',
    facts: { kind: 'GTP', octets: 1, lanes: [0, 1] },
  },
  {
    name: 'GTX_DUAL',
    pins: GTX_DUAL_PINS,
    attributes: attributesOf(GTX_TILE, GTX_LANE),
    body: 'virtex5-dual',
    facts: { kind: 'GTX', octets: 2, lanes: [0, 1] },
  },
];
