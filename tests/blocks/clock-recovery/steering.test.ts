/** The steering alone, against its rules. That they follow a real line is for lane.test.ts. */
import { describe, expect, test } from 'vitest';
import { delaySteering } from '../../../generator/blocks/clock-recovery/steering.js';
import { Random } from '../../../sim/regression/random.js';
import { play } from '../bench.js';
import { KnownTaps, MeasuredTaps, SteeringModel } from './steering-model.js';

const SLOT = 8;
/** The clock of a slot on which `delay_load` rises. */
const LOAD = 3;
const RESET = Array(SLOT).fill({ reset: 1 });

/** Votes of an eye that is `bitTime` taps wide, and moves by `drift` taps a slot. */
function eye(bitTime, drift) {
  let edge = 0;
  return ({ idle }) => Math.sin((2 * Math.PI * (idle - (edge += drift))) / bitTime) < 0;
}
const longer = () => true;
const shorter = () => false;
const wider = ({ idleLonger }) => idleLonger;
const narrower = ({ idleLonger }) => !idleLonger;
/** Leads the active delay to where both edges are in reach, and votes by `then` there. */
const from = (then) => (model) => (model.position < model.line.halfBit + 16 ? true : then(model));

/** Each spell is a number of slots, how it votes, and whether the PCS has no sync. */
const SPELLS = {
  calibrated: () => [
    [900, longer],
    [900, shorter],
    [900, eye(10.5, 0.01)],
    [900, eye(10.5, -0.01), true],
  ],
  uncalibrated: () => [
    [900, eye(53, 0.02)],
    [1000, narrower],
    [800, eye(60, -0.04), true],
    [1500, longer],
    ...[0, 1, 2, 3, 4, 5].flatMap(() => [
      [420, from(wider)],
      [700, shorter],
      [700, longer],
    ]),
    [900, from(wider)],
    [900, shorter],
    [900, longer],
    [1500, eye(381, -0.2)],
  ],
};

describe.each([
  ['calibrated', KnownTaps],
  ['uncalibrated', MeasuredTaps],
])('%s delays', (delays, Line) => {
  test('load what the rules give, on one clock in eight', async () => {
    const random = new Random(1);
    const model = new SteeringModel(new Line());
    const [cycles, expected, halfBits] = [[...RESET], [], []];
    for (const [slots, votes, outOfSync = false] of SPELLS[delays]())
      for (let slot = 0; slot < slots; slot++) {
        const lengthen = random.chance(0.9) ? votes(model) : undefined;
        const out_of_sync = Number(outOfSync);
        const quiet = { out_of_sync, lengthen: random.between(0, 1) };
        const last =
          lengthen === undefined ? quiet : { out_of_sync, voting: 1, lengthen: Number(lengthen) };
        cycles.push(...Array(SLOT - 1).fill(quiet), last);
        if (model.probing && model.slots > 2) model.line.learn(undefined);
        expected.push({ ...model.outputs, delay_load: 1, measured: Number(model.line.measured) });
        model.end(lengthen, outOfSync);
        halfBits.push(model.line.halfBit);
      }
    // The spells must take the measurement to both of its limits.
    if (delays === 'uncalibrated')
      expect([Math.min(...halfBits), Math.max(...halfBits)].map(Math.floor)).toEqual([15, 208]);

    const outputs = (await play(delaySteering(delays), cycles)).slice(RESET.length);
    const loads = outputs.flatMap(({ delay_load }, clock) => (delay_load ? clock : []));
    expect(loads.length).toBe(expected.length);
    expected.forEach((wanted, slot) => {
      const [before, loaded] = outputs.slice(SLOT * slot + LOAD - 1, SLOT * slot + LOAD + 1);
      const same = (name) => loaded[name] === wanted[name];
      const steady = before.delay_a === loaded.delay_a && before.delay_b === loaded.delay_b;
      if (!steady || !Object.keys(wanted).every(same))
        expect.fail(`slot ${slot}: ${JSON.stringify({ before, loaded, wanted })}`);
    });
  });

  test.each([
    [18, false],
    [19, true],
  ])('a vote %i clocks after reset counts: %s', async (clock, counts) => {
    const cycles = Array.from({ length: 4 * SLOT }, (_, at) => ({ voting: Number(at === clock) }));
    const outputs = await play(delaySteering(delays), [...RESET, ...cycles]);
    expect(outputs.at(-1).delay_a).toBe(new Line().start - Number(counts));
  });
});
