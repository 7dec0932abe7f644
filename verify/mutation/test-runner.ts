/** Runs some of the project's own tests with a fault planted. */
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { JsonTestResults } from 'vitest/reporters';
import { inTemporaryFolder } from '../../generator/tools/cleanup.js';
import { run } from '../../generator/tools/process.js';
import type { FaultAddress } from './fault-address.js';
import type { Tests } from './subjects.js';
import { BaselineFailure, type Verdict } from './verdict.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const VITEST = join(ROOT, 'node_modules/vitest/vitest.mjs');
/** A fault may stall a bench that waits for it. */
const LIMIT_MILLISECONDS = 300_000;

/** The name of the first test that fails. Anything else that goes wrong, such as a build, is an error. */
function firstFailure({ file, pattern }: Tests, fault?: FaultAddress): Promise<string | undefined> {
  return inTemporaryFolder('pcsgen-mutant-', async (folder) => {
    const [config, outputFile] = [join(folder, 'vitest.config.mjs'), join(folder, 'results.json')];
    const test = {
      ...{ root: ROOT, include: [file], testNamePattern: pattern, env: { PCSGEN_FULL: '0' } },
      ...{ bail: 1, testTimeout: LIMIT_MILLISECONDS, hookTimeout: LIMIT_MILLISECONDS },
      ...{ reporters: ['json', 'dot'], outputFile, cache: false },
      ...(fault !== undefined && { setupFiles: ['verify/mutation/plant.ts'], provide: { fault } }),
    };
    await writeFile(config, `export default ${JSON.stringify({ test })};`);
    const { ok, output } = await run(process.execPath, [VITEST, 'run', '--config', config]);
    const results = await readFile(outputFile, 'utf8').then(
      (text) => JSON.parse(text) as JsonTestResults,
      () => undefined,
    );
    const failed = results?.testResults
      .flatMap(({ assertionResults }) => assertionResults)
      .find(({ status }) => status === 'failed');
    if (failed === undefined && !(ok && results !== undefined && results.numPassedTests > 0))
      throw new Error(`No test of ${file} gave a verdict:\n${output}`);
    return failed?.fullName;
  });
}

export class TestRunner {
  private readonly baselines = new Map<string, Promise<string | undefined>>();

  /** A verdict if the tests fail with the fault. It is an error if they fail without it too. */
  async catches(tests: Tests, fault: FaultAddress): Promise<Verdict | undefined> {
    const failed = await firstFailure(tests, fault);
    if (failed === undefined) return undefined;
    const key = JSON.stringify(tests);
    const pending = this.baselines.get(key) ?? firstFailure(tests);
    this.baselines.set(key, pending);
    const failsAnyway = await pending;
    if (failsAnyway !== undefined)
      throw new BaselineFailure(`"${failsAnyway}" in ${tests.file} fails without a fault`);
    return { fate: 'caught', evidence: `"${failed}"` };
  }
}
