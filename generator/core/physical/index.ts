/** The physical interfaces. Each is a file that describes it, and a row here. */
import type { PcsOptions, PhysicalInterface } from '../../options/pcs-options.js';
import type { Physical } from './description.js';
import { rocketio } from './rocketio.js';
import { tbi } from './tbi.js';

// LVDS pins have clock recovery and a buffer before them, and so look like a transceiver.
const BY_OPTION = { TBI: tbi, RocketIO: rocketio, LVDS: rocketio } satisfies Record<
  PhysicalInterface,
  Physical
>;

/** Keeps each description's own type, so that TypeScript knows the names of its ports. */
type Described = (typeof BY_OPTION)[PhysicalInterface];

export const PHYSICALS: readonly Physical[] = [...new Set(Object.values(BY_OPTION))];

export const physicalOf = ({ physicalInterface }: PcsOptions): Described =>
  BY_OPTION[physicalInterface];
