import { countCells, type CellCounts } from '../../generator/tools/cell-counts.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { runYosysJob } from '../../generator/tools/yosys.js';
import { CORES, TOP, verilogOf, type CoreName } from './cores.js';
import type { Row } from './measure.js';

interface Budget {
  readonly core: CoreName;
  readonly family: 'xc4v' | 'xc5v';
  readonly flipFlops: number;
  /** The count depends on the mapper, so each has its own: Yosys 0.23, and the one in package-lock.json. */
  readonly luts: Readonly<Record<Mapper, number>>;
}

export type Mapper = 'system' | 'bundled';

/** The most that each core may take. None may take a block RAM. */
export const BUDGETS: readonly Budget[] = [
  {
    core: 'RocketIO, MDIO and negotiation',
    family: 'xc5v',
    flipFlops: 345,
    luts: { system: 375, bundled: 375 },
  },
  {
    core: 'RocketIO, neither',
    family: 'xc5v',
    flipFlops: 128,
    luts: { system: 150, bundled: 150 },
  },
  {
    core: 'TBI, MDIO and negotiation',
    family: 'xc4v',
    flipFlops: 485,
    luts: { system: 650, bundled: 650 },
  },
];

/** The system's Yosys if it is the version that the published figures come from. */
export async function mapperAtHand(): Promise<Mapper> {
  return (await runOrThrow('yosys', ['-V'])).startsWith('Yosys 0.23 ') ? 'system' : 'bundled';
}

export interface MappedCell {
  readonly type: string;
  readonly port_directions?: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, (number | string)[]>>;
}

/** A flat module, as Yosys writes it in JSON. */
export interface Mapped {
  readonly cells: Readonly<Record<string, MappedCell>>;
  readonly netnames: Readonly<Record<string, { readonly bits: (number | string)[] }>>;
}

/** Module `TOP` of `verilog`, mapped to the cells of `family`. */
export async function mapped(verilog: string, family: string, mapper: Mapper): Promise<Mapped> {
  const netlist = await runYosysJob({
    program: mapper === 'system' ? 'yosys' : undefined,
    files: { 'core.v': verilog },
    commands: [
      'read_verilog core.v',
      `synth_xilinx -family ${family} -flatten -noiopad -top ${TOP}`,
      'write_json core.json',
    ],
    result: 'core.json',
  });
  return (JSON.parse(netlist) as { modules: Record<typeof TOP, Mapped> }).modules[TOP];
}

export function cellsByType({ cells }: Mapped): Record<string, number> {
  const byType: Record<string, number> = {};
  for (const { type } of Object.values(cells)) byType[type] = (byType[type] ?? 0) + 1;
  return byType;
}

/** The cells of module `TOP` in `verilog`, by type. */
export async function cellsOf(
  verilog: string,
  family: string,
  mapper: Mapper,
): Promise<Record<string, number>> {
  return cellsByType(await mapped(verilog, family, mapper));
}

export async function sizeOf({ core, family }: Budget, mapper: Mapper): Promise<CellCounts> {
  return countCells(await cellsOf(verilogOf(CORES[core]), family, mapper));
}

export async function size(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const mapper of new Set([await mapperAtHand(), 'bundled'] as const)) {
    for (const budget of BUDGETS) {
      const { luts, flipFlops, lutRams, blockRams } = await sizeOf(budget, mapper);
      rows.push({
        measure: `${budget.core}, ${budget.family}, ${mapper} Yosys`,
        result: `${luts} LUT, ${flipFlops} FF, ${lutRams} LUT RAM, ${blockRams} block RAM`,
      });
    }
  }
  return rows;
}
