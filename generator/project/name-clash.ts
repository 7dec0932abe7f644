/** Refuses a component name that clashes with something else in the output, or with another core. */
import { listAssets } from '#assets';
import { declarationsOf, instancesOf } from '../hdl/queries.js';
import { InputError } from '../options/errors.js';
import type { Project } from './design.js';
import { modelNames } from './models.js';

function refuseIfAmong(
  name: string,
  others: readonly string[],
  owner: string,
  location: string,
): void {
  // VHDL ignores letter case, and so do some file systems.
  if (others.some((other) => other.toLowerCase() === name.toLowerCase())) {
    const cause = `'${name}' is also the name of ${owner}`;
    throw new InputError(location, cause, 'choose another component name');
  }
}

export function checkAgainstLibrary(name: string, location: string): void {
  // Each module of the bench has a file of its own name.
  const bench = listAssets('sim/bench').map((file) => file.replace(/\.v$/, ''));
  const modules = ['demo_tb', ...bench, ...modelNames()];
  refuseIfAmong(name, modules, 'a primitive or a module of the simulation', location);
}

/** In VHDL a component shares one name space with the signals and instances beside it. */
export function checkAgainstBlock(
  { configuration, core, design }: Project,
  location: string,
): void {
  if (configuration.language !== 'vhdl') return;
  const neighbours = design.modules
    .filter((module) => instancesOf(module).some(({ target }) => target === core))
    .flatMap(declarationsOf)
    .map(({ name }) => name);
  refuseIfAmong(core.name, neighbours, 'a signal or instance of the block level', location);
}

/** A core's files, by their paths in the output folder. */
export interface CoreFiles {
  readonly name: string;
  readonly files: ReadonlyMap<string, string>;
}

/** The modules or entities that a generated source defines. */
export const modulesIn = (text: string): string[] =>
  [...text.matchAll(/^(?:module|entity) (\w+)/gm)].flatMap((match) => match[1] ?? []);

/** Folders whose modules reach a design only if its user picks them, and so may be named like another core's. */
const OPTIONAL_FOLDER = /^\w+\/(?:simulation|ip|\w+\/support)\//;

function designModulesOf({ files }: CoreFiles): { module: string; isVhdl: boolean }[] {
  return [...files]
    .filter(([path]) => /\.(?:v|vhd)$/.test(path) && !OPTIONAL_FOLDER.test(path))
    .flatMap(([path, text]) =>
      modulesIn(text).map((module) => ({ module, isVhdl: path.endsWith('.vhd') })),
    );
}

/** What both cores have, as the end of a sentence. */
function clashOf(one: CoreFiles, other: CoreFiles): string | undefined {
  // Windows and macOS ignore letter case in paths.
  const paths = new Set([...other.files.keys()].map((path) => path.toLowerCase()));
  const path = [...one.files.keys()].find((each) => paths.has(each.toLowerCase()));
  if (path !== undefined)
    return `have the file ${path}${other.files.has(path) ? '' : ', apart from letter case'}`;

  const theirs = designModulesOf(other);
  for (const { module, isVhdl } of designModulesOf(one)) {
    for (const their of theirs) {
      if (module === their.module) return `define the ${isVhdl ? 'entity' : 'module'} ${module}`;
      if ((isVhdl || their.isVhdl) && module.toLowerCase() === their.module.toLowerCase())
        return `define ${module}, as VHDL ignores letter case`;
    }
  }
  return undefined;
}

/** Refuses cores that cannot share a folder and a design, with each other or with those `present`. */
export function checkCoresApart(
  cores: readonly CoreFiles[],
  location: string,
  present: readonly CoreFiles[] = [],
): void {
  cores.forEach((core, index) => {
    for (const other of [...present, ...cores.slice(0, index)]) {
      const clash = clashOf(core, other);
      if (clash === undefined) continue;
      const fix = present.includes(other)
        ? `${other.name} is already in this folder: give ${core.name} another component name, or delete the files of ${other.name}`
        : 'rename one of them';
      throw new InputError(location, `the cores ${other.name} and ${core.name} both ${clash}`, fix);
    }
  });
}
