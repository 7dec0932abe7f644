/** What the table of real devices has to say about the part that the user named. */
import { distance } from 'fastest-levenshtein';
import { transceiverKindOf } from '../devices/families/ultrascale.js';
import { isUltraScale } from '../devices/family.js';
import { FAMILIES, familyOfDevice, type Family } from '../devices/index.js';
import { DEVICES } from '../devices/parts.js';
import type { Target } from '../devices/target.js';
import type { Refusal } from './option.js';

/** Of devices equally near, one with the same ending wins, since a T stands for transceivers. */
export function nearestDevice(device: string, family?: Family): string {
  const endingOf = (name: string): string => name.replace(/^.*\d/, '');
  const cost = (name: string): number =>
    2 * distance(name, device) + (endingOf(name) === endingOf(device) ? 0 : 1);
  return [...DEVICES.keys()]
    .filter((name) => family === undefined || familyOfDevice(name) === family)
    .reduce((best, name) => (cost(name) < cost(best) ? name : best));
}

export function partNotices(
  family: Family,
  device: string | undefined,
  pack: string | undefined,
  needsTransceiver: boolean,
): string[] {
  if (device === undefined || familyOfDevice(device) !== family) return [];
  const known = DEVICES.get(device);
  if (known === undefined) {
    const nearest = nearestDevice(device, family);
    return [`${device} is not a known ${family.title} device. The nearest is ${nearest}.`];
  }
  if (!needsTransceiver) return [];
  const advice = 'For an external SERDES, set physical_interface=TBI.';
  if (known.transceiver === undefined)
    return [`${device} has no transceiver for the core to connect to. ${advice}`];
  // A lead-free package has a G in its name, and the same pins.
  const leaded = pack?.replace(/(?<=^[a-z]{2})g/, '') ?? '';
  return known.packagesWithout.includes(leaded)
    ? [`${device} has no transceiver pins in the ${String(pack)} package. ${advice}`]
    : [];
}

/** Why a core with a transceiver cannot be built for the target, if it cannot. */
export function refuseRocketIo({ family, part, transceiver }: Target): Refusal | undefined {
  const { device } = part;
  if (transceiver !== undefined || !family.hasTbiPads) return undefined;
  const inFamily = family.transceivers.length > 0;
  const devices = (inFamily ? [family] : FAMILIES)
    .flatMap(({ transceivers }) => transceivers)
    .map(({ name, exampleDevice }) => `${exampleDevice} (${name})`);
  const known = DEVICES.get(device ?? '');
  if (inFamily && device !== undefined && known === undefined) {
    const fix = `did you mean '${nearestDevice(device)}'? A transceiver is in ${devices.join(', ')} and their like`;
    return [`${device} is not a known device, and by its name has no RocketIO transceiver`, fix];
  }
  return [
    known?.transceiver === undefined
      ? `${inFamily ? String(device) : family.title} has no RocketIO transceiver`
      : `${String(device)} has the ${known.transceiver} transceiver, for which there is no wrapper`,
    `set physical_interface=TBI, or choose a device that has one, such as ${devices.join(', ')}`,
  ];
}

/** Why an UltraScale top cannot be built on the transceiver that GT_Type names, if it cannot. */
export function refuseTransceiverType(
  { family, part }: Target,
  type: string,
  isOutside = false,
): Refusal | undefined {
  if (!isUltraScale(family)) return undefined;
  const device = part.device ?? family.title;
  const kind = transceiverKindOf(family, part.device, type);
  if (kind === undefined)
    return [`${device} has no transceiver`, 'set Physical_Interface=LVDS, or name another device'];
  if (kind === 'GTYE3' && !isOutside) {
    return [
      `the GTY of ${family.title}, GTYE3, is not supported inside the core`,
      "set GT_Type=GTH and use a GTH transceiver's pins, or GTinEx=true and your own transceiver wizard",
    ];
  }
  // GTH is the default, so on a device with only GTY it says nothing.
  return type === 'GTY' && !kind.startsWith('GTY')
    ? [`${device} has no GTY transceiver`, 'set GT_Type=GTH, or name another device']
    : undefined;
}
