/** The limits that docs/reference/core.md gives for buffer errors during negotiation, to the clock. */
import { describe, expect, test } from 'vitest';
import {
  FLAGGED_EARLY,
  FLAGGED_LATE,
} from '../../../generator/core/negotiation/buffer-error-filter.js';
import { play } from '../../blocks/bench.js';

/** `high` lists the clocks, or ranges of them, on which each input is high. The result lists ranges. */
async function rangesOf({ filter }, high) {
  const within = (clock) => (range) => clock >= (range[0] ?? range) && clock <= (range[1] ?? range);
  const cycles = Array.from({ length: 1400 }, (_, clock) =>
    Object.fromEntries(
      Object.entries({ reset: [0], ...high }).map(([name, at]) => [name, +at.some(within(clock))]),
    ),
  );
  const outputs = await play(filter, cycles);
  const ranges = (name) =>
    [
      ...outputs
        .map((each) => each[name])
        .join('')
        .matchAll(/1+/g),
    ].map(({ index, 0: ones }) => [index, index + ones.length - 1]);
  return { invalid: ranges('line_invalid'), distrust: ranges('distrust') };
}

describe('with a transceiver', () => {
  const run = (high) => rangesOf(FLAGGED_LATE, high);

  test('a sound line is trusted', async () => {
    expect(await run({ receiver_quiet: [[50, 900]] })).toEqual({ invalid: [], distrust: [] });
  });

  test('invalid input counts 64 clocks later, and a restart forgets it', async () => {
    expect(await run({ rudi_invalid: [10], reset: [0, 80] })).toEqual({
      invalid: [[74, 79]],
      distrust: [[10, 79]],
    });
  });

  test.each([10, 11, 74])('a flag on clock %i excuses invalid input on clock 10', async (flag) => {
    expect(await run({ rudi_invalid: [10], buffer_error: [flag] })).toEqual({
      invalid: [],
      distrust: [[10, flag + 255]],
    });
  });

  test('invalid input is excused for 512 clocks after the flag, and no longer', async () => {
    const until = (last) => run({ buffer_error: [[10, 30]], rudi_invalid: [[20, last]] });
    expect(await until(542)).toEqual({ invalid: [], distrust: [[10, 285]] });
    expect((await until(543)).invalid[0][0]).toBe(543 + 64);
  });

  test('clocks on which the transceiver is quiet do not count, except in the wait for a flag', async () => {
    const quiet = { receiver_quiet: [[20, 119]] };
    expect((await run({ ...quiet, buffer_error: [10] })).distrust).toEqual([[10, 365]]);
    expect((await run({ ...quiet, rudi_invalid: [10] })).invalid[0][0]).toBe(74);
  });
});

describe("with the core's own buffer", () => {
  const invalidWith = async (high) =>
    (await rangesOf(FLAGGED_EARLY, { rudi_invalid: [[0, 300]], ...high })).invalid;

  test('all is excused from the flag until sync has gone and returned', async () => {
    const sync_status = [
      [0, 30],
      [100, 1400],
    ];
    expect(await invalidWith({ buffer_error: [10], sync_status })).toEqual([
      [0, 9],
      [100, 300],
    ]);
  });

  test('a restart ends the excuse', async () => {
    expect(await invalidWith({ buffer_error: [10], reset: [0, 50] })).toEqual([
      [0, 9],
      [50, 300],
    ]);
  });
});
