/** Draws faulty designs. */
import { basename, dirname } from 'node:path';
import { elaborate } from '../../generator/hdl/index.js';
import type { Design } from '../../generator/hdl/ir.js';
import type { CoreOptions } from '../../generator/options/configuration.js';
import type { Random } from '../../sim/regression/random.js';
import { labelOf, legalCores } from '../../sim/regression/configurations.js';
import { elaborateCore } from '../../sim/regression/harness.js';
import { addressesOf, withFault, type FaultAddress } from './fault-address.js';
import { faultsOf } from './faults.js';
import { BLOCKS, CORES, type Block, type Part } from './subjects.js';

interface Faulty {
  /** Such as `receive/receive.ts:95 gmii_rx_er: in_error is inverted`. */
  readonly title: string;
  readonly file: string;
  readonly module: string;
  readonly address: FaultAddress;
  readonly original: Design;
  /** A new copy of the design, with the fault in it. */
  readonly build: () => Design;
  /** The same fault in the last other design that has its line of source. */
  readonly twin?: Mutant;
}

export type CoreMutant = Faulty & { readonly part: 'pcs'; readonly core: CoreOptions };
export type BlockMutant = Faulty & { readonly part: Exclude<Part, 'pcs'>; readonly block: Block };
export type Mutant = CoreMutant | BlockMutant;

function everyFaultIn(original: Design): Faulty[] {
  return original.modules.flatMap((module) =>
    addressesOf(faultsOf(module)).map(({ fault: { detail, origin }, address }) => {
      const place = `${basename(dirname(origin.location))}/${basename(origin.location)}`;
      return {
        title: `${place} ${detail}`,
        file: place.replace(/:\d+$/, ''),
        module: module.name,
        address,
        original,
        build: () => withFault(original, address),
      };
    }),
  );
}

function byTitle<Kind extends Faulty>(mutants: readonly Kind[]): Map<string, Kind[]> {
  const groups = new Map<string, Kind[]>();
  for (const mutant of mutants)
    groups.set(mutant.title, [...(groups.get(mutant.title) ?? []), mutant]);
  return groups;
}

/** A fault that several designs could have counts once, in the first. */
function eachOnce<Kind extends Mutant>(designs: readonly (readonly Kind[])[]): Kind[] {
  const grouped = designs.map(byTitle);
  return designs.flatMap((mutants, at) =>
    mutants.flatMap((mutant) => {
      const groups = grouped.map((each) => each.get(mutant.title) ?? []);
      if (groups.slice(0, at).some(({ length }) => length > 0)) return [];
      // A line may hold several faults of one title, which only their order tells apart.
      const [here = [], ...later] = groups.slice(at);
      const twin = later.findLast(({ length }) => length === here.length)?.[here.indexOf(mutant)];
      return [twin === undefined ? mutant : { ...mutant, twin }];
    }),
  );
}

export function coreMutants(): CoreMutant[] {
  const cores = legalCores();
  return eachOnce(
    CORES.flatMap((label) => cores.filter((core) => labelOf(core) === label)).map((core) =>
      everyFaultIn(elaborateCore(core)).map((faulty) => ({ ...faulty, part: 'pcs', core })),
    ),
  );
}

export function blockMutants(): BlockMutant[] {
  return eachOnce(
    BLOCKS.map((block) =>
      everyFaultIn(elaborate(block.top))
        .filter(({ file }) => dirname(file) === block.part)
        .map((faulty) => ({ ...faulty, part: block.part, block })),
    ),
  );
}

/** A file gets faults by the square root of its size, so that code tables do not outweigh the rest. */
export function draw<Kind extends Mutant>(
  mutants: readonly Kind[],
  count: number,
  random: Random,
): Kind[] {
  const taken = new Map<string, number>();
  const sizes = new Map<string, number>();
  for (const { file } of mutants) sizes.set(file, (sizes.get(file) ?? 0) + 1);
  const ranked = random.shuffled(mutants).map((mutant) => {
    const turn = (taken.get(mutant.file) ?? 0) + 1;
    taken.set(mutant.file, turn);
    return { mutant, rank: turn / Math.sqrt(sizes.get(mutant.file) ?? 1) };
  });
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, count)
    .map(({ mutant }) => mutant);
}
