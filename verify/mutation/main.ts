/** `npm run mutate`: shows that the tests can fail, by running them on designs with one fault each. */
import { availableParallelism } from 'node:os';
import { Command, Option } from 'commander';
import { cleanUpOnSignals } from '../../generator/tools/cleanup.js';
import { inParallel } from '../../generator/tools/parallel.js';
import { MissingToolError } from '../../generator/tools/process.js';
import { Random } from '../../sim/regression/random.js';
import { labelOf } from '../../sim/regression/configurations.js';
import { wholeNumber } from '../arguments.js';
import { Baseline } from './baseline.js';
import { verdictOnBlock } from './block-judge.js';
import { CoreJudge } from './core-judge.js';
import { blockMutants, coreMutants, draw, type Mutant } from './mutants.js';
import { PARTS, type Part } from './subjects.js';
import { TestRunner } from './test-runner.js';
import { BaselineFailure, withTwin, type Verdict } from './verdict.js';

const TARGET_PERCENT = 97;

interface Options {
  readonly count: number;
  readonly seed: number;
  readonly jobs: number;
  readonly part: readonly Part[];
  readonly file?: readonly string[];
  readonly only?: readonly number[];
}

const positive = wholeNumber(1, 1e6);
const command = new Command('npm run mutate --')
  .description('Puts one fault at a time into the logic, and counts those that the tests catch.')
  .option('--count <faults>', 'how many to draw, from all parts', positive, 300)
  .option('--seed <number>', 'the same seed draws the same faults', wholeNumber(0, 1e9), 1)
  .option('--jobs <count>', 'faults tried at once', positive, availableParallelism())
  .addOption(
    new Option('--part <names...>', 'tries only the faults drawn in these')
      .choices(PARTS)
      .default(PARTS, 'all'),
  )
  .option('--file <names...>', 'draws only from these, such as negotiation/link-timer.ts')
  .option('--only <numbers>', 'tries only these, such as 7,12', (text) =>
    text.split(',').map(positive),
  )
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));
const { count, seed, jobs, part, file, only } = command.parse().opts<Options>();

const every = [...coreMutants(), ...blockMutants()];
const files = new Set(every.map((mutant) => mutant.file));
const unknown = file?.find((name) => !files.has(name));
if (unknown !== undefined)
  command.error(`'${unknown}' gets no faults. Choose from: ${[...files].join(', ')}.`);
const all = every.filter((mutant) => file?.includes(mutant.file) ?? true);
const chosen = draw(all, count, new Random(seed))
  .map((mutant, index) => ({ mutant, number: index + 1 }))
  .filter(({ mutant, number }) => part.includes(mutant.part) && (only?.includes(number) ?? true));
if (chosen.length === 0) command.error('No fault is left to try. Raise --count.');

function evidenceOf(mutant: Mutant, { fate, evidence }: Verdict): string {
  if (fate === 'survived')
    return `in ${mutant.part === 'pcs' ? labelOf(mutant.core) : mutant.block.name}`;
  return `${fate === 'caught' ? 'by' : 'proved on'} ${evidence}`;
}

/** Prints a line of the summary, and tells whether the target is met. */
function tally(name: string, verdicts: readonly Verdict[]): boolean {
  const having = (fate: Verdict['fate']): number =>
    verdicts.filter((verdict) => verdict.fate === fate).length;
  const [caught, survived] = [having('caught'), having('survived')];
  const percent = survived === 0 ? 100 : (100 * caught) / (caught + survived);
  console.log(
    `${name.padEnd(15)} ${caught} caught, ${having('equivalent')} proved equivalent, ${survived} survived: ${percent.toFixed(1)}%`,
  );
  return percent >= TARGET_PERCENT;
}

cleanUpOnSignals();
const baseline = new Baseline(seed);
const runner = new TestRunner();
const coreJudge = new CoreJudge(seed, baseline, runner);
try {
  const verdicts = await inParallel(chosen, jobs, async ({ mutant, number }) => {
    const verdict = await withTwin(mutant, (each) =>
      each.part === 'pcs' ? coreJudge.verdictOn(each) : verdictOnBlock(each, runner),
    );
    console.log(
      `${String(number).padStart(4)} ${verdict.fate.padEnd(10)} ${mutant.title} (${evidenceOf(mutant, verdict)})`,
    );
    return { ...verdict, part: mutant.part };
  });
  console.log(`\nTried ${chosen.length} of ${all.length} possible faults, with seed ${seed}.`);
  for (const name of PARTS) {
    const own = verdicts.filter((verdict) => verdict.part === name);
    if (own.length > 0) tally(name, own);
  }
  if (!tally('all', verdicts)) process.exitCode = 1;
} catch (error) {
  if (!(error instanceof BaselineFailure || error instanceof MissingToolError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
} finally {
  baseline.close();
}
