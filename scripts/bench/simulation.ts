import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAsset } from '#assets';
import type { CoreOptions } from '../../generator/options/configuration.js';
import { buildInIcarus } from '../../generator/tools/icarus.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { CORES, verilogOf } from './cores.js';
import type { Row } from './measure.js';

export interface LoopbackResult {
  readonly transmit: number;
  readonly receive: number;
  readonly clocksPerSecond: number;
}

/** Runs back-to-back frames through a core in Icarus, for about `clocks` clocks. */
export async function loopback(
  options: CoreOptions,
  clocks: number,
  cwd: string,
): Promise<LoopbackResult> {
  writeFileSync(join(cwd, 'core.v'), verilogOf(options));
  writeFileSync(join(cwd, 'bench.v'), readAsset('scripts/bench/loopback_tb.v'));
  const defines = [
    `CLOCKS=${clocks}`,
    options.physicalInterface,
    ...(options.managementInterface ? ['MDIO'] : []),
  ];
  const sources = ['bench.v', 'core.v'];
  const [program, ...args] = await buildInIcarus({ cwd, sources, top: 'loopback_tb', defines });
  const start = performance.now();
  const output = await runOrThrow(program, args, { cwd });
  const seconds = (performance.now() - start) / 1000;
  const [transmit = NaN, receive = NaN, ran = NaN] = output.match(/-?\d+/g)?.map(Number) ?? [];
  return { transmit, receive, clocksPerSecond: ran / seconds };
}

export async function simulation(cwd: string): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, options] of Object.entries(CORES)) {
    const { transmit, receive, clocksPerSecond } = await loopback(options, 100_000, cwd);
    rows.push(
      {
        measure: `${name}: latency, transmit / receive`,
        result: `${transmit} / ${receive} clocks`,
      },
      {
        measure: `${name}: Icarus at full load`,
        result: `${Math.round(clocksPerSecond / 1000)},000 clocks/s`,
      },
    );
  }
  return rows;
}
