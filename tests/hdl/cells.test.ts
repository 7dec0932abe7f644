import { expect, test } from 'vitest';
import {
  bit,
  bits,
  dualClockRam,
  elaborate,
  fromGray,
  grayCrossing,
  module,
  octet,
  resetBridge,
  synchronize,
  toGray,
  when,
  type ModuleBuilder,
} from '../../generator/hdl/index.js';
import { lint, replay, replayCycles } from './support/replay.js';

async function cleanDesign(describe: (m: ModuleBuilder) => void) {
  const { top } = elaborate(module('cell_test', 'Holds the cell under test.', describe));
  expect(await lint(top)).toBe('');
  return top;
}

const numbers = (values: bigint[]) => values.map(Number);

test('a synchroniser shows its input after the second edge', async () => {
  const top = await cleanDesign((m) => {
    const level = m.input('level', bits(2).asynchronous());
    m.assign(m.output('q', bits(2)), synchronize(m, m.domain(m.input('clk')), 'level', level));
  });
  const { q } = await replayCycles(
    top,
    [1, 3, 3, 2, 0, 0].map((level) => ({ level })),
  );
  expect(numbers(q)).toEqual([0, 1, 3, 3, 2, 0]);
  for (const stage of ['level_meta', 'level_sync'])
    expect(top.nets.find(({ name }) => name === stage)?.attributes).toEqual({
      ASYNC_REG: 'TRUE',
      SHREG_EXTRACT: 'NO',
    });
});

test('a reset bridge starts high, rises without a clock and falls on the second edge', async () => {
  const top = await cleanDesign((m) => {
    const reset = m.input('reset', bit.asynchronous());
    m.assign(m.output('q'), resetBridge(m, 'bridged', m.input('clk'), reset));
  });
  const twoEdges = [{ clk: 1 }, { clk: 0 }, { clk: 1 }, { clk: 0 }];
  const { q } = await replay(top, [{}, ...twoEdges, { reset: 1 }, { reset: 0 }, ...twoEdges]);
  expect(numbers(q)).toEqual([1, 1, 1, 0, 0, 1, 1, 1, 1, 0, 0]);
});

test.each([1, 2, 5])('a %i-bit Gray code changes one bit a step, and decodes', async (width) => {
  const top = await cleanDesign((m) => {
    const gray = m.output('gray', bits(width));
    m.assign(gray, toGray(m.input('count', bits(width))));
    m.assign(m.output('decoded', bits(width)), fromGray(gray));
  });
  const counts = Array.from({ length: 2 ** width + 1 }, (_, count) => count % 2 ** width);
  const { gray, decoded } = await replay(
    top,
    counts.map((count) => ({ count })),
  );
  expect(numbers(decoded)).toEqual(counts);
  for (let step = 1; step < counts.length; step++)
    expect((gray[step] ^ gray[step - 1]).toString(2)).toMatch(/^10*$/);
});

test('a Gray crossing and a dual-clock memory make a FIFO that loses nothing', async () => {
  const top = await cleanDesign((m) => {
    const [writing, reading] = [m.domain(m.input('wr_clk')), m.domain(m.input('rd_clk'))];
    const { written, taken } = m.regs({ written: bits(4), taken: bits(4) });
    const { q, valid } = m.outputs({ q: octet.on('rd_clk'), valid: bit.on('rd_clk') });
    const ram = dualClockRam(m, 'words', { width: 8, addressWidth: 4, doc: 'The FIFO.' });
    writing.always(
      'Write.',
      ram.write(written, m.input('d', octet.on('wr_clk'))),
      written.set(written.add(1)),
    );
    const ready = m.wire('ready', taken.ne(grayCrossing(m, 'written', written, writing, reading)));
    reading.always(
      'Read.',
      valid.set(ready),
      when(ready, q.set(ram.read(taken)), taken.set(taken.add(1))),
    );
  });
  // One write in 10 steps and one read in 6, so the edges meet in every phase.
  const steps = Array.from({ length: 600 }, (_, step) => ({
    d: 100 + Math.floor(step / 10),
    wr_clk: Math.floor(step / 5) % 2,
    rd_clk: Math.floor(step / 3) % 2,
  }));
  const { q, valid } = await replay(top, steps);
  const received = numbers(q.filter((_, step) => step % 6 === 3 && valid[step] === 1n));
  expect(received.length).toBeGreaterThan(55);
  expect(received).toEqual(received.map((_, index) => 100 + index));
});
