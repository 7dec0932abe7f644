/** Finds every configuration of the core in a project, and generates it. */
import { posix } from 'pathe';
import { checkBuildable } from '../../options/buildable.js';
import { InputError } from '../../options/errors.js';
import type { CoreSettings } from '../../options/formats/format.js';
import { readCores, readProject } from '../../options/formats/index.js';
import { tcl } from '../../options/formats/tcl/index.js';
import { OUR_NAME } from '../../options/formats/tcl/vivado.js';
import { resolveLayers } from '../../options/resolve.js';
import type { Resolved } from '../../options/resolved.js';
import type { Layer } from '../../options/setting.js';
import { generateFiles } from '../generate.js';
import type { Finding } from './findings.js';
import { isWithin, lineAt, pathsOf, textIn, withoutComments, type Tree } from './tree.js';

export interface Built extends Resolved {
  /** Within the output folder. */
  readonly folder: string;
  readonly files: ReadonlyMap<string, string>;
}

export interface Core {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly commands: CoreSettings['commands'];
  /** It is a cell of a block design. */
  readonly isCell: boolean;
  /** Undefined if pcsgen refuses the configuration. The vendor's core then stays. */
  readonly built: Built | undefined;
}

const ISE_TITLE = /1000BASE-X_PCS\/PMA/i;
const PART = /^.*part.*?\b(x[caq](?:7[akvsz]|[akvz]u)\w+-[\w-]+)/gim;
/** Where a script's `source` commands see the project. Nothing outside it can be read. */
const ROOT = '/project';

function placeOf(location: string, otherwise: string): { file: string; line: number } {
  const [, file = otherwise, line = 1] = /^(.*):(\d+)$/.exec(location) ?? [];
  // A member of an .xcix file has no place of its own.
  return file.startsWith(otherwise) && file !== otherwise
    ? { file: otherwise, line: 1 }
    : { file, line: Number(line) };
}

/** The readers' messages offer flags that only `generate` has. */
const forMigration = (message: string): string =>
  message.replace(/--(?:pinout|set|family|board)\b/, 'pcsgen generate $&');

function refusal(error: unknown, file: string, subject: string): Finding {
  if (!(error instanceof InputError)) throw error;
  const reason = error.message.slice(error.location.length + 2).replace('\n  fix:', '. Fix:');
  return {
    ...placeOf(error.location, file),
    kind: 'action',
    message: `${subject}: ${forMigration(reason)}.`,
  };
}

/** The scripts that name the core, and then those that source them, which may set the part. */
function scriptsToRead(tree: Tree): { own: string[]; outer: string[] } {
  const own: string[] = [];
  const sourcing = new Map<string, string>();
  for (const path of pathsOf(tree, 'tcl').filter((each) => /\.tcl\b/i.test(each))) {
    const text = withoutComments(textIn(tree, path));
    if (OUR_NAME.test(text)) own.push(path);
    else sourcing.set(path, text.match(/\bsource\s.*/g)?.join('\n') ?? '');
  }
  const reached = new Set(own);
  for (const inner of reached)
    for (const [path, text] of sourcing)
      if (text.includes(posix.basename(inner))) reached.add(path);
  return { own, outer: [...reached].slice(own.length) };
}

/** What each file says, by core. A script that is read from one that sources it knows more. */
function readAll(tree: Tree, findings: Finding[]): { file: string; readings: CoreSettings[] }[] {
  const known = new Set(tree.paths);
  const sources = {
    folder: ROOT,
    read: (path: string) => {
      const name = posix.relative(ROOT, path);
      const content = known.has(name) && textIn(tree, name) !== '' ? tree.read(name) : undefined;
      return content === undefined ? undefined : { name, content };
    },
  };
  const { own, outer } = scriptsToRead(tree);
  const configurations = pathsOf(tree, 'configuration').filter((path) => {
    if (/\.xcix$/i.test(path)) return true;
    const text = textIn(tree, path);
    return OUR_NAME.test(text) || ISE_TITLE.test(text) || text.startsWith('version https:');
  });
  const byPlace = new Map<string, { file: string; from: string; core: CoreSettings }[]>();
  const errors = new Map<string, Finding>();
  for (const path of [...configurations, ...own, ...outer]) {
    const content = tree.read(path) ?? '';
    try {
      const cores = configurations.includes(path)
        ? readCores(content, path).cores
        : tcl.read(content, path, sources);
      for (const core of cores) {
        const { file } = placeOf(core.location, path);
        byPlace.set(core.location, [
          ...(byPlace.get(core.location) ?? []),
          { file, from: path, core },
        ]);
      }
    } catch (error) {
      const finding = refusal(error, path, 'This file cannot be read for the core');
      if (!outer.includes(path) && !/for another core|creates no /.test(finding.message))
        errors.set(path, finding);
    }
  }
  const found = [...byPlace.values()].flatMap((all) => {
    const fromOutside = all.filter(({ file, from }) => from !== file);
    const best = fromOutside.length > 0 ? fromOutside : all;
    return [...new Set(best.map(({ core }) => nameIn(core)))].map((name) => ({
      file: all[0]?.file ?? '',
      readings: best.flatMap(({ core }) => (nameIn(core) === name ? core : [])),
    }));
  });
  for (const [path, error] of errors)
    if (!found.some(({ file }) => file === path)) findings.push(error);
  return found;
}

const nameIn = ({ settings }: CoreSettings): string =>
  settings.find(({ key }) => key === 'component_name')?.value ?? 'The core';

const namesPart = (settings: Layer): boolean =>
  settings.some(({ key, hangsOn }) => /^device(?:family)?$/.test(key) && hangsOn === undefined);

/** Every part that a script or a build file names. */
function partsIn(tree: Tree): Layer {
  return pathsOf(tree, 'build', 'tcl').flatMap((path) => {
    const text = withoutComments(textIn(tree, path));
    return [...text.matchAll(PART)].map(({ 1: value = '', index }) => ({
      key: 'device',
      value: value.toLowerCase(),
      location: `${path}:${lineAt(text, index)}`,
    }));
  });
}

/** The part in the nearest folder that names any, if it names only one. */
function partNear(file: string, parts: Layer): Layer {
  for (let folder = posix.dirname(file); ; folder = posix.dirname(folder)) {
    const near = parts.filter(({ location }) => isWithin(folder, location));
    const [first] = near;
    if (first !== undefined && near.every(({ value }) => value === first.value)) {
      const notice = `The part ${first.value} is taken from ${first.location}. --device names another.`;
      return [{ ...first, notice }];
    }
    if (first !== undefined || folder === '.') return [];
  }
}

const keyOf = ({ configuration }: Resolved): string => JSON.stringify(configuration);

/** `device` is for the cores whose files name no part. */
export function findCores(
  tree: Tree,
  device: Layer,
  progress: (text: string) => void,
): { cores: Core[]; findings: Finding[] } {
  const findings: Finding[] = [];
  let parts: Layer | undefined;
  const resolve = (file: string, { settings, location, notices = [] }: CoreSettings): Resolved => {
    const cgp = posix.join(posix.dirname(file), 'coregen.cgp');
    const hasProject = /\.xco$/i.test(file) && tree.paths.includes(cgp);
    const project = hasProject ? readProject(tree.read(cgp) ?? '', cgp) : [];
    let part: Layer = [];
    if (!namesPart([...settings, ...project]))
      part = device.length > 0 ? device : partNear(file, (parts ??= partsIn(tree)));
    const resolved = resolveLayers([part, settings, project]);
    checkBuildable(resolved, location);
    const own = resolved.target.part.device ?? '';
    const isOverruled = device.some(({ value }) => !value.toLowerCase().startsWith(own));
    const kept = isOverruled
      ? [`The file names ${own}, so --device does not apply to this core.`]
      : [];
    return { ...resolved, notices: [...notices, ...resolved.notices, ...kept] };
  };

  const generated = new Map<string, ReadonlyMap<string, string>>();
  const found = readAll(tree, findings).flatMap(({ file, readings: [first, ...others] }) => {
    if (first === undefined) return [];
    const { location, commands } = first;
    const isCell =
      /\.bd$/i.test(file) ||
      commands?.create.source.text.startsWith('create_bd_cell', commands.create.start) === true;
    const core = { name: nameIn(first), ...placeOf(location, file), commands, isCell };
    try {
      progress(`Generating ${core.name} from ${file}`);
      const resolved = resolve(file, first);
      const key = keyOf(resolved);
      if (others.some((other) => keyOf(resolve(file, other)) !== key))
        throw new InputError(
          location,
          'the scripts that source this one configure it in different ways',
          "run 'pcsgen generate' on each of them",
        );
      const files = generated.get(key) ?? generateFiles(resolved.configuration, resolved.stated);
      generated.set(key, files);
      for (const notice of resolved.notices) {
        const message = forMigration(notice.replace(`${location}: `, ''));
        findings.push({ file, line: core.line, kind: 'note', message });
      }
      return { ...core, name: resolved.configuration.componentName, key, resolved, files };
    } catch (error) {
      findings.push(refusal(error, file, `${core.name} is not generated, and stays the vendor's`));
      return { ...core, key: location, resolved: undefined, files: undefined };
    }
  });

  // Different cores of one name go into folders that are named after their files.
  const cores = found.map(({ key, resolved, files, ...core }): Core => {
    const rivals = found.filter(
      (other) => other.name.toLowerCase() === core.name.toLowerCase() && other.key !== key,
    );
    const own = posix.dirname(core.file);
    const isShared = rivals.some(({ file }) => posix.dirname(file) === own);
    const apart = isShared ? `${core.file.replace(/\.(?=\w+$)/, '_')}_${core.line}` : own;
    const folder = rivals.length === 0 ? '.' : apart;
    return { ...core, built: resolved === undefined ? undefined : { ...resolved, files, folder } };
  });
  return { cores, findings };
}

/** Whether the vendor's tool generated this file for the core. Users' copies elsewhere are not. */
export function isVendorOutput({ name, file }: Core, path: string): boolean {
  const folder = posix.dirname(file);
  if (posix.basename(path).startsWith(`${name}_example_design.`)) return true;
  if (!/\.(?:xcix?|xco)$/i.test(file) || !isWithin(folder, path)) return false;
  const inner = posix.relative(`/${folder}`, `/${path}`);
  const isOwnFolder = posix.basename(folder) === name;
  const rest = inner.startsWith(name) ? inner.slice(name.length) : '';
  return (
    (isOwnFolder && /^(?:synth|sim|hdl|doc|ip_\d+|gig_eth\w+_v\d\w*)\//.test(inner)) ||
    /^(?:_(?:ooc|board|clocks|stub|sim_netlist|funcsim|xmdf|mod))?\.(?:xdc|v|vhdl?|xise|ncf)$|^_xmdf\.tcl$/.test(
      rest,
    ) ||
    /^\/(?:implement|simulation|synth|sim|ip_\d+)\/|^\/example_design\/.*\.(?:[ux]cf|xdc)$/.test(
      rest,
    )
  );
}
