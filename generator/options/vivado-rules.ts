/** What the part means for the options of a core from Vivado. */
import { isUltraScale, isUltraScalePlus } from '../devices/families/ultrascale.js';
import { unsupportedFamilyOf } from '../devices/family-names.js';
import { DEVICES } from '../devices/parts.js';
import { speedGradeNotices } from '../devices/lvds-limits.js';
import { targetOf, type Target } from '../devices/target.js';
import { boardFlowNotices } from './board-flow.js';
import type { Configuration } from './configuration.js';
import { InputError, quote } from './errors.js';
import type { Merged } from './merge.js';
import type { Context, Refusal } from './option.js';
import type { Layer, Setting } from './setting.js';

export type Generation = '7-series' | 'UltraScale' | 'UltraScale+';

/** Undefined for a family that Vivado does not have. */
export function generationOf({ family }: Target): Generation | undefined {
  if (family.toolchain !== 'vivado') return undefined;
  if (isUltraScalePlus(family)) return 'UltraScale+';
  return isUltraScale(family) ? 'UltraScale' : '7-series';
}

/** A device that is not listed is taken to have one. */
function lacksTransceiver({ family, part }: Target): boolean {
  if (part.device === undefined) return family.name === 'spartan7';
  const known = DEVICES.get(part.device);
  return known !== undefined && known.transceiver === undefined;
}

export function defaultInterface({ target }: Context): string {
  return lacksTransceiver(target) && generationOf(target) !== undefined ? 'LVDS' : 'RocketIO';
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
  return lacksTransceiver(target) && generationOf(target) !== undefined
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

/** Where a default stands in for what Vivado would have chosen, and the choice shows in the ports; or the part may be too slow. */
export function assumptionNotices(configuration: Configuration, { options }: Merged): string[] {
  const { physicalInterface, standard, nativeLvds, lvdsReferenceMhz, device } = configuration;
  const line = options.get('ethernet_board_interface');
  const isLvds = physicalInterface === 'LVDS';
  const assumed = [
    ...(line?.value.includes('sgmii') === true && !options.has('standard')
      ? [`Standard=${standard}`]
      : []),
    ...(line?.value.includes('lvds') === true && !options.has('physical_interface') && !isLvds
      ? ['Physical_Interface=Transceiver']
      : []),
  ];
  return [
    ...(isLvds && !options.has('physical_interface')
      ? [`${device ?? 'The part'} has no transceiver, so Physical_Interface is LVDS.`]
      : []),
    ...(isLvds ? speedGradeNotices(targetOf(configuration)) : []),
    ...(nativeLvds && !options.has('lvdsrefclk')
      ? [
          `LvdsRefClk is not set, so the reference clock is ${lvdsReferenceMhz} MHz, as is usual in native mode. --set LvdsRefClk=125 or 156.25 chooses another.`,
        ]
      : []),
    ...(line !== undefined && assumed.length > 0
      ? [
          `${line.location}: Vivado's board files may change what this file leaves unset. The core has ${assumed.join(' and ')}; --set chooses otherwise.`,
        ]
      : []),
    ...boardFlowNotices(configuration),
  ];
}

export function simulationNotices(
  { exampleSimulation }: Configuration,
  { options }: Merged,
): string[] {
  const stated = options.get('example_simulation');
  if (!exampleSimulation || stated === undefined) return [];
  return [
    `${stated.location}: EXAMPLE_SIMULATION=1 shortens start-up and the link timer, so this core is unfit for a device. For one, add --set EXAMPLE_SIMULATION=0.`,
  ];
}
