/** Synthesises a core for its family. */
import { FAMILIES } from '../../devices/index.js';
import { busStyleOf, type BusStyle } from '../../emit/constraints/bus-format.js';
import { emitVerilog, vhdlSignalName } from '../../emit/index.js';
import { modulesUnder } from '../../hdl/queries.js';
import type { Configuration } from '../../options/configuration.js';
import { InputError } from '../../options/errors.js';
import { BANNER } from '../../project/banner.js';
import { elaborateProject, isVivadoTop } from '../../project/design.js';
import { toolchainOf, toolchainsOf } from '../../project/toolchains/index.js';
import type { NetlistDialect } from '../../project/toolchains/toolchain.js';
import { countCells, type CellCounts } from '../cell-counts.js';
import { runYosysJob } from '../yosys.js';
import { edifText } from './edif.js';
import { cellsMissingFrom } from './family-cells.js';
import { netlistOf, withInvertedClocks, type CellNames, type YosysModule } from './model.js';
import { blackBoxesOf, withoutAttributes } from './primitives.js';
import { structuralText } from './structural.js';

export interface SynthesisOptions {
  /** The name or path of a native Yosys. */
  readonly yosys?: string | undefined;
  readonly onStep?: (title: string, step: number, steps: number) => void;
}

export interface Synthesis {
  /** N.edf and N_netlist.v, and a second EDIF if the ISE scripts need one. */
  readonly files: ReadonlyMap<string, string>;
  readonly counts: CellCounts;
  /** How many cells of each type. */
  readonly cells: Readonly<Record<string, number>>;
  /** Its name and version. */
  readonly tool: string;
}

/** Each with the part of synth_xilinx that it runs. */
const STEPS = [
  ['reading the core', 'prepare:coarse'],
  ['optimising', 'coarse:map_memory'],
  ['mapping memories and flip-flops', 'map_memory:map_luts'],
  ['mapping LUTs', 'map_luts:'],
] as const;

// The top level of the user's design brings the buffers. Yosys builds shift registers from a cell
// that LUT4 families lack, and would pack synchronisers into them. Its wide multiplexers save no LUT.
const FLAGS = '-flatten -ise -noiopad -noclkbuf -nosrl -nowidelut -nobram -nodsp';

// A top's XDC names each synchroniser, so two with the same input must not become one.
const KEEP_SYNCHRONIZERS = ['proc', 'setattr -set keep 1 a:ASYNC_REG %ci1:+[Q] t:$*dff %i'];

function namesOf({ language }: Configuration, dialect: NetlistDialect): CellNames {
  const flipFlop: CellNames['flipFlop'] = ({ instances, module }, register, bit) => {
    const name = language === 'vhdl' ? vhdlSignalName(module, register) : register.name;
    const leaf = dialect.flipFlopName(name, register.width === 1 ? undefined : bit);
    return [...instances, leaf].join('/');
  };
  return { flipFlop, memory: (name) => (dialect.forVivado ? `${name}_reg_` : `Mram_${name}`) };
}

export async function synthesize(
  configuration: Configuration,
  { yosys, onStep }: SynthesisOptions = {},
): Promise<Synthesis> {
  const { componentName: name, busFormat } = configuration;
  const project = elaborateProject(configuration);
  const { target, core: top, hasExampleDesign } = project;
  const { yosysFamily, title } = target.family;
  const dialect = toolchainOf(target).netlist;
  if (yosysFamily === undefined || dialect === undefined) {
    const choices = FAMILIES.filter((family) => family.yosysFamily !== undefined);
    throw new InputError(
      'netlist',
      `family ${configuration.family} has no cell library to map to`,
      `synthesise the source with your own tools, or give --family one of ${choices.map((family) => family.name).join(', ')}`,
    );
  }

  const modules = modulesUnder(top);
  const primitives = blackBoxesOf(modules);
  let output = '';
  let reported = 0;
  const json = await runYosysJob({
    program: yosys,
    files: {
      'core.v': emitVerilog(withoutAttributes(modules)),
      'primitives.v': [...primitives.values()].join(''),
    },
    commands: [
      'read_verilog core.v',
      // Not the whole library, which takes seconds to read. Newer versions map LUTs by their timing.
      'read_verilog -lib -specify +/xilinx/cells_sim.v',
      'read_verilog -overwrite primitives.v',
      `hierarchy -check -top ${name}`,
      ...(isVivadoTop(project) ? KEEP_SYNCHRONIZERS : []),
      ...STEPS.flatMap(([step, labels]) => [
        `log -stderr -nolog ${step}`,
        `synth_xilinx -top ${name} -family ${yosysFamily} ${FLAGS} -run ${labels}`,
      ]),
      'delete t:$scopeinfo',
      `json -o netlist.json ${name}`,
    ],
    result: 'netlist.json',
    onOutput: (text) => {
      output += text;
      for (const [step] of STEPS.slice(reported))
        if (output.includes(step)) onStep?.(step, ++reported, STEPS.length);
    },
  });
  const result = JSON.parse(json) as { creator: string; modules: Record<string, YosysModule> };
  const tool = result.creator.replace(/ \(.*/, '');
  const written = result.modules[name];
  if (written === undefined) throw new Error(`${tool} wrote no module ${name}.`);
  const synthesized = dialect.forVivado ? withInvertedClocks(written) : written;

  const cells: Record<string, number> = {};
  for (const type of Object.values(synthesized.cells)
    .map((cell) => cell.type)
    .sort())
    cells[type] = (cells[type] ?? 0) + 1;
  const missing = cellsMissingFrom(
    yosysFamily,
    Object.keys(cells).filter((type) => !primitives.has(type)),
  );
  if (missing.length > 0) {
    throw new Error(
      `${tool} used ${missing.join(', ')}, which ${title} does not have. Use the Yosys that comes with pcsgen, or synthesise the source with the vendor's tools.`,
    );
  }

  const { forVivado } = dialect;
  const netlist = netlistOf(top, synthesized, namesOf(configuration, dialect));
  // The vendor's IP has no choice of bus format.
  const style: BusStyle = isVivadoTop(project)
    ? { brackets: '[]', ripped: false }
    : busStyleOf(busFormat);
  const banner = [...BANNER, `Synthesised for ${title} by ${tool}.`];
  const files = new Map([
    [`${name}.edf`, edifText(netlist, { style, forVivado, banner })],
    [`${name}_netlist.v`, structuralText(netlist, banner.join('\n'))],
  ]);
  for (const { example, netlist: other } of hasExampleDesign ? toolchainsOf(project) : []) {
    if (example === undefined || other === undefined) continue;
    const { path, style: otherStyle } = example.netlist(configuration);
    if (files.has(path)) continue;
    const renamed = netlistOf(top, synthesized, namesOf(configuration, other));
    files.set(path, edifText(renamed, { style: otherStyle, forVivado: other.forVivado, banner }));
  }
  return { files, counts: countCells(cells), cells, tool };
}
