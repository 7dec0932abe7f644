/** Compares a core's files with the output folder, and writes those that differ. */
import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../options/errors.js';
import { lostSettings } from '../options/xco-writer.js';
import { GENERATED_MARK } from '../project/banner.js';
import { fileListPath, generateFiles, xcoPath } from '../project/generate.js';
import type { Request } from './core-options.js';
import { atPath } from './failure.js';
import { notice } from './report.js';
import { writeAllOrNothing } from './transaction.js';

export interface Output {
  /** Every file of the core, by its path in the output folder. */
  readonly files: ReadonlyMap<string, string>;
  /** Those that the folder lacked, or held with other content. */
  readonly stale: readonly string[];
}

/** The text of the regular file at `path`, if there is one. */
function textAt(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  return atPath(path, 'read', () =>
    lstatSync(realpathSync(path)).isFile() ? readFileSync(path, 'utf8') : undefined,
  );
}

function isInput({ input, directory }: Request, path: string): boolean {
  const target = join(directory, path);
  return (
    input !== undefined &&
    existsSync(target) &&
    existsSync(input.path) &&
    realpathSync.native(target) === realpathSync.native(input.path)
  );
}

/** The paths that the last run listed, be it ours or CORE Generator's. They are never acted on. */
function listedEarlier({ directory, configuration }: Request): Set<string> {
  const text = textAt(join(directory, fileListPath(configuration))) ?? '';
  return new Set(text.split('\n').map((line) => line.trim().replaceAll('\\', '/')));
}

/** Generates the core and finds what is stale. Writes nothing. */
export function compareOutput(
  request: Request,
  extraFiles: ReadonlyMap<string, string> = new Map(),
): Output {
  const { configuration, stated, directory, input } = request;
  const files = new Map([...generateFiles(configuration, stated), ...extraFiles]);
  const stale = new Set(
    [...files.keys()].filter((path) => textAt(join(directory, path)) !== files.get(path)),
  );

  const xco = xcoPath(configuration);
  if (input !== undefined && stale.has(xco) && isInput(request, xco)) {
    const lost = lostSettings(input.settings, files.get(xco) ?? '');
    if (lost.length > 0) {
      stale.delete(xco);
      notice(
        `${input.path} is the input, and stays as it is because this run overrides its ${lost.join(', ')}. Edit it to keep the change.`,
      );
    }
  }
  return { files, stale: [...stale] };
}

/** Refuses to write through a link, or over anything but an earlier run's file. */
function checkReplaceable(request: Request, path: string, listed: ReadonlySet<string>): void {
  const { configuration, directory, force } = request;
  const names = path.split('/');
  const target = join(directory, path);
  for (let depth = 1; depth <= names.length; depth++) {
    const step = join(directory, ...names.slice(0, depth));
    const entry = atPath(step, 'write', () => lstatSync(step, { throwIfNoEntry: false }));
    if (entry === undefined) return;
    const wanted = step === target ? 'file' : 'folder';
    if (wanted === 'file' ? entry.isFile() : entry.isDirectory()) continue;
    throw new InputError(
      step,
      `the output needs a ${wanted} here, but this is ${entry.isSymbolicLink() ? 'a symbolic link' : 'not one'}`,
      'move it away, or choose another output folder with -o',
    );
  }
  const isReplaceable = isInput(request, path)
    ? path === xcoPath(configuration)
    : force ||
      listed.has(path) ||
      path === fileListPath(configuration) ||
      textAt(target)?.slice(0, 1000).includes(GENERATED_MARK) === true;
  if (!isReplaceable) {
    throw new InputError(
      target,
      'pcsgen did not generate this file, and would replace it',
      'move it away, choose another output folder with -o, or allow it with --force',
    );
  }
}

/** Files of an earlier configuration can mislead a flow, but deleting them is left to the user. */
function leftoversOf(
  { configuration, directory }: Request,
  listed: ReadonlySet<string>,
  { files, stale }: Output,
): string[] {
  const name = configuration.componentName;
  const coreChanged = stale.some((path) => path === `${name}.v` || path === `${name}.vhd`);
  const netlists = [`${name}.edf`, `${name}_netlist.v`, `${name}.ngc`];
  return [...new Set([...listed, ...(coreChanged ? netlists : [])])].filter(
    (path) =>
      path.startsWith(name) &&
      /^\w+(?:[./-]\w+)*$/.test(path) &&
      !files.has(path) &&
      existsSync(join(directory, path)),
  );
}

/** Generates the core into the output folder, with `extraFiles` such as netlists: all or nothing. */
export function writeOutput(request: Request, extraFiles?: ReadonlyMap<string, string>): Output {
  const output = compareOutput(request, extraFiles);
  const { files, stale } = output;
  if (stale.length === 0) return output;

  const listed = listedEarlier(request);
  for (const path of stale) checkReplaceable(request, path, listed);
  writeAllOrNothing(
    request.directory,
    new Map([...files].filter(([path]) => stale.includes(path))),
  );

  const leftovers = leftoversOf(request, listed, output);
  if (leftovers.length > 0) {
    notice(
      `These files in ${request.directory} belong to an earlier configuration, and were not deleted: ${leftovers.join(', ')}`,
    );
  }
  return output;
}
