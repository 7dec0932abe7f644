/** Decides the fate of a fault in a block, by the project's own tests of that block. */
import type { BlockMutant } from './mutants.js';
import type { TestRunner } from './test-runner.js';
import { byProof, SURVIVED, type Verdict } from './verdict.js';

export async function verdictOnBlock(mutant: BlockMutant, runner: TestRunner): Promise<Verdict> {
  const { block, module, address, original } = mutant;
  const own = block.tests.filter((each) => (each.module ?? module) === module);
  for (const tests of own) {
    const caught = await runner.catches(tests, address);
    if (caught !== undefined) return caught;
    // A proof that fails takes longer than the first tests, and not as long as the rest.
    const proved = tests === own[0] ? await byProof(mutant, module) : undefined;
    if (proved !== undefined) return proved;
  }
  if (module === original.top.name) return SURVIVED;
  return (await byProof(mutant, original.top.name)) ?? SURVIVED;
}
