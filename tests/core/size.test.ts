import { expect, test } from 'vitest';
import { BUDGETS, mapperAtHand, sizeOf } from '../../scripts/bench/size.js';
import { topSizeOf } from '../../scripts/bench/top-size.js';
import { TOP_BUDGETS } from '../../scripts/bench/tops.js';

test.each(BUDGETS)('$core stays within its budget on $family', async (budget) => {
  const mapper = await mapperAtHand();
  const { luts, flipFlops, blockRams } = await sizeOf(budget, mapper);
  // Far fewer would mean that synthesis had dropped part of the core.
  expect(luts).toBeGreaterThan(budget.luts[mapper] / 2);
  expect(luts).toBeLessThanOrEqual(budget.luts[mapper]);
  expect(flipFlops).toBeLessThanOrEqual(budget.flipFlops);
  expect(blockRams).toBe(0);
});

// The one with SGMII holds the most blocks, and is nearest to its budget.
const tops = TOP_BUDGETS.filter(
  ({ name, most }) => most !== undefined && (process.env.PCSGEN_FULL === '1' || /SGMII/.test(name)),
);

test.each(tops)('the Vivado top for $name stays within its budget', async (budget) => {
  const { luts, flipFlops, blockRams } = await topSizeOf(budget);
  expect(luts).toBeGreaterThan(budget.most.luts / 2);
  expect(luts).toBeLessThanOrEqual(budget.most.luts);
  expect(flipFlops).toBeLessThanOrEqual(budget.most.flipFlops);
  expect(blockRams).toBe(0);
});
