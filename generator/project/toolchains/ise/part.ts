import type { Target } from '../../../devices/target.js';

/** As ISE spells it. ISE has defaults for a package or speed grade that is left out. */
export function isePart({ family, part, transceiver }: Target): string {
  const { device = transceiver?.exampleDevice, package: pack, speedGrade } = part;
  if (device === undefined) return family.name;
  return `${device}${pack === undefined ? '' : `-${pack}`}${speedGrade ?? ''}`;
}
