import { expect } from 'vitest';
import { bits, cat, elaborate, match, module, when } from '../../generator/hdl/index.js';
import { Random } from '../../sim/regression/random.js';
import { sample, testEach } from '../support/full.js';
import {
  RandomExpressions,
  randomNumber,
  WIDTHS,
  type Inputs,
} from './support/random-expressions.js';
import { lint, replay } from './support/replay.js';

const SEEDS = Array.from({ length: 60 }, (_, index) => index + 1);
const EXPRESSIONS = 250;
const CYCLES = 48;
const INPUTS = { a: 1, b: 1, c: 1, d: 2, e: 3, f: 4, g: 8, h: 12, j: 33, k: 64 };

const wire = (width: number) =>
  module(`wire${width}`, 'Repeats its input.', (m) => {
    m.assign(m.output('q', bits(width)), m.input('d', bits(width)));
  });

/** The places where an expression can stand. Each drives `result`, and returns what that must be. */
const PLACES = [
  ({ m, result, sample }) => {
    m.assign(result, sample.value);
    return sample.meaning;
  },
  ({ clocked, result, sample }) => {
    clocked.always('In a register.', result.set(sample.value));
    return sample.meaning;
  },
  ({ m, result, sample }) => {
    m.instance(`to_${result.name}`, wire(result.width), { d: sample.value, q: result });
    return sample.meaning;
  },
  ({ m, result, sample, make, a }) => {
    const condition = make.of(1, 3);
    m.comb(
      'As a condition.',
      result.set(a.zeroExtend(result.width)),
      when(condition.value, result.set(sample.value)),
    );
    return (inputs) => (condition.meaning(inputs) === 1n ? sample.meaning(inputs) : inputs.a);
  },
  ({ clocked, result, sample, make, random }) => {
    const subject = make.of(random.between(1, 3), 2);
    clocked.always(
      'As the subject of a case statement.',
      match(
        subject.value,
        [
          [1, result.set(sample.value)],
          [0, result.set(1)],
        ],
        result.set(0),
      ),
    );
    return (inputs) => [1n, sample.meaning(inputs)][Number(subject.meaning(inputs))] ?? 0n;
  },
  ({ m, clocked, result, sample, make, random }) => {
    const address = make.of(random.between(1, 3), 2);
    const shape = { width: result.width, addressWidth: address.value.width };
    const ram = m.memory(`ram_${result.name}`, { ...shape, doc: 'As an address and a word.' });
    clocked.always('Write it.', ram.write(address.value, sample.value));
    m.assign(result, ram.read(address.value));
    return sample.meaning;
  },
];

function randomDesign(random: Random) {
  const meanings: Record<string, (inputs: Inputs) => bigint> = {};
  const { top } = elaborate(
    module('expressions', 'Random expressions.', (m) => {
      const clocked = m.domain(m.input('clk'));
      const leaves = Object.entries(INPUTS).map(([name, width]) => ({
        value: m.input(name, bits(width)),
        meaning: (inputs: Inputs) => inputs[name],
      }));
      // A counter is printed differently from an input. This one moves while clk is low.
      const count = m.reg('count', bits(8).startsAt(250));
      const tick = m.input('tick');
      m.relatedClocks(tick, clocked.clock);
      m.domain(tick).always('Count.', count.set(count.add(3)));
      leaves.push({ value: count, meaning: (inputs) => inputs.count });
      m.unused(
        'leaves',
        'Chance may leave a bit unread.',
        cat(...leaves.map(({ value }) => value)),
      );

      const make = new RandomExpressions(m, random, leaves);
      for (let index = 0; index < EXPRESSIONS; index++) {
        const sample = make.of(random.pick(WIDTHS), random.between(1, 5));
        const result = m.output(`result_${index}`, bits(sample.value.width));
        const place = PLACES[index % PLACES.length];
        meanings[result.name] = place({
          m,
          clocked,
          result,
          sample,
          make,
          random,
          a: leaves[0].value,
        });
      }
    }),
  );
  return { top, meanings };
}

testEach(sample(SEEDS, (seed) => seed <= 4))(
  'random expressions mean the same in Icarus, GHDL and arithmetic: seed %i',
  async (seed) => {
    const random = new Random(seed);
    const { top, meanings } = randomDesign(random);
    const cycles = Array.from({ length: CYCLES }, () =>
      Object.fromEntries(
        Object.entries(INPUTS).map(([name, width]) => [name, randomNumber(random, width)]),
      ),
    );
    const outputs = await replay(
      top,
      cycles.flatMap((inputs) => [{ ...inputs, clk: 0, tick: 0 }, { tick: 1 }, { clk: 1 }]),
    );
    for (const [name, meaning] of Object.entries(meanings)) {
      const expected = cycles.map((inputs, cycle) =>
        meaning({ ...inputs, count: BigInt((253 + 3 * cycle) % 256) }),
      );
      expect(
        outputs[name].filter((_, step) => step % 3 === 2),
        name,
      ).toEqual(expected);
    }
    // Chance writes comparisons such as (e ^ e) <= f, and it is right to warn about those.
    expect(await lint(top, '-Wno-UNSIGNED', '-Wno-CMPCONST')).toBe('');
  },
);
