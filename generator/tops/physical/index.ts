/** The physical interfaces. To add one, describe it in this folder and list it here. */
import type { Configuration } from '../../options/configuration.js';
import type { PhysicalDescription } from './description.js';
import { tbi } from '../../phy/tbi/index.js';
import { transceiver } from '../../phy/serial-phy.js';

const DESCRIPTIONS: Readonly<Record<Configuration['physicalInterface'], PhysicalDescription>> = {
  TBI: tbi,
  RocketIO: transceiver,
  LVDS: transceiver,
};

export const physicalInterfaceOf = ({ physicalInterface }: Configuration): PhysicalDescription =>
  DESCRIPTIONS[physicalInterface];
