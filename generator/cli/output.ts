/** Compares a core's files with the output folder, and writes those that differ. */
import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isVivadoCore } from '../options/configuration.js';
import { InputError } from '../options/errors.js';
import { resolveLayers } from '../options/resolve.js';
import type { Layer } from '../options/setting.js';
import { lostSettings } from '../options/formats/xco/writer.js';
import { withChecksum, withUnixLineEnds } from '../project/checksum.js';
import { fileListPath, generateFiles, xcoPath } from '../project/generate.js';
import { checkCoresApart } from '../project/name-clash.js';
import { atPath } from '../tools/file-errors.js';
import type { Request } from './core-options.js';
import { editedAmong } from './output/edits.js';
import { hasBanner, isSameFile, textAt } from './output/folder.js';
import { otherCoresIn } from './output/other-cores.js';
import { remainingSteps, vendorFilesIn, type VendorFiles } from './output/vendor-folder.js';
import { folderName, notice, noticeCopies } from './report.js';
import { writeAllOrNothing, type SavedCopy } from './transaction.js';

export interface Output {
  /** Every file of the core, by its path in the output folder. */
  readonly files: ReadonlyMap<string, string>;
  /** Those that the folder lacked, or held with other content. */
  readonly stale: readonly string[];
}

const isInput = ({ input, directory }: Request, path: string): boolean =>
  input !== undefined && isSameFile(join(directory, path), input.path);

/** Whether `settings` give the request's core with no flag and no project file. */
function suffice(settings: Layer, { configuration }: Request): boolean {
  try {
    return isDeepStrictEqual(resolveLayers([settings]).configuration, configuration);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** An input that is also the stored XCO file is rewritten only to add what it lacks. */
function keepsInput(request: Request, stored: string): boolean {
  const { input, configuration } = request;
  if (input === undefined || !isInput(request, xcoPath(configuration))) return false;
  if (!input.isXco) {
    notice(`${input.path} is the input, and stays as it is, so no XCO file is stored.`);
    return true;
  }
  if (suffice(input.settings, request)) return true;
  const lost = lostSettings(input.settings, stored);
  if (lost.length > 0) {
    notice(
      `${input.path} is the input, and stays as it is because this run overrides its ${lost.join(', ')}. Edit it to keep the change.`,
    );
  }
  return lost.length > 0;
}

function compare(
  request: Request,
  vendor: VendorFiles,
  extraFiles: ReadonlyMap<string, string> = new Map(),
): Output {
  const { configuration, stated, directory, force } = request;
  const name = configuration.componentName;
  const coreFile = textAt(directory, `${name}.core`);
  const files = generateFiles(configuration, stated, {
    hasVendorExample: vendor.hasExample,
    hasOwnCoreFile: coreFile !== undefined && !hasBanner(coreFile),
    force,
  });
  for (const [path, text] of extraFiles) files.set(path, withChecksum(text, name));
  const stale = [...files].filter(
    ([path, text]) =>
      textAt(directory, path) !== text &&
      !(path === xcoPath(configuration) && keepsInput(request, text)),
  );
  return { files, stale: stale.map(([path]) => path) };
}

/** Generates the core and finds what is stale, apart from line ends. Writes nothing. */
export function compareOutput(request: Request): Output {
  const { directory, configuration } = request;
  const { files, stale } = compare(request, vendorFilesIn(directory, configuration));
  const differs = (path: string): boolean =>
    withUnixLineEnds(textAt(directory, path) ?? '') !== withUnixLineEnds(files.get(path) ?? '');
  const changed = stale.filter(differs);
  if (changed.length < stale.length)
    notice(
      `Other line ends do not count as a change: ${stale.length - changed.length} of the files have them.`,
    );
  return { files, stale: changed };
}

/** Refuses a module or a file that two cores of this run, or one and a core in the folder, would share. */
export function checkNoClash(outputs: readonly { request: Request; output: Output }[]): void {
  const directory = outputs[0]?.request.directory ?? '';
  const cores = outputs.map(({ request, output }) => ({
    name: request.configuration.componentName,
    files: output.files,
  }));
  const names = cores.map(({ name }) => name);
  checkCoresApart(cores, directory, otherCoresIn(directory, names));
}

/**
 * Refuses to write through a link. Unless the folder is known to be this core's, it also refuses
 * to write over a stranger's file, as the output folder may be a mistake.
 */
function checkReplaceable(request: Request, path: string, isCoresFolder: boolean): void {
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
    : force || isCoresFolder || hasBanner(textAt(directory, path));
  if (!isReplaceable && isInput(request, path))
    throw new InputError(
      target,
      'this is the input, and the output would replace it',
      'move it away, or choose another output folder with -o',
    );
  if (!isReplaceable) {
    throw new InputError(
      target,
      'pcsgen did not generate this file, and would replace it',
      'move it away, choose another output folder with -o, or allow it with --force, which keeps a copy',
    );
  }
}

/** Files of an earlier configuration can mislead a flow, but deleting them is left to the user. */
function noticeLeftovers(
  { configuration, directory }: Request,
  earlierList: string,
  { files, stale }: Output,
  isVendorFolder: boolean,
): void {
  const name = configuration.componentName;
  const listed = hasBanner(earlierList) ? earlierList.split(/\r?\n/) : [];
  const coreChanged = stale.some((path) => path === `${name}.v` || path === `${name}.vhd`);
  const netlists = [
    `${name}.edf`,
    `${name}/implement/${name}.edf`,
    `${name}_netlist.v`,
    ...(isVendorFolder ? [] : [`${name}.ngc`]),
  ];
  const leftovers = [...new Set([...listed, ...(coreChanged ? netlists : [])])].filter(
    (path) =>
      path.startsWith(name) &&
      /^\w+(?:[./-]\w+)*$/.test(path) &&
      !files.has(path) &&
      // The vendor's files may have come back to a path that the list names.
      (netlists.includes(path)
        ? existsSync(join(directory, path))
        : hasBanner(textAt(directory, path))),
  );
  if (leftovers.length > 0) {
    notice(
      `These files in ${folderName(directory)} belong to an earlier configuration, and were not deleted: ${leftovers.join(', ')}`,
    );
  }
}

/** On the run that replaces the vendor's core, and on later ones while its netlist is there. */
function noticeSteps(
  { configuration, directory }: Request,
  vendor: VendorFiles,
  { files }: Output,
): void {
  const name = configuration.componentName;
  if (!vendor.hasCore && !existsSync(join(directory, `${name}.ngc`))) return;
  if (isVivadoCore(configuration)) {
    notice(
      `This folder held the vendor's ${name}. In your project, remove that core, and add pcsgen's as ${join(directory, name, 'README.md')} says. Vivado would overwrite ${name}.veo if it generated its own again.`,
    );
    return;
  }
  const paths = [...files.keys()];
  const isKept =
    vendor.hasExample && !paths.some((path) => path.startsWith(`${name}/example_design/`));
  const kept = isKept ? ` ${join(directory, name, 'example_design')} stays the vendor's.` : '';
  const steps = remainingSteps(directory, configuration, paths);
  notice(
    [
      `The core in this CORE Generator folder is now pcsgen's.${kept} To finish:`,
      ...steps.map((step, index) => `  ${index + 1}. ${step}`),
    ].join('\n'),
  );
}

/** One core to write, with `extraFiles` such as netlists. */
export interface Order {
  readonly request: Request;
  readonly extraFiles?: ReadonlyMap<string, string> | undefined;
}

export interface Written extends Output {
  readonly saved: readonly SavedCopy[];
}

/**
 * Generates the cores of one run into their output folder: all the files of all, or nothing.
 * The caller holds the folder's lock.
 */
export function writeOutputs<Each extends Order>(orders: readonly Each[]): (Each & Written)[] {
  const compared = orders.map((order) => {
    const { request, extraFiles } = order;
    const vendor = vendorFilesIn(request.directory, request.configuration);
    return { order, request, vendor, output: compare(request, vendor, extraFiles) };
  });
  checkNoClash(compared);
  const plans = compared.map(({ order, request, vendor, output }) => {
    const { directory, configuration } = request;
    const changes = new Map([...output.files].filter(([path]) => output.stale.includes(path)));
    const list = textAt(directory, fileListPath(configuration));
    for (const path of changes.keys())
      checkReplaceable(request, path, vendor.isVendorFolder || list !== undefined);
    const edited = changes.size === 0 ? [] : editedAmong(directory, configuration, changes);
    return { order, vendor, output, changes, list, edited };
  });

  const directory = orders[0]?.request.directory ?? '';
  const all = new Map(plans.flatMap(({ changes }) => [...changes]));
  const copies =
    all.size === 0
      ? []
      : writeAllOrNothing(
          directory,
          all,
          plans.flatMap(({ edited }) => edited),
        );
  noticeCopies(directory, copies);
  return plans.map(({ order, vendor, output, changes, list = '' }) => {
    if (changes.size > 0) noticeLeftovers(order.request, list, output, vendor.isVendorFolder);
    if (vendor.isVendorFolder) noticeSteps(order.request, vendor, output);
    return { ...order, ...output, saved: copies.filter(({ file }) => changes.has(file)) };
  });
}
