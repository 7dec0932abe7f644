/** From all that a user gives to checked cores. The command line and the API both start here. */
import { checkBuildable, checkPart } from './buildable.js';
import type { Content } from './decode.js';
import { InputError, quote } from './errors.js';
import type { CoreSettings, Sources } from './formats/format.js';
import { readCores, readProject } from './formats/index.js';
import { withLvdsClocks } from './lvds-clocks.js';
import { resolveLayers } from './resolve.js';
import type { Resolved } from './resolved.js';
import { checkNotPointer } from './formats/limits.js';
import type { Layer } from './setting.js';

export interface InputFile {
  /** What messages call it. */
  readonly name: string;
  readonly content: Content;
}

/** Strongest first. */
export interface Inputs {
  readonly overrides: Layer;
  /** In any format. */
  readonly file: InputFile | undefined;
  readonly project: InputFile | undefined;
  /** Without it, a script's `source` is not followed, and gets a note. */
  readonly sources?: Sources;
  /** Only the PCS is wanted, so it does not matter whether its top module can be built. */
  readonly pcsOnly?: boolean;
}

export interface ResolvedCore extends Resolved {
  /** What the file alone says of this core. */
  readonly settings: Layer;
  readonly isFromXco: boolean;
}

/** Every core of the file, or with no file, one. Throws `InputError` unless all can be built. */
export function resolveInputs({
  overrides,
  file,
  project,
  sources,
  pcsOnly = false,
}: Inputs): ResolvedCore[] {
  const { cores, isXco } =
    file === undefined
      ? { cores: [{ location: '', settings: [] }], isXco: false }
      : readCores(file.content, file.name, sources);
  if (project !== undefined) checkNotPointer(project.content, project.name);
  const shared = project === undefined ? [] : readProject(project.content, project.name);
  const taken = new Map<string, string>();
  const all = cores.map(({ location, settings, notices = [] }: CoreSettings) => {
    const resolved = resolveLayers([overrides, settings, shared]);
    if (!pcsOnly) checkBuildable(resolved, file === undefined ? undefined : location);
    else if (file !== undefined) checkPart(resolved, location);
    const name = resolved.configuration.componentName;
    // VHDL and some file systems ignore letter case.
    const earlier = taken.get(name.toLowerCase());
    if (earlier !== undefined) {
      const cause = `this core and the one at ${earlier} are both named ${quote(name)}`;
      throw new InputError(location, cause, 'give each core a name of its own');
    }
    taken.set(name.toLowerCase(), location);
    return { ...resolved, notices: [...notices, ...resolved.notices], settings, isFromXco: isXco };
  });
  return withLvdsClocks(all, (core, layer) =>
    resolveLayers([overrides, core.settings, shared, layer]),
  );
}
