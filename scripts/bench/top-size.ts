/** The size of the whole Vivado top module, counted as Vivado's report counts. */
import { generate } from '../../generator/project/index.js';
import { countCells } from '../../generator/tools/cell-counts.js';
import { TOP } from './cores.js';
import type { Row } from './measure.js';
import { cellsOf, mapperAtHand } from './size.js';
import { optionsOf, TOP_BUDGETS, type TopBudget } from './tops.js';

/** The LUTs that each kind of LUT RAM takes. */
const LUTS_OF_RAM: Readonly<Record<string, number>> = {
  RAM32X1S: 1,
  RAM64X1S: 1,
  RAM32X1D: 2,
  RAM64X1D: 2,
  RAM128X1D: 4,
  RAM32M: 4,
  RAM64M: 4,
  RAM32M16: 8,
  RAM64M8: 8,
  RAM32X16DR8: 8,
};

function lutsOfRam(type: string): number {
  const luts = /^RAM\d/.test(type) ? LUTS_OF_RAM[type] : 0;
  if (luts === undefined) throw new RangeError(`add the LUTs of ${type} to LUTS_OF_RAM`);
  return luts;
}

export async function topSizeOf(
  budget: TopBudget,
): Promise<Record<'luts' | 'flipFlops' | 'blockRams', number>> {
  const files = generate(optionsOf(budget));
  const byType = await cellsOf(files.get(`${TOP}.v`) ?? '', budget.family, await mapperAtHand());
  const { luts, flipFlops, blockRams } = countCells(byType);
  const inRam = Object.entries(byType).reduce((sum, [type, n]) => sum + n * lutsOfRam(type), 0);
  return { luts: luts + inRam, flipFlops, blockRams };
}

export async function topSize(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const budget of TOP_BUDGETS) {
    const { luts, flipFlops, blockRams } = await topSizeOf(budget);
    rows.push({
      measure: budget.name,
      result: `${luts} LUT, ${flipFlops} FF, ${blockRams} block RAM`,
    });
  }
  return rows;
}
