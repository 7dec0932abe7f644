/** How many LUTs in a row the start-up sequencer has, alone, for every list of steps. */
import { sequencer } from '../../generator/blocks/start-up/sequencer.js';
import { emitHdl } from '../../generator/emit/index.js';
import { elaborate, type ModuleDefinition } from '../../generator/hdl/index.js';
import { gtpa1StartUp } from '../../generator/phy/gtpa1/start-up.js';
import { gtxe1StartUp } from '../../generator/phy/gtxe1/start-up.js';
import { series7StartUp } from '../../generator/phy/series7/start-up.js';
import { startUpOf } from '../../generator/phy/ultrascale/steps.js';
import { TOP } from './cores.js';
import { depthFrom, registerBits } from './logic-depth.js';
import type { Row } from './measure.js';
import { mapped, mapperAtHand, type Mapper } from './size.js';

/** The most that any sequencer may have, so that it meets 200 MHz on the slowest Artix-7. */
export const DEEPEST_SEQUENCER = 3;

export interface Sequencer {
  readonly name: string;
  readonly family: string;
  readonly definition: ModuleDefinition;
}

const SERIES_7 = {
  GTXE2: { bracket: false, waitsForReference: false },
  GTHE2: { bracket: true, waitsForReference: false },
  GTPE2: { bracket: true, waitsForReference: true },
};

export const SEQUENCERS: readonly Sequencer[] = [
  { name: 'GTPA1', family: 'xc6s', definition: gtpa1StartUp },
  { name: 'GTXE1', family: 'xc6v', definition: gtxe1StartUp },
  ...Object.entries(SERIES_7).flatMap(([name, options]) =>
    [false, true].map((controlled) => ({
      name: controlled ? `${name} with control ports` : name,
      family: 'xc7',
      definition: series7StartUp({ ...options, controlled }),
    })),
  ),
  ...[6.25, 50, 250].flatMap((rate) => [
    { name: `GTHE3 at ${rate} MHz`, family: 'xcu', definition: sequencer(startUpOf(false, rate)) },
    { name: `GTHE4 at ${rate} MHz`, family: 'xcup', definition: sequencer(startUpOf(true, rate)) },
  ]),
];

export async function depthOf({ definition, family }: Sequencer, mapper: Mapper): Promise<number> {
  const verilog = emitHdl('verilog', elaborate(definition.named(TOP)).modules);
  const cells = Object.values((await mapped(verilog, family, mapper)).cells);
  return depthFrom(cells, registerBits(cells));
}

export async function sequencerDepth(): Promise<Row[]> {
  const mapper = await mapperAtHand();
  const rows: Row[] = [];
  for (const each of SEQUENCERS)
    rows.push({ measure: each.name, result: `${await depthOf(each, mapper)} LUTs in a row` });
  return rows;
}
