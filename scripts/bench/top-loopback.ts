/** A Vivado top on the primitive models, with its line looped back. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAsset } from '#assets';
import { emitVerilog } from '../../generator/emit/index.js';
import { Scope } from '../../generator/hdl/hierarchy.js';
import type { Module } from '../../generator/hdl/ir.js';
import { instancesOf, modulesUnder, portsOf } from '../../generator/hdl/queries.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { elaborateProject } from '../../generator/project/design.js';
import { modelNames, modelText } from '../../generator/project/models.js';
import { buildInIcarus } from '../../generator/tools/icarus.js';
import { runOrThrow, type Executable } from '../../generator/tools/process.js';
import { buildInVerilator } from '../../generator/tools/verilator.js';
import type { Simulator } from '../../sim/regression/bench/simulator.js';
import { optionsOf, type TopBudget } from './tops.js';

const SAME_NAME =
  'reset configuration_valid txp rxp gmii_txd gmii_tx_en gmii_rxd gmii_rx_dv gmii_rx_er status_vector';

/** What the bench gives each port. Any other input is 0. */
const WIRING: Readonly<Record<string, string>> = {
  ...Object.fromEntries(SAME_NAME.split(' ').map((name) => [name, name])),
  ...{ gtrefclk_p: 'reference', gtrefclk_n: '!reference' },
  ...{ refclk125_p: 'reference', refclk125_n: '!reference' },
  ...{ gtrefclk: 'reference', gtrefclk_bufg: 'reference', userclk2: 'reference' },
  ...{ userclk: 'half_rate', rxuserclk: 'half_rate', rxuserclk2: 'half_rate' },
  ...{ userclk2_out: 'mac_clock', clk125_out: 'mac_clock' },
  ...{ independent_clock_bufg: 'free_clock', pma_reset: 'reset', rxn: '!rxp' },
  ...{ mmcm_locked: "1'b1", signal_detect: "1'b1" },
};

function instanceText(top: Module, { family }: TopBudget): string {
  const ports = portsOf(top);
  const connections = ports.map(
    ({ name, direction, width }) =>
      `.${name}(${WIRING[name] ?? (direction === 'input' ? `${width}'d0` : '')})`,
  );
  const channels = new Scope(top).all().flatMap(({ module, instances }) =>
    instancesOf(module)
      .filter(({ target }) => target.name.endsWith('_CHANNEL'))
      .map(({ name }) => `\`define CHANNEL ${['top', ...instances, name].join('.')}`),
  );
  return [
    `\`define FREE_PERIOD ${family === 'xc7' ? 5000 : 20_000}`,
    ...channels,
    ...(ports.some(({ name }) => name === 'userclk2') ? ['assign mac_clock = reference;'] : []),
    `${top.name} #(.EXAMPLE_SIMULATION(1)) top (${connections.join(', ')});\n`,
  ].join('\n');
}

/** The picoseconds at which each delimiter passes each point. A top on LVDS pins has no `TXDATA` or `RXDATA`. */
export type Passages = Record<'gmii_txd' | 'TXDATA' | 'pin' | 'RXDATA' | 'gmii_rxd', number[]>;

export type TopLoopback = (run: { cable?: number; microseconds?: number }) => Promise<Passages>;

export interface TopBuild {
  readonly cwd: string;
  /** The name of a module in this folder that includes `top.vh`. */
  readonly bench: string;
  readonly simulator: Simulator;
  /** For Verilator. */
  readonly flags: readonly string[];
}

export function buildTop(
  budget: TopBudget,
  { cwd, bench, simulator, flags }: TopBuild,
): Promise<Executable> {
  const { core } = elaborateProject(resolveConfiguration(optionsOf(budget)));
  const files = {
    'bench.v': readAsset(`scripts/bench/${bench}.v`),
    'core.v': emitVerilog(modulesUnder(core)),
    ...Object.fromEntries(modelNames().map((name) => [`${name}.v`, modelText(name)])),
  };
  mkdirSync(cwd, { recursive: true });
  for (const [name, text] of Object.entries({ ...files, 'top.vh': instanceText(core, budget) }))
    writeFileSync(join(cwd, name), text);
  const build = { cwd, sources: Object.keys(files), top: bench };
  return simulator === 'icarus' ? buildInIcarus(build) : buildInVerilator({ ...build, flags });
}

/** `cwd` must last as long as the result is used. A run throws unless its frames arrive. */
export async function buildTopLoopback(
  budget: TopBudget,
  simulator: Simulator,
  cwd: string,
): Promise<TopLoopback> {
  // The flags of the tutorial.
  const flags = ['-Wno-lint', '-MAKEFLAGS', 'VM_PARALLEL_BUILDS=0 OPT_FAST=-O1'];
  const [program, ...args] = await buildTop(budget, {
    cwd,
    bench: 'top_loopback_tb',
    simulator,
    flags,
  });

  return async ({ cable = 0, microseconds = 0 }) => {
    const plusargs = [`+cable=${cable}`, `+microseconds=${microseconds}`];
    const output = await runOrThrow(program, [...args, ...plusargs], { cwd });
    const [, sent, received] = /^frames (\d+) (\d+)$/m.exec(output) ?? [];
    if (/FAIL|WARNING/.test(output) || !(Number(received) >= Number(sent) - 1))
      throw new Error(`${budget.name} does not carry its frames:\n${output}`);
    const at = (point: string): number[] =>
      [...output.matchAll(new RegExp(`^${point} (\\d+)$`, 'gm'))].map(([, time]) => Number(time));
    return {
      gmii_txd: at('gmii_txd'),
      TXDATA: at('TXDATA'),
      pin: at('pin'),
      RXDATA: at('RXDATA'),
      gmii_rxd: at('gmii_rxd'),
    };
  };
}
