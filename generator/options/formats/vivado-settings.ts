/** What the readers of .xci files, block designs and Tcl scripts have in common. */
import { InputError, quote } from '../errors.js';
import type { Section, Setting } from '../setting.js';
import { DEFAULT_VIVADO_VERSION, VERSIONS } from '../versions.js';
import { VIVADO_CORE } from './core-names.js';

/** Among Vivado's options of a core, the keys of a project have no place. */
export const VIVADO_OPTION: Section = {
  scope: 'core',
  misplaced: (key) => [`${key} is no option of this core`, `remove it, and use --set ${key}=VALUE`],
};

/** `stated` may be empty or end in a wildcard, which leaves the choice to the installed Vivado. */
export function versionSetting(stated: string, location: string, namesIseCore = false): Setting {
  const setting = { key: 'pinout', value: stated, location, namesIseCore };
  if (stated !== '' && !stated.endsWith('*')) return setting;
  const start = stated.slice(0, -1);
  const value = [...VERSIONS, DEFAULT_VIVADO_VERSION].findLast((each) => each.startsWith(start));
  if (value === undefined) return setting;
  const notice = `${location}: no exact version is named, so the core has the ports of v${value}. --pinout chooses others.`;
  return { ...setting, value, notice };
}

/** Cells in different parts of a block design may share a name, but modules may not. */
export function cellModuleName(path: string, allPaths: readonly string[]): string {
  const nameOf = (each: string): string => each.slice(each.lastIndexOf('/') + 1);
  const isShared = allPaths.filter((each) => nameOf(each) === nameOf(path)).length > 1;
  return isShared ? path.replace(/^\//, '').replaceAll('/', '_') : nameOf(path);
}

/** `strangers` are the other cores in the file, by their names in the catalogue. */
export function noCore(
  kind: string,
  file: string,
  strangers: readonly (readonly [name: string, location: string])[],
  fix: string,
): InputError {
  const [first] = strangers;
  if (first === undefined)
    return new InputError(file, `the ${kind} creates no ${VIVADO_CORE} core`, fix);
  const names =
    strangers
      .slice(0, 4)
      .map(([name]) => quote(name))
      .join(', ') + (strangers.length > 4 ? ' and more' : '');
  const others = strangers.length === 1 ? 'another core' : 'other cores';
  return new InputError(
    first[1],
    `this ${kind} is for ${others}, ${names}, and creates no ${VIVADO_CORE}`,
    fix,
  );
}
