/** `npm run mutate`: shows that the tests can fail, by running them on cores with one fault each. */
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { inParallel } from '../../generator/tools/parallel.js';
import { Random } from '../random.js';
import { labelOf } from '../regression/configurations.js';
import { regress } from '../regression/index.js';
import { plan } from '../regression/plan.js';
import { Judge, type Verdict } from './judge.js';
import { allMutants, draw } from './mutants.js';

const TARGET_PERCENT = 95;

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '120' },
    seed: { type: 'string', default: '1' },
    jobs: { type: 'string', default: String(availableParallelism()) },
    only: { type: 'string' },
  },
});
const [count, seed, jobs] = [values.count, values.seed, values.jobs].map(Number) as [
  number,
  number,
  number,
];
const all = allMutants();
const chosen = draw(all, count, new Random(seed))
  .map((mutant, index) => ({ mutant, number: index + 1 }))
  .filter(({ number }) => values.only?.split(',').includes(String(number)) ?? true);
if (!Number.isInteger(seed) || !(jobs >= 1) || chosen.length === 0) {
  console.error('usage: npm run mutate -- [--count N] [--seed N] [--jobs N] [--only N,N,...]');
  process.exit(2);
}

// A case that fails without a fault would seem to catch every one. A repeat has been through this.
const cores =
  values.only === undefined ? [...new Set(chosen.map(({ mutant }) => mutant.core))] : [];
const sound = await regress(plan(cores, { seed }), { simulator: 'verilator', seed, jobs });
for (const { core, testCase, failure } of sound) {
  if (failure === undefined) continue;
  console.error(`${labelOf(core)} fails ${testCase.name} without a fault: ${failure}`);
  process.exit(1);
}

const judge = new Judge(seed);
const verdicts = await inParallel(chosen, jobs, async ({ mutant, number }) => {
  const verdict = await judge.verdictOn(mutant);
  const evidence = {
    caught: `by ${verdict.evidence}`,
    equivalent: `proved on ${verdict.evidence}`,
    survived: `in ${labelOf(mutant.core)}`,
  };
  console.log(
    `${String(number).padStart(4)} ${verdict.fate.padEnd(10)} ${mutant.title} (${evidence[verdict.fate]})`,
  );
  return verdict;
});

const having = (fate: Verdict['fate']): number =>
  verdicts.filter((verdict) => verdict.fate === fate).length;
const percent = (100 * having('caught')) / (having('caught') + having('survived') || 1);
console.log(
  `${chosen.length} of ${all.length} possible faults: ${having('caught')} caught, ${having('equivalent')} proved equivalent, ` +
    `${having('survived')} survived. Caught: ${percent.toFixed(1)}% of those not proved equivalent.`,
);
if (having('survived') > 0 && percent < TARGET_PERCENT) process.exitCode = 1;
