import { expect, onTestFinished, test } from 'vitest';
import { emitVerilog } from '../../generator/emit/verilog/index.js';
import { elaborate, module } from '../../generator/hdl/index.js';
import { Baseline } from '../../verify/mutation/baseline.js';
import { provedEquivalent } from '../../verify/mutation/equivalence.js';
import { faultsOf } from '../../verify/mutation/faults.js';
import { verdictOnBlock } from '../../verify/mutation/block-judge.js';
import { CoreJudge } from '../../verify/mutation/core-judge.js';
import { TestRunner } from '../../verify/mutation/test-runner.js';
import { blockMutants, coreMutants, draw } from '../../verify/mutation/mutants.js';
import { PARTS } from '../../verify/mutation/subjects.js';
import { withTwin } from '../../verify/mutation/verdict.js';
import { Random } from '../../sim/regression/random.js';
import { labelOf, legalCores, pairwise } from '../../sim/regression/configurations.js';
import { elaborateCore } from '../../sim/regression/harness.js';

const mutants = [...coreMutants(), ...blockMutants()];

test('each drawn fault changes its copy of the design, and not the original', () => {
  const drawn = PARTS.flatMap((name) =>
    draw(
      mutants.filter(({ part }) => part === name),
      4,
      new Random(1),
    ),
  );
  expect(drawn).toHaveLength(4 * PARTS.length);
  for (const { original, build, title } of drawn)
    expect(emitVerilog(build().modules), title).not.toBe(emitVerilog(original.modules));
});

test('every line of the PCS can get a fault', () => {
  const places = new Set(mutants.map(({ title }) => title.split(' ')[0]));
  const missing = pairwise(legalCores())
    .flatMap((core) => elaborateCore(core).modules.flatMap(faultsOf))
    .map(({ origin }) => origin.location.split('/').slice(-2).join('/'))
    .filter((place) => !places.has(place));
  expect(missing).toEqual([]);
});

test("a fault reaches a block's tests, which pass without it", async () => {
  const mutant = mutants.find(({ title }) => /octet-gearbox.* later: eq becomes ne/.test(title));
  const judged = (tests) => verdictOnBlock({ ...mutant, block: { tests } }, new TestRunner());
  const [{ file }] = mutant.block.tests;
  expect(await judged([{ file, pattern: 'on the way in' }])).toMatchObject({ fate: 'caught' });
  expect(await judged([{ file, pattern: 'on the way out' }])).toMatchObject({ fate: 'survived' });
});

test.for([
  ['survived', 'caught', 'caught'],
  ['survived', 'equivalent', 'survived'],
  ['equivalent', 'survived', 'survived'],
  ['equivalent', 'equivalent', 'equivalent'],
])('a fault that is %s in one design and %s in its twin is %s', async ([first, second, fate]) => {
  const mutant = mutants.find(({ twin }) => twin !== undefined);
  expect(mutant.twin.title).toBe(mutant.title);
  expect(mutant.twin.original).not.toBe(mutant.original);
  const judge = (each) => Promise.resolve({ fate: each === mutant ? first : second });
  expect(await withTwin(mutant, judge)).toEqual({ fate });
});

const LOST_START = 'a move to START_OF_PACKET is lost';
const lostStart = mutants.find(({ title }) => title.includes(LOST_START));

function baselineOf(elaborate = elaborateCore) {
  const baseline = new Baseline(1, elaborate);
  onTestFinished(() => baseline.close());
  return baseline;
}

test('the suite catches a lost transition', async () => {
  expect(await new CoreJudge(1, baselineOf(), new TestRunner()).verdictOn(lostStart)).toMatchObject(
    {
      fate: 'caught',
    },
  );
});

test('a case that also fails without the fault catches nothing', async () => {
  await expect(
    new CoreJudge(1, baselineOf(lostStart.build), new TestRunner()).verdictOn(lostStart),
  ).rejects.toThrow(/fails \S+ in icarus without a fault/);
});

test('nor does a model that differs from the core without the fault', async () => {
  const core = legalCores().find((each) => labelOf(each) === 'v9.1-basex-rocketio');
  const broken = structuredClone(elaborateCore(core));
  broken.modules
    .flatMap(faultsOf)
    .find(({ detail }) => detail.includes(LOST_START))
    .inject();
  await expect(baselineOf(() => broken).confirmModel(core)).rejects.toThrow(
    'differs from the reference model without a fault',
  );
});

test('the proof accepts a fault in a redundant term, and refuses one in a needed term', async () => {
  const design = elaborate(
    module('twins', 'Two registers that are always equal.', (m) => {
      const clk = m.domain(m.input('clk'));
      const [a, b, y] = [m.input('a'), m.input('b'), m.output('y')];
      const [first, second] = [m.reg('first'), m.reg('second')];
      clk.always('Sample.', first.set(a.and(b)), second.set(a.and(b)), y.set(first.or(second)));
    }),
  );
  const proved = (detail: string) => {
    const copy = structuredClone(design);
    faultsOf(copy.top)
      .find((fault) => fault.detail === detail)
      .inject();
    return provedEquivalent(design, copy, design.top.name);
  };
  expect(await proved('y: term 1 of 2 of an or is lost')).toBe(true);
  expect(await proved('first: term 1 of 2 of an and is lost')).toBe(false);
});
