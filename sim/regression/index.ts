/** The regression: black-box cases on the core alone, through its ports. */
import { inParallel } from '../../generator/tools/parallel.js';
import { flagsOf } from './configurations.js';
import { Harness, type HarnessOptions, type Result } from './harness.js';
import type { Job } from './plan.js';

export interface RegressionOptions extends HarnessOptions {
  /** How many simulations run at once. */
  readonly jobs: number;
  readonly onResult?: (result: Result) => void;
}

/** The results are in the order of `planned`, whatever the order in which they finish. */
export async function regress(
  planned: readonly Job[],
  options: RegressionOptions,
): Promise<Result[]> {
  const harness = new Harness(options);
  try {
    return await inParallel(planned, options.jobs, async (job) => {
      const result = await harness.run(job);
      options.onResult?.(result);
      return result;
    });
  } finally {
    harness.close();
  }
}

/** The command that runs one job again, with waves. */
export function reproduceCommand(
  { core, testCase }: Job,
  { seed, simulator }: Pick<HarnessOptions, 'seed' | 'simulator'>,
): string {
  return [
    `pcsgen regress ${flagsOf(core)} --only ${testCase.name} --seed ${seed} --waves`,
    ...(testCase.tier === 'long' ? ['--long'] : []),
    ...(simulator === 'icarus' ? [] : [`--simulator ${simulator}`]),
  ].join(' ');
}
