import { expect, test } from 'vitest';
import { phaseDetector } from '../../../generator/blocks/clock-recovery/phase-detector.js';
import { Random } from '../../../sim/regression/random.js';
import { play, wordOf } from '../bench.js';

test.for([4, 6].flatMap((width) => [0, 1].map((idle_longer) => [width, idle_longer])))(
  '%i bits, idle_longer %i: a word votes on its first transition, if it has one',
  async ([width, idle_longer]) => {
    const random = new Random(width);
    const words = 2000;
    // Runs are long enough that every bit is at times the first to change.
    const line = [0];
    while (line.length <= words * width) line.push(line.at(-1) ^ Number(random.chance(0.25)));
    // Entry n is the line between bits n and n + 1. A longer delay shows an earlier moment.
    const between = line.map((_, at) => (at === 0 ? 0 : random.between(0, 1)));

    const firstBits = Array.from({ length: words }, (_, word) => 1 + word * width);
    const votes = await play(
      phaseDetector(width),
      firstBits.map((from) => ({
        idle_longer,
        data: wordOf(line, from, width),
        probe: wordOf(between, from - idle_longer, width),
      })),
    );
    const expected = firstBits.map((from) => {
      for (let at = from; at < from + width; at++)
        if (line[at] !== line[at - 1]) return between[at - 1] === line[at] ? 'longer' : 'shorter';
      return 'none';
    });
    expect(
      votes.map(({ voting, lengthen }) => (voting ? (lengthen ? 'longer' : 'shorter') : 'none')),
    ).toEqual(expected);
  },
);
