/** The latency of each Vivado top. */
import { join } from 'node:path';
import type { Row } from './measure.js';
import { buildTopLoopback, type Passages, type TopLoopback } from './top-loopback.js';
import { TOP_BUDGETS } from './tops.js';

/** The least and the most, in nanoseconds. */
export type Range = readonly [number, number];

export interface Latency {
  readonly transmit: Range;
  readonly receive: Range;
  /** Without the transceiver, whose model does not have the silicon's latency. */
  readonly fabric: { readonly transmit: Range; readonly receive: Range } | undefined;
}

/** Cables in picoseconds, which put the line in eight phases of a pair of code groups. */
const CABLES = Array.from({ length: 8 }, (_, step) => 2100 * step);

export async function latencyOf(run: TopLoopback, cables = CABLES): Promise<Latency> {
  const runs: (Passages & { cable: number })[] = [];
  for (const cable of cables) runs.push({ cable, ...(await run({ cable })) });
  const between = (from: keyof Passages, to: keyof Passages): Range => {
    const times = runs.flatMap((each) => {
      if (each[from].length !== each[to].length)
        throw new Error(`${from} and ${to} did not see the same frames`);
      const outside = from === 'pin' ? each.cable : 0;
      return each[to].map((time, frame) => time - (each[from][frame] ?? NaN) - outside);
    });
    return [Math.round(Math.min(...times) / 1000), Math.round(Math.max(...times) / 1000)];
  };
  return {
    transmit: between('gmii_txd', 'pin'),
    receive: between('pin', 'gmii_rxd'),
    fabric: runs.some(({ TXDATA }) => TXDATA.length > 0)
      ? { transmit: between('gmii_txd', 'TXDATA'), receive: between('RXDATA', 'gmii_rxd') }
      : undefined,
  };
}

const shown = ([least, most]: Range): string =>
  least === most ? `${least}` : `${least} to ${most}`;

export async function topLatency(folder: string): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [index, budget] of TOP_BUDGETS.entries()) {
    const run = await buildTopLoopback(budget, 'icarus', join(folder, `latency-${index}`));
    const { transmit, receive, fabric } = await latencyOf(run);
    const inFabric =
      fabric === undefined
        ? ''
        : `; in the fabric ${shown(fabric.transmit)} / ${shown(fabric.receive)}`;
    rows.push({
      measure: `${budget.name}: transmit / receive`,
      result: `${shown(transmit)} / ${shown(receive)} ns${inFabric}`,
    });
  }
  return rows;
}
