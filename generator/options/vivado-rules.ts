/** What the part means for the options of a core from Vivado. */
import { unsupportedFamilyOf } from '../devices/family-names.js';
import { DEVICES } from '../devices/parts.js';
import type { Target } from '../devices/target.js';
import { InputError, quote } from './errors.js';
import type { Context, Refusal } from './option.js';
import type { Layer, Setting } from './setting.js';

/** A device that is not listed is taken to have one. */
function lacksTransceiver({ family, part }: Target): boolean {
  if (part.device === undefined) return family.name === 'spartan7';
  const known = DEVICES.get(part.device);
  return known !== undefined && known.transceiver === undefined;
}

export function defaultInterface({ target }: Context): string {
  return lacksTransceiver(target) && target.family.series !== undefined ? 'LVDS' : 'RocketIO';
}

/** Why a Vivado core with this physical interface cannot be built, if it cannot. */
export function refuseForVivado(value: string, { version, target }: Context): Refusal | undefined {
  const { device = target.family.title } = target.part;
  if (value === 'TBI') {
    return [
      `Physical_Interface=TBI is not supported with the ports of v${version}`,
      'set Physical_Interface to Transceiver or LVDS, or take the earlier TBI ports with --pinout 11.5',
    ];
  }
  if (value === 'LVDS') return undefined;
  return lacksTransceiver(target) && target.family.series !== undefined
    ? [`${device} has no transceiver`, 'set Physical_Interface=LVDS, or name a part that has one']
    : undefined;
}

/**
 * A family that pcsgen knows of and does not support is named as such, before any of the options
 * that are peculiar to it can be taken for a mistake.
 */
export function refuseUnsupportedFamily(layers: readonly Layer[]): void {
  const names = (setting: Setting): boolean =>
    ['devicefamily', 'device', 'board'].includes(setting.key);
  const strongest = layers.find((layer) => layer.some(names))?.filter(names) ?? [];
  const { value = '', location = '' } =
    strongest.find(({ key }) => key === 'devicefamily') ?? strongest[0] ?? {};
  const title = unsupportedFamilyOf(value);
  if (title === undefined) return;
  throw new InputError(
    location,
    `${quote(value)} is of the ${title} family, and ${title} is not supported`,
    "keep the vendor's core, or take the portable core alone with --family generic --pinout 11.5",
  );
}
