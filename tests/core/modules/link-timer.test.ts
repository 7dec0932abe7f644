import { expect, test } from 'vitest';
import { linkTimer } from '../../../generator/core/negotiation/link-timer.js';
import { GIGABIT, LINE_RATES } from '../../../generator/options/line-rate.js';
import { runBench } from '../../blocks/bench.js';

const UNIT = 4096;
/** The clocks that negotiation and the transmitter need to act on it. */
const EARLY = 5;

/** Runs `script` from a start on clock 0, and lists each change of an output with its clock. */
async function changes(script, lineRate = GIGABIT) {
  const lines = await runBench(
    linkTimer(lineRate),
    `integer now = -4;
     task run(input integer clocks); repeat (clocks) begin #1 {clk, now} = {1'b1, now + 32'd1}; #1 clk = 0; end endtask
     always @(done) if (now > 0) $display("done %b %0d", done, now);
     always @(receiver_failed) if (now > 0) $display("failed %b %0d", receiver_failed, now);
     initial begin {start, receiving} = 2'b11; duration = 1; run(4); start = 0; ${script} end`,
  );
  return lines.map((words) => words.join(' ')).filter((line) => line !== '');
}

test.each([1, 2, 3])('%i units last as many times 4096 clocks, and stay done', async (units) => {
  expect(await changes(`duration = ${units}; run(${(2 * units + 1) * UNIT});`)).toEqual([
    `done 1 ${units * UNIT - EARLY}`,
  ]);
});

test.each([2, 3, 4, 5, 6, 7, 8])('bit %i of the duration counts', async (bit) => {
  expect(await changes(`duration = ${2 ** bit + 1}; run(${2 * UNIT});`)).toEqual([]);
});

test('at 2.5G the duration has a tenth bit', async () => {
  const after = (units) => changes(`duration = ${units}; run(${2 * UNIT});`, LINE_RATES['2_5G']);
  expect(await after(1)).toEqual([`done 1 ${UNIT - EARLY}`]);
  expect(await after(2 ** 9 + 1)).toEqual([]);
});

test('a start of one clock begins it afresh, whether it runs, ends or is done', async () => {
  for (const at of [100, UNIT - EARLY - 1, UNIT - EARLY, UNIT + 100]) {
    const before = at > UNIT ? [`done 1 ${UNIT - EARLY}`, `done 0 ${at}`] : [];
    expect(await changes(`run(${at - 1}); start = 1; run(1); start = 0; run(${UNIT});`)).toEqual([
      ...before,
      `done 1 ${at + UNIT - EARLY}`,
    ]);
  }
});

test('an untimed state is done at once, but not while it starts', async () => {
  const script = 'run(9); untimed = 1; run(1); untimed = 0; run(9); {start, untimed} = 3; run(9);';
  expect(await changes(script)).toEqual(['done 1 10', 'done 0 20']);
});

test('once done, each whole timer with nothing received is reported for one clock', async () => {
  const lastReceived = UNIT + 100;
  const failed = [1, 2].map((count) => lastReceived + count * (UNIT - EARLY) - 1);
  expect(await changes(`run(${lastReceived}); receiving = 0; run(${2 * UNIT});`)).toEqual([
    `done 1 ${UNIT - EARLY}`,
    ...failed.flatMap((at) => [`failed 1 ${at}`, `failed 0 ${at + 1}`]),
  ]);
});

test('silence neither shortens the timer nor counts before it is done', async () => {
  expect(await changes(`receiving = 0; run(${2 * UNIT - 20});`)).toEqual([
    `done 1 ${UNIT - EARLY}`,
  ]);
});
