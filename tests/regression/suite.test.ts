import { expect, test } from 'vitest';
import { labelOf, legalCores, pairwise } from '../../sim/regression/configurations.js';
import { regress, reproduceCommand } from '../../sim/regression/index.js';
import { plan } from '../../sim/regression/plan.js';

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
test.each([
  [
    'v9.1-basex-tbi-mdio-an',
    ['buffer/real-timer-basex-fast', 'buffer/20000-octets-fast', 'buffer/20000-octets-slow'],
  ],
  ['v9.1-sgmii-tbi-mdio-an', ['buffer/real-timer-*', 'buffer/2800-octets-at-10-*']],
  [
    'v9.1-sgmii-rocketio-mdio-an',
    ['buffer/real-timer-*-fabric8', 'buffer/2800-octets-at-10-fast-fabric8'],
  ],
  ...(FULL
    ? [
        ['v9.1-both-tbi-mdio-an', []],
        ['v9.1-both-rocketio-mdio-an', []],
      ]
    : []),
])('%s passes long cases', (label, only) => {
  const core = cores.filter((each) => labelOf(each) === label);
  const jobs = plan(core, { seed, long: true, only: FULL ? undefined : only });
  return expectToPass(
    jobs.filter(({ testCase }) => testCase.tier === 'long'),
    'verilator',
  );
});
