/** The table of physical interfaces. To add one, describe it in a file and list it here. */
import type { PcsOptions, PhysicalInterface } from '../../options/pcs-options.js';
import type { Physical } from './description.js';
import { tbi } from './tbi.js';
import { onRecoveredClock, transceiver } from './transceiver.js';

// The LVDS lane has its own clock recovery and elastic buffer, so the PCS sees it as a transceiver.
const lvds = { ...transceiver, title: 'LVDS pins' } as const;

const BY_OPTION = { TBI: tbi, RocketIO: transceiver, LVDS: lvds } satisfies Record<
  PhysicalInterface,
  Physical
>;

/** Keeps each description's own type, so that TypeScript knows the names of its ports. */
type Described = (typeof BY_OPTION)[PhysicalInterface] | typeof onRecoveredClock;

export const PHYSICALS: readonly Physical[] = Object.values(BY_OPTION);

export const physicalOf = ({ physicalInterface, recoveredRxClock }: PcsOptions): Described =>
  recoveredRxClock ? onRecoveredClock : BY_OPTION[physicalInterface];
