/** A project's files in; its cores, all that swapping them would break, and a patch out. */
import { posix } from 'pathe';
import type { Layer } from '../../options/setting.js';
import { findCores, type Core } from './cores.js';
import type { Finding } from './findings.js';
import { usagesOf } from './hdl.js';
import { Hierarchy } from './hierarchy.js';
import { patchOf } from './patch.js';
import { netlistFindings, sourcesOf } from './sources.js';
import { checkListsOf, swapFindings } from './swap.js';
import type { Tree } from './tree.js';
import { ucfFindings } from './ucf.js';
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

function projectFindings(
  tree: Tree,
  cores: readonly Core[],
  { output, progress }: MigrationOptions,
): Finding[] {
  if (cores.every(({ built }) => built === undefined)) return [];
  progress('Reading the HDL');
  const usages = usagesOf(tree, cores);
  const hierarchy = new Hierarchy(usages);
  const swaps = [...usages].flatMap(([{ built, ...core }, usage]) => {
    if (built === undefined) return [];
    const pathOf = (path: string): string => posix.join(output, built.folder, path);
    return { ...core, built, pathOf, usage };
  });

  progress('Reading scripts and constraints');
  const sources = sourcesOf(tree, cores, hierarchy);
  const ofSwaps = swaps.flatMap((swap) => swapFindings(swap, cores, swap.usage, sources));
  return [
    ...sources.unread,
    ...ofSwaps,
    ...checkListsOf(sources, cores, swaps, ofSwaps),
    ...sources.scripts.flatMap((script) => xdcFindings(script, hierarchy)),
    ...sources.ucfs.flatMap((file) => ucfFindings(file, hierarchy)),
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
