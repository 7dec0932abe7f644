/** The transceiver primitives that pcsgen has a behavioural model of. */
import type { TransceiverModel } from './primitive-tables.js';
import { GT11_MODELS } from './gt11/model.js';
import { GTPA1_MODEL } from './gtpa1/model.js';
import { GTXE1_MODEL } from './gtxe1/model.js';
import { MGT_MODELS } from './mgt/model.js';
import { SERIES7_MODELS } from './series7/model.js';
import { ULTRASCALE_MODELS } from './ultrascale/model.js';
import { VIRTEX5_MODELS } from './virtex5/model.js';

export const TRANSCEIVER_MODELS: readonly TransceiverModel[] = [
  ...MGT_MODELS,
  ...GT11_MODELS,
  ...VIRTEX5_MODELS,
  GTPA1_MODEL,
  GTXE1_MODEL,
  ...SERIES7_MODELS,
  ...ULTRASCALE_MODELS,
];
