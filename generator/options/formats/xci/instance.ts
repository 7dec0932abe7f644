/** What an .xci file says, whichever syntax it has, as settings. */
import { unsupportedFamilyOf } from '../../../devices/family-names.js';
import { isUltraScale } from '../../../devices/family.js';
import { familyOfDevice } from '../../../devices/index.js';
import { InputError, quote } from '../../errors.js';
import type { Setting } from '../../setting.js';
import { ISE_CORE, isOurCore, VIVADO_CORE } from '../core-names.js';
import type { CoreSettings } from '../format.js';
import { versionSetting, VIVADO_OPTION } from '../vivado-settings.js';

export interface Entry {
  readonly value: string;
  readonly location: string;
}

export interface Instance {
  name?: Entry;
  /** `value` is the core's name in the catalogue. */
  core?: Entry & { readonly version: string };
  /** The user's options. The values that Vivado derives from them mislead, and are not read. */
  readonly options: Setting[];
  /** By key, in lower case. */
  readonly project: Map<string, Entry>;
}

export const emptyInstance = (): Instance => ({ options: [], project: new Map() });

export const notAnXci = (file: string, what: string): InputError =>
  new InputError(
    file,
    `this is ${what}, but no .xci file`,
    `give the .xci or .xcix file of a ${VIVADO_CORE} core, or a .bd file or Tcl script that has one`,
  );

function projectSettings(project: Instance['project']): Setting[] {
  const entry = (key: string): Entry | undefined =>
    project.get(key)?.value === '' ? undefined : project.get(key);
  const [device, family, speed] = ['device', 'architecture', 'speedgrade'].map(entry);
  const own = familyOfDevice(device?.value ?? '');
  // Only from UltraScale on are these two a part of the part's name.
  const tail =
    own !== undefined && isUltraScale(own)
      ? ['temperature_grade', 'silicon_revision'].flatMap((key) => entry(key)?.value ?? [])
      : [];
  // The device tells its family, for which Vivado has many more names than there are families.
  const needsFamily =
    device === undefined || unsupportedFamilyOf(family?.value ?? '') !== undefined;
  return Object.entries({
    devicefamily: needsFamily ? family : undefined,
    device,
    package: entry('package'),
    speedgrade:
      speed === undefined ? undefined : { ...speed, value: [speed.value, ...tail].join('-') },
    designentry: entry('prefhdl'),
  }).flatMap(([key, given]) => (given === undefined ? [] : { key, ...given }));
}

/** The project's board matters only where an option names one of its interfaces. */
function boardSettings({ options, project }: Pick<Instance, 'options' | 'project'>): Setting[] {
  const isUsed = options.some(
    ({ key, value }) => key.endsWith('_board_interface') && !/^(?:custom)?$/i.test(value),
  );
  const board = ['base_board_part', 'board']
    .flatMap((key) => project.get(key) ?? [])
    .find(({ value }) => /^[\w.:-]+$/.test(value));
  return isUsed && board !== undefined
    ? [{ ...board, key: 'board_part', section: VIVADO_OPTION }]
    : [];
}

export function settingsOf({ name, core, options, project }: Instance, file: string): CoreSettings {
  if (core === undefined) {
    const fix = 'have Vivado write the file again, or restore it from version control';
    throw new InputError(file, 'the file does not say which core it is for', fix);
  }
  if (!isOurCore(core.value)) {
    throw new InputError(
      core.location,
      `this file is for another core, ${quote(core.value)}`,
      `give the .xci file of a ${VIVADO_CORE} core (1G/2.5G Ethernet PCS/PMA or SGMII)`,
    );
  }
  const ownName = options.find(({ key }) => key === 'component_name');
  // In Vivado's cache, an instance is named by a hash.
  const module = name === undefined || /^[\da-f]{16}$/i.test(name.value) ? (ownName ?? name) : name;
  const settings = [
    versionSetting(core.version, core.location, core.value.toLowerCase() === ISE_CORE),
    ...(module === undefined ? [] : [{ ...module, key: 'component_name' }]),
    ...projectSettings(project),
    ...boardSettings({ options, project }),
    ...options
      .filter(({ key, value }) => key !== 'component_name' && value !== '')
      .map((setting) => ({ ...setting, section: VIVADO_OPTION })),
  ];
  const notices =
    module === undefined
      ? [`${file}: the file does not name the module, so it has the default name.`]
      : [];
  return { location: file, settings, notices };
}
