import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runOrThrow } from '../../generator/tools/process.js';
import { CORES, TOP, verilogOf } from './cores.js';
import { median, type Row } from './measure.js';

const SEEDS = [1, 2, 3, 4, 5];

/** Places and routes the TBI core on an iCE40 HX8K. */
export async function clockRate(cwd: string): Promise<Row[]> {
  writeFileSync(join(cwd, 'core.v'), verilogOf(CORES['TBI, MDIO and negotiation']));
  await runOrThrow(
    'yosys',
    ['-q', '-p', `read_verilog core.v; synth_ice40 -top ${TOP} -json core.json`],
    { cwd },
  );
  const rates = new Map<string, number[]>();
  for (const seed of SEEDS) {
    const flags = `--hx8k --package ct256 --freq 125 --seed ${seed} --timing-allow-fail --json core.json --report report.json`;
    await runOrThrow('nextpnr-ice40', flags.split(' '), { cwd });
    const { fmax } = JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8')) as {
      fmax: Record<string, { achieved: number }>;
    };
    for (const [net, { achieved }] of Object.entries(fmax)) {
      const clock = net.replace(/\$.*/, '');
      rates.set(clock, [...(rates.get(clock) ?? []), achieved]);
    }
  }
  return [...rates].map(([clock, each]) => ({
    measure: `TBI core on iCE40 HX8K, ${clock}`,
    result: `${median(each).toFixed(1)} MHz (seeds: ${each.map((rate) => rate.toFixed(1)).join(', ')})`,
  }));
}
