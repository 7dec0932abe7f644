import { expect, test } from 'vitest';
import { sequencer } from '../../generator/blocks/start-up/sequencer.js';
import { cycles, microseconds } from '../../generator/blocks/start-up/steps.js';
import { elaborate } from '../../generator/hdl/index.js';
import { prove, refute } from '../../verify/formal/prove.js';
import { runBench } from './bench.js';

const STEPS = {
  CONFIGURED: { doc: 'Keeps still.', wait: microseconds(0.5) },
  RESETTING: { doc: 'Resets.', set: { pll_reset: 1, done: 0 }, wait: cycles(8) },
  LOCK: {
    doc: 'Waits for lock.',
    set: { pll_reset: 0 },
    wait: cycles(4),
    until: ({ locked }) => locked,
    limit: microseconds(10, cycles(16)),
    retry: 'RESETTING',
  },
  RUNNING: {
    doc: 'Rests.',
    set: { done: 1 },
    until: ({ locked }) => locked.not(),
    limit: 'none',
    next: 'RESETTING',
  },
};

const example = (changes = {}) =>
  sequencer({
    megahertz: 100,
    inputs: { reset: 'Restarts', locked: 'From the PLL' },
    outputs: { pll_reset: [0, 'To the PLL'], done: [0, 'Started'] },
    steps: { ...STEPS, ...changes },
    restarts: [
      {
        name: 'on_reset',
        doc: 'Reset.',
        from: 'RESETTING',
        when: ({ reset }) => reset,
        to: 'RESETTING',
      },
    ],
  });

/** Runs of equal outputs, as [pll_reset and done, cycles]. The last run is cut off, and left out. */
async function runs(script: string) {
  const lines = await runBench(
    example(),
    `always #5000 clk = !clk;
     task cycles(input integer count); repeat (count) @(negedge clk); endtask
     initial begin ${script} $finish; end
     always @(posedge clk) $display("%b%b", pll_reset, done);`,
  );
  const found = [];
  for (const [outputs] of lines)
    if (found.at(-1)?.[0] === outputs) found.at(-1)[1]++;
    else found.push([outputs, 1]);
  return found.slice(0, -1);
}

test('a step that times out is tried again, and times are rounded up to powers of two', async () => {
  expect(await runs('cycles(2160);')).toEqual([
    ['00', 64 + 4],
    ['10', 8 + 3],
    ['00', 1024 + 3],
    ['10', 8 + 3],
    ['00', 1024 + 3],
    ['10', 8 + 3],
  ]);
});

test('simulating shortens only the times that have a short form', async () => {
  expect(await runs('simulating = 1; cycles(115);')).toEqual([
    ['00', 64 + 4],
    ['10', 8 + 3],
    ['00', 16 + 3],
    ['10', 8 + 3],
  ]);
});

test('a reset cannot cut the first step short, and holds the second', async () => {
  const [still, reset, locking] = await runs(
    'locked = 1; reset = 1; cycles(200); reset = 0; cycles(40);',
  );
  expect([still, locking]).toEqual([
    ['00', 64 + 4],
    ['00', 4 + 3],
  ]);
  // The synchroniser and the restart's register delay the end of the reset by three cycles.
  expect(reset).toEqual(['10', 200 - 68 + 3 + 8 + 3 + 1]);
});

test('it rests for longer than its timer counts, and starts again when lock is lost', async () => {
  const found = await runs(
    'locked = 1; cycles(5000); locked = 0; cycles(3); locked = 1; cycles(40);',
  );
  expect(found.map(([outputs]) => outputs)).toEqual(['00', '10', '00', '01', '10', '00']);
  expect(found[3][1]).toBeGreaterThan(4900);
});

test.each([
  ['step LOCK leads to itself', { LOCK: { ...STEPS.LOCK, retry: 'LOCK' } }],
  ['step RUNNING has no successor', { RUNNING: { ...STEPS.RUNNING, next: undefined } }],
  ['step LOCK times out before its wait is over', { LOCK: { ...STEPS.LOCK, wait: cycles(9) } }],
])('a list is refused where %s', (cause, changes) => {
  expect(() => elaborate(example(changes))).toThrow(cause);
});

test('it is proved never to hang in a step, unless it ignores a time-out', async () => {
  const proof = { name: 'sequencer', top: example(), inductionSteps: 4 };
  expect((await prove(proof)).filter(({ ok }) => !ok)).toEqual([]);
  const fault = {
    right: 'timed_out <= limit_over;',
    wrong: "timed_out <= 1'b0;",
    breaks: 'never_hangs_in_a_step',
  };
  expect(await refute(proof, fault)).toMatchObject({ ok: true });
});
