/** How fast a top on each transceiver simulates, beside the least that serial pins can cost. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAsset } from '#assets';
import { runOrThrow, type Executable } from '../../generator/tools/process.js';
import { buildInVerilator } from '../../generator/tools/verilator.js';
import { median, type Row } from './measure.js';
import { buildTop } from './top-loopback.js';
import type { TopBudget } from './tops.js';

const BARE = {
  management_interface: false,
  auto_negotiation: false,
  supportlevel: 'Include_Shared_Logic_in_Core',
} as const;
const LVDS = { ...BARE, physical_interface: 'LVDS', standard: 'SGMII' } as const;

export const TIMED_TOPS: readonly TopBudget[] = [
  { name: 'GTPE2', family: 'xc7', options: { device: 'xc7a35t', ...BARE } },
  { name: 'GTXE2', family: 'xc7', options: { device: 'xc7k70t', ...BARE } },
  { name: 'GTHE2', family: 'xc7', options: { device: 'xc7vx690t', ...BARE } },
  { name: 'GTHE3', family: 'xcu', options: { device: 'xcku040', ...BARE } },
  { name: 'GTHE4', family: 'xcup', options: { device: 'xczu15eg', ...BARE } },
  { name: 'GTYE4', family: 'xcup', options: { device: 'xcvu9p', ...BARE } },
  { name: 'LVDS, xcku040', family: 'xcu', options: { device: 'xcku040', ...LVDS } },
];

/** Verilator's own optimisation. One C++ file only shortens the build. */
const FLAGS = ['-Wno-lint', '-MAKEFLAGS', 'VM_PARALLEL_BUILDS=0'];

/** Of traffic in each timed run. */
const MICROSECONDS = { icarus: 200, verilator: 1000, floor: 5000 };

/** CPU time, which depends far less than the time of day on what else the machine does. */
async function cpuSeconds(program: Executable, microseconds: number, cwd: string): Promise<number> {
  const command = [...program, `+microseconds=${microseconds}`];
  const output = await runOrThrow('sh', ['-c', '"$@" && times', 'sh', ...command], { cwd });
  if (/FAIL|WARNING/.test(output)) throw new Error(`A top does not carry its frames:\n${output}`);
  // The last two are the child's, in user and in system mode.
  return [...output.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0);
}

/** Microseconds in a second. The start-up is timed alone, and taken off. */
async function rateOf(program: Executable, microseconds: number, cwd: string): Promise<number> {
  const startUp = await cpuSeconds(program, 0, cwd);
  return microseconds / ((await cpuSeconds(program, microseconds, cwd)) - startUp);
}

function buildFloor(cwd: string): Promise<Executable> {
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'bench.v'), readAsset('scripts/bench/floor_tb.v'));
  return buildInVerilator({ cwd, sources: ['bench.v'], top: 'floor_tb', flags: FLAGS });
}

export async function topSimulation(folder: string): Promise<Row[]> {
  const floor = await buildFloor(join(folder, 'floor'));
  const rows: Row[] = [];
  for (const [index, top] of TIMED_TOPS.entries()) {
    const cwd = join(folder, `speed-${index}`);
    const bench = { cwd, bench: 'top_speed_tb', flags: FLAGS };
    const inIcarus = await buildTop(top, { ...bench, simulator: 'icarus' });
    const inVerilator = await buildTop(top, { ...bench, simulator: 'verilator' });
    const icarus = await rateOf(inIcarus, MICROSECONDS.icarus, cwd);
    const [verilator, ratios]: [number[], number[]] = [[], []];
    for (let repeat = 0; repeat < 3; repeat++) {
      const rate = await rateOf(inVerilator, MICROSECONDS.verilator, cwd);
      verilator.push(rate);
      ratios.push((await rateOf(floor, MICROSECONDS.floor, cwd)) / rate);
    }
    const shown = (rate: number): string => `${Math.round(rate)} µs/s`;
    rows.push(
      { measure: `${top.name}: icarus`, result: shown(icarus) },
      {
        measure: `${top.name}: verilator`,
        result: `${shown(median(verilator))}, ${median(ratios).toFixed(1)} times the floor's time`,
      },
    );
  }
  return rows;
}
