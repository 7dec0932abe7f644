/** A project's files in; its cores, all that swapping them would break, and a patch out. */
import { posix } from 'pathe';
import { OUR_NAME } from '../../options/formats/tcl/vivado.js';
import type { Layer } from '../../options/setting.js';
import { findCores, isVendorOutput, type Core } from './cores.js';
import { findingAt, type Finding, type TextFile } from './findings.js';
import { hdlFindings, usagesOf } from './hdl.js';
import { Hierarchy } from './hierarchy.js';
import { patchOf } from './patch.js';
import {
  buildFileFindings,
  checkListFindings,
  creationFindings,
  instructionsFor,
  mentionFindings,
  mentionOf,
  type Script,
  type Swap,
} from './scripts.js';
import { statementsOf } from './statements.js';
import { nearest, pathsOf, textIn, withoutComments, type Tree } from './tree.js';
import { ucfFindings } from './ucf.js';
import { LANDMARK } from './vendor-cells.js';
import { xdcFindings } from './xdc.js';

export interface MigrationOptions {
  /** The output folder, from the project's. */
  readonly output: string;
  /** The part, for cores whose files name none. */
  readonly device: Layer;
  readonly progress: (text: string) => void;
}

export interface Migration {
  readonly cores: readonly Core[];
  /** By file and line. */
  readonly findings: readonly Finding[];
  readonly patch: Uint8Array;
}

/** The vendor's constraints for a core, which go with it, also where a project keeps a copy. */
const isVendorConstraints = ({ path, text }: TextFile, cores: readonly Core[]): boolean =>
  cores.some(({ name }) =>
    new RegExp(`^${name.replace(/\W/g, '.')}(?:_\\w+)?\\.xdc$`).test(posix.basename(path)),
  ) && /Copyright.*(?:Xilinx|Advanced Micro)|please do not relax/i.test(text);

/** A netlist holds no configuration that can be read, so its core needs its file. */
function netlistFindings(tree: Tree, cores: readonly Core[]): Finding[] {
  const name = /(?<!ten_)gig_eth(?:ernet)?_pcs_pma/;
  return pathsOf(tree, 'netlist').flatMap((file) => {
    const { name: stem, ext } = posix.parse(file);
    if (cores.some((core) => core.name === stem)) return [];
    if (
      !name.test(stem) &&
      !(/^\.ed/i.test(ext) && /\bgig_eth\w+_pcs_pma_v\d/.test(textIn(tree, file)))
    )
      return [];
    const message =
      "This netlist holds the vendor's core, but not its options. Generate the core from its .xci, .xco or Tcl file, or with 'pcsgen init', and build it from source in place of the netlist.";
    return { file, line: 1, kind: 'action', message };
  });
}

/** Whether a script builds a generated file. The core's file list has all but the support modules. */
function lists({ text }: TextFile, { name, pathOf }: Swap, path: string): boolean {
  const code = withoutComments(text);
  if (!path.includes('/support/')) return code.includes(`${name}.f`) || code.includes(pathOf(path));
  return code.includes(path) || code.includes(`${posix.dirname(path)}/*`);
}

/** What brings one core into the project. `isAlone` if no other core comes from the same command. */
function swapFindings(
  swap: Swap,
  scripts: Script[],
  buildFiles: TextFile[],
  isAlone: boolean,
): Finding[] {
  const { name, file, line, commands, built } = swap;
  const own = scripts.find(({ path }) => path === file);
  const creation = own !== undefined && isAlone ? creationFindings(swap, own) : undefined;
  const isHandled = (each: Finding): boolean =>
    creation?.some((other) => other.file === each.file && other.line === each.line) === true;
  // A script is changed in full or not at all.
  const others = commands !== undefined && creation === undefined ? [] : scripts;
  const mentions = [
    ...others.flatMap((script) => mentionFindings(swap, script)).filter((each) => !isHandled(each)),
    ...buildFiles.flatMap((each) => buildFileFindings(swap, each)),
  ];
  const here = (kind: Finding['kind'], message: string): Finding => ({ file, line, kind, message });
  const findings = [...(creation ?? []), ...mentions];

  const isAdded = [...scripts, ...buildFiles].some(({ text }) =>
    [
      `${name}/add.tcl`,
      `${name}/${name}.xdc`,
      `${name}/${name}.f`,
      `pcsgen:ip:${name}_ip`,
      `pcsgen:ethernet:${name}`,
    ].some((mark) => withoutComments(text).includes(mark)),
  );
  if (creation === undefined && (commands !== undefined || (mentions.length === 0 && !isAdded)))
    findings.push(here('action', instructionsFor(swap)));
  const createLine = commands?.create.source.text.slice(commands.create.start, commands.create.end);
  if (
    creation !== undefined &&
    createLine?.includes('-dir') === true &&
    !mentions.some(({ kind }) => kind === 'patched')
  )
    findings.push(
      here(
        'action',
        `The script no longer writes ${name}.xci. Where your build reads that file, source ${swap.pathOf(`${name}/add.tcl`)}.`,
      ),
    );
  const deviceTree = `${name}/${name}.dtsi`;
  if (swap.isCell && built.files.has(deviceTree))
    findings.push(
      here(
        'note',
        `The device-tree generator writes no PHY node for pcsgen's core. For Linux or U-Boot, include ${swap.pathOf(deviceTree)}.`,
      ),
    );
  return findings;
}

function projectFindings(
  tree: Tree,
  cores: readonly Core[],
  { output, progress }: MigrationOptions,
): Finding[] {
  const swaps = cores.flatMap((core): [Core, Swap][] => {
    const { built } = core;
    if (built === undefined) return [];
    return [[core, { ...core, built, pathOf: (path) => posix.join(output, built.folder, path) }]];
  });
  if (swaps.length === 0) return [];
  progress('Reading the HDL');
  const usages = usagesOf(tree, cores);
  const hierarchy = new Hierarchy(usages);

  progress('Reading scripts and constraints');
  const mentions = swaps.map(([{ name }]) => mentionOf(name));
  const filesOf = (paths: string[], wanted: (text: string) => boolean): TextFile[] =>
    paths.flatMap((path) => {
      const file = { path, text: textIn(tree, path) };
      const isSkipped = !wanted(file.text) || cores.some((core) => isVendorOutput(core, path));
      return isSkipped || isVendorConstraints(file, cores) ? [] : file;
    });
  const namesCore = (text: string): boolean =>
    OUR_NAME.test(text) || cores.some(({ name }) => text.includes(name));
  const buildFiles = filesOf(pathsOf(tree, 'build'), namesCore);
  const findings: Finding[] = [];
  const isOfInterest = (text: string): boolean =>
    namesCore(text) || LANDMARK.test(text) || /get_(?:cells|pins|nets|clocks)/.test(text);
  const scripts = filesOf(pathsOf(tree, 'tcl'), isOfInterest).flatMap((file) => {
    const statements = statementsOf(file);
    if (statements !== undefined) return { ...file, statements };
    const offsets = [LANDMARK, ...mentions]
      .map((each) => file.text.search(each))
      .filter((at) => at >= 0);
    if (offsets.length > 0)
      findings.push(
        findingAt(
          file,
          Math.min(...offsets),
          "This file is not valid Tcl, so check what it says of the vendor's core by hand.",
        ),
      );
    return [];
  });

  const ofSwaps = swaps.map(([core, swap]) => {
    const isNear = ({ path }: TextFile): boolean => nearest(cores, path).includes(core);
    const isAlone = cores.every(
      (other) => other === core || other.file !== core.file || other.line !== core.line,
    );
    // A file that is as near to another core of this name may mean that one.
    const isShared = (path: string): boolean =>
      path !== core.file &&
      nearest(cores, path).some(
        (other) => other.name === core.name && other.built?.folder !== core.built?.folder,
      );
    const found = swapFindings(
      swap,
      scripts.filter(isNear),
      buildFiles.filter(isNear),
      isAlone,
    ).map((each): Finding =>
      each.edits !== undefined && isShared(each.file)
        ? {
            file: each.file,
            line: each.line,
            kind: 'action',
            message: `If this means the core of ${core.file}: ${instructionsFor(swap)}`,
          }
        : each,
    );
    const isListed = (path: string): boolean =>
      [...scripts, ...buildFiles].some((file) => isNear(file) && lists(file, swap, path));
    const usage = usages.get(core);
    return {
      swap,
      found: [
        ...found,
        ...(usage === undefined ? [] : hdlFindings(core, usage, swap.pathOf, isListed)),
      ],
    };
  });
  const checkLists = scripts.flatMap((script) => {
    const patched = ofSwaps.filter(
      ({ swap, found }) =>
        swap.file === script.path &&
        found.some(({ line, edits }) => line === swap.line && edits !== undefined),
    );
    const isWhole =
      patched.length > 0 &&
      patched.length === cores.filter(({ file }) => file === script.path).length;
    return isWhole
      ? checkListFindings(
          script,
          patched.map(({ swap }) => swap),
        )
      : [];
  });
  return [
    ...findings,
    ...ofSwaps.flatMap(({ found }) => found),
    ...checkLists,
    ...scripts.flatMap((script) => xdcFindings(script, hierarchy)),
    ...filesOf(pathsOf(tree, 'ucf'), Boolean).flatMap((file) => ucfFindings(file, hierarchy)),
  ];
}

export function planMigration(tree: Tree, options: MigrationOptions): Migration {
  const { cores, findings: refusals } = findCores(tree, options.device, options.progress);
  const all = [
    ...refusals,
    ...netlistFindings(tree, cores),
    ...projectFindings(tree, cores, options),
  ];
  // Two files that describe the one core lead to the same findings.
  const findings = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()].sort(
    (one, other) =>
      one.file === other.file ? one.line - other.line : one.file < other.file ? -1 : 1,
  );
  return { cores, findings, patch: patchOf(tree, findings) };
}
