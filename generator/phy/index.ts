import type { FrontEndKind, LineChoice } from '../devices/front-end.js';
import { LVDS_FRONT_ENDS } from './lvds/index.js';
import { SERIES7_FRONT_ENDS } from './series7/index.js';
import { ULTRASCALE_FRONT_ENDS } from './ultrascale/index.js';

const FRONT_ENDS: readonly FrontEndKind[] = [
  ...SERIES7_FRONT_ENDS,
  ...ULTRASCALE_FRONT_ENDS,
  ...LVDS_FRONT_ENDS,
];

/** Undefined if nothing is built for that line on that part. */
export const frontEndFor = (choice: LineChoice): FrontEndKind | undefined =>
  FRONT_ENDS.find(({ serves }) => serves(choice));
