/** The device families. To add one, describe it in families/ and list it here. */
import type { Part } from '../../constraints/types.js';
import { generic } from './families/portable.js';
import { artix7, kintex7, spartan7, virtex7, zynq } from './families/series7.js';
import { spartan3, spartan3a, spartan3adsp, spartan3an, spartan3e } from './families/spartan3.js';
import { spartan6 } from './families/spartan6.js';
import { ULTRASCALE_FAMILIES } from './families/ultrascale.js';
import { virtex2, virtex2p } from './families/virtex2.js';
import { virtex4 } from './families/virtex4.js';
import { virtex5 } from './families/virtex5.js';
import { virtex6 } from './families/virtex6.js';
import type { Family } from './family.js';
import { DEVICES } from './parts.js';
import type { Transceiver } from './transceivers.js';

export type { Family, Part, Transceiver };
export { familyNameIn, iseFamilyOf } from './family-names.js';

export const FAMILIES: readonly Family[] = [
  virtex2,
  virtex2p,
  virtex4,
  virtex5,
  spartan3,
  spartan3e,
  spartan3a,
  spartan3an,
  spartan3adsp,
  spartan6,
  virtex6,
  spartan7,
  artix7,
  kintex7,
  virtex7,
  zynq,
  ...ULTRASCALE_FAMILIES,
  generic,
];

/** By its name or an alias, in any letter case. */
export function findFamily(name: string): Family | undefined {
  const wanted = name.toLowerCase();
  return FAMILIES.find(({ name: own, aliases }) =>
    [own, ...aliases].some((each) => each.toLowerCase() === wanted),
  );
}

/** For a name that has been checked. */
export function familyNamed(name: string): Family {
  const family = findFamily(name);
  if (family === undefined) throw new RangeError(`there is no family '${name}'`);
  return family;
}

export function familyOfDevice(device: string): Family | undefined {
  return FAMILIES.find((family) => family !== generic && family.devices.test(device.toLowerCase()));
}

/** With no device, the family's first transceiver. A device that is not listed goes by its name. */
export function transceiverOf(family: Family, device: string | undefined): Transceiver | undefined {
  if (device === undefined) return family.transceivers[0];
  const known = DEVICES.get(device.toLowerCase());
  return family.transceivers.find(({ kind, devices }) =>
    known === undefined ? devices.test(device.toLowerCase()) : kind === known.transceiver,
  );
}

/** The part that is taken when the user names none. */
export function examplePartOf(family: Family, needsTransceiver: boolean): Part | undefined {
  return family.exampleParts.find(
    ({ device }) => !needsTransceiver || transceiverOf(family, device) !== undefined,
  );
}
