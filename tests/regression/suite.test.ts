import { expect, test } from 'vitest';
import { labelOf, legalCores, pairwise } from '../../sim/regression/configurations.js';
import { regress, reproduceCommand } from '../../sim/regression/index.js';
import { plan } from '../../sim/regression/plan.js';
import { sample, testEach } from '../support/full.js';
import { LONG_CORES, LONG_SAMPLE } from './long-sample.js';

const FULL = process.env.PCSGEN_FULL === '1';
const seed = 1;
const cores = legalCores();

async function expectToPass(jobs, simulator) {
  const results = await regress(jobs, { seed, simulator, jobs: 1 });
  expect(results.length).toBeGreaterThan(0);
  const failures = results.filter(({ failure }) => failure !== undefined);
  expect(
    failures.map((job) => `${job.failure}: ${reproduceCommand(job, { seed, simulator })}`),
  ).toEqual([]);
}

const planned = plan(pairwise(cores), { seed, quick: !FULL });

test.each(pairwise(cores).map(labelOf))('%s passes its cases in Icarus', (label) =>
  expectToPass(
    planned.filter(({ core }) => labelOf(core) === label),
    'icarus',
  ),
);

// Millions of clocks each, so they run in Verilator.
testEach(sample(LONG_CORES, (label) => label in LONG_SAMPLE))('%s passes long cases', (label) => {
  const core = cores.filter((each) => labelOf(each) === label);
  const jobs = plan(core, { seed, long: true, only: FULL ? undefined : LONG_SAMPLE[label] });
  return expectToPass(
    jobs.filter(({ testCase }) => testCase.tier === 'long'),
    'verilator',
  );
});
