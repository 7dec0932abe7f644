import { expect, test } from 'vitest';
import { BUDGETS, mapperAtHand, sizeOf } from '../../scripts/bench/size.js';

test.each(BUDGETS)('$core stays within its budget on $family', async (budget) => {
  const mapper = await mapperAtHand();
  const { luts, flipFlops, blockRams } = await sizeOf(budget, mapper);
  // Far fewer would mean that synthesis had dropped part of the core.
  expect(luts).toBeGreaterThan(budget.luts[mapper] / 2);
  expect(luts).toBeLessThanOrEqual(budget.luts[mapper]);
  expect(flipFlops).toBeLessThanOrEqual(budget.flipFlops);
  expect(blockRams).toBe(0);
});
