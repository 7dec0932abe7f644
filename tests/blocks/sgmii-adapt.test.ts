import { describe, expect, test } from 'vitest';
import { sgmiiAdapt } from '../../generator/blocks/sgmii-adapt/index.js';
import { johnsonCounter } from '../../generator/blocks/sgmii-adapt/johnson-counter.js';
import { onlyInFull, testEach } from '../support/full.js';
import { hexFile, runBench } from './bench.js';
import { burstsOf, enabled, ERROR, EXTEND, frame, idles, times } from './gmii.js';

/** Cycles an octet, and the speed inputs above a cycle's GMII word. */
const SPEED_BITS = { 1: 0x000, 10: 0xc00, 100: 0x800 };
type Copies = keyof typeof SPEED_BITS;
const SLOW = [10, 100] as const;
const ALL = [1, ...SLOW] as const;

const repeated = (words: number[], copies: number) => words.flatMap((word) => times(copies, word));

/** What the core delivers at one speed, after time for the speed to take effect. */
const at = (copies: Copies, received: number[]) =>
  [...idles(200), ...received, ...idles(4 * copies)].map((word) => word | SPEED_BITS[copies]);

/** Plays `cycles` into the receiver, while a client sends the octets `sent`, one an enable. */
async function adapt(cycles: number[], sent: number[] = []) {
  const lines = await runBench(
    sgmiiAdapt,
    `reg [11:0] cycles [0:${cycles.length - 1}];
     reg [9:0] sent [0:${sent.length}];
     integer now = 0, next = 0;
     initial begin
       $readmemh("cycles.hex", cycles);
       $readmemh("sent.hex", sent);
       reset = 1; #30000 reset = 0;
     end
     always #4000 clk125m = !clk125m;
     always @(posedge clk125m) begin
       {speed_is_10_100, speed_is_100, gmii_rx_dv_in, gmii_rx_er_in, gmii_rxd_in} <= cycles[now];
       if (sgmii_clk_en && now > 200 && next <= ${sent.length}) begin
         {gmii_tx_en_in, gmii_tx_er_in, gmii_txd_in} <= sent[next];
         next <= next + 1;
       end
       $display("%b %b%b %h %h", sgmii_clk_en, sgmii_clk_r, sgmii_clk_f,
         {gmii_rx_dv_out, gmii_rx_er_out, gmii_rxd_out}, {gmii_tx_en_out, gmii_tx_er_out, gmii_txd_out});
       now <= now + 1;
       if (now == ${cycles.length - 1}) $finish;
     end`,
    { 'cycles.hex': hexFile(cycles), 'sent.hex': hexFile([...sent, 0]) },
  );
  const column = (index: number) => lines.map((line) => parseInt(line[index] ?? '', 16));
  const enables = column(0);
  const rx = column(2);
  const changedBetweenEnables = rx
    .slice(1)
    .some((word, cycle) => word !== rx[cycle] && enables[cycle] === 0);
  expect(changedBetweenEnables).toBe(false);
  return {
    enables: enables.join(''),
    /** Two characters a cycle. */
    clock: lines.map((line) => line[1]).join(''),
    received: burstsOf(rx.filter((_, cycle) => enables[cycle] === 1)).bursts,
    transmitted: burstsOf(column(3)),
  };
}

/** Each stream once at every phase to the enable, with gaps of at least `gap` octets. */
function atEveryPhase(copies: Copies, streams: number[][], gap = 3) {
  const padded = streams.flatMap((stream) =>
    Array<number[]>(copies).fill([
      ...stream,
      ...idles(gap * copies + 1 + ((copies - (stream.length % copies)) % copies)),
    ]),
  );
  return at(copies, padded.flat());
}

const expectedAtEveryPhase = (copies: number, frames: number[][]) =>
  frames.flatMap((each) => Array<number[]>(copies).fill(each));

/** With its first octet a copy short, a frame ends on /T/R/R/, which the core shows as an extension. */
const shortFirst = (words: number[], copies: number) => [
  ...repeated(words, copies).slice(1),
  EXTEND,
];

/** Short, since each is sent at up to 100 phases. Equal neighbours hide where an octet starts. */
const SMALL_FRAME = enabled([0x55, 0xd5, 0xd5, 0x00, 0x00, 0x5d, 0x9e]);

describe('johnson_cntr', () => {
  test('divides its enables by ten from any of the 32 patterns', async () => {
    const lines = await runBench(
      johnsonCounter,
      `integer pattern, cycle;
       initial for (pattern = 0; pattern < 32; pattern = pattern + 1) begin
         dut.ring = pattern;
         for (cycle = 0; cycle < 80; cycle = cycle + 1) begin
           clk_en = cycle % 2; #1 clk = 1; #1 clk = 0;
           if (cycle >= 20) $write("%b", clk_div10);
         end
         $display;
       end`,
    );
    expect(lines).toHaveLength(32);
    const wave = `${'0'.repeat(10)}${'1'.repeat(10)}`.repeat(4);
    for (const [seen] of lines) expect(wave).toContain(seen);
  });
});

describe('clk_gen', () => {
  test('at 1000 Mb/s the enable stays high and the clock is clk125m inverted', async () => {
    const { enables, clock } = await adapt(at(1, idles(200)));
    expect(enables.slice(10)).toMatch(/^1+$/);
    expect(clock.slice(20)).toMatch(/^(01)+$/);
  });

  test.each(SLOW)('one enable in %i cycles comes as a square clock falls', async (copies) => {
    const { enables, clock } = await adapt(at(copies, idles(600)));
    const start = enables.indexOf('1', 200);
    expect(enables.slice(start, start + 400)).toBe('1'.padEnd(copies, '0').repeat(400 / copies));
    expect(clock.slice(2 * start, 2 * start + 800)).toBe(
      `${'0'.repeat(copies)}${'1'.repeat(copies)}`.repeat(400 / copies),
    );
  });

  test.each([
    [1, 10],
    [1, 100],
    [100, 1],
  ])('a change from %i to %i copies during a reset holds from its end', async (from, to) => {
    const lines = await runBench(
      sgmiiAdapt,
      `always #4000 clk125m = !clk125m;
       initial begin
         {speed_is_10_100, speed_is_100} = ${SPEED_BITS[from] >> 10};
         repeat (180) @(negedge clk125m);
         {speed_is_10_100, speed_is_100} = ${SPEED_BITS[to] >> 10};
         repeat (3) @(negedge clk125m);
         reset = 1;
         repeat (4) @(negedge clk125m);
         reset = 0;
         repeat (90) @(negedge clk125m) $display("%b %b%b", sgmii_clk_en, sgmii_clk_r, sgmii_clk_f);
         $finish;
       end`,
    );
    const [enables, clock] = [0, 1].map((column) => lines.map((line) => line[column]).join(''));
    if (to === 1) expect(clock).toMatch(/^(01)+$/);
    else expect(enables).toMatch(to === 10 ? /^0{10,}(10{9})+(10*)?$/ : /^0+$/);
  });

  test('no change of speed, at any moment, cuts a pulse short', async () => {
    const order = [1, 10, 100, 1, 100, 10] as const;
    const cycles = Array.from({ length: 100 }, () => order)
      .flat()
      .flatMap((copies, index) => times(index % 6 === 0 ? 121 : 120, SPEED_BITS[copies]));
    const { clock } = await adapt(cycles);
    const periods = clock.match(/0+1+(?=0)/g) ?? [];
    // Only the low phase in which the speed changes may differ, and by one cycle.
    const whole = /^(0{1,3}1|0{8,10}1{10}|0{98,100}1{100})$/;
    expect(periods.filter((period) => !whole.test(period))).toEqual([]);
    expect(periods.filter((period) => period.length > 100).length).toBeGreaterThanOrEqual(200);
  });
});

describe('a reset in the middle of a frame', () => {
  test.each(ALL)(
    'silences both directions, and starts the clocks afresh (%i copies)',
    async (copies) => {
      const lines = await runBench(
        sgmiiAdapt,
        `always #4000 clk125m = !clk125m;
       initial begin
         {speed_is_10_100, speed_is_100} = ${SPEED_BITS[copies] >> 10};
         {gmii_tx_en_in, gmii_tx_er_in, gmii_txd_in, gmii_rx_dv_in, gmii_rx_er_in, gmii_rxd_in} = ~0;
         repeat (3) begin
           repeat (437) @(negedge clk125m);
           reset = 1;
           repeat (3) @(negedge clk125m);
           {reset, gmii_tx_en_in, gmii_tx_er_in, gmii_txd_in, gmii_rx_dv_in, gmii_rx_er_in, gmii_rxd_in} = 0;
           repeat (250) @(negedge clk125m) begin
             $write("%b", sgmii_clk_en);
             if ({gmii_tx_en_out, gmii_tx_er_out, gmii_txd_out, gmii_rx_dv_out, gmii_rx_er_out, gmii_rxd_out}) $write("!");
           end
           $display;
           {gmii_tx_en_in, gmii_tx_er_in, gmii_txd_in, gmii_rx_dv_in, gmii_rx_er_in, gmii_rxd_in} = ~0;
         end
         $finish;
       end`,
      );
      // Two clocks release the reset, the dividers take a period, and two more clocks make the enable.
      const afresh = copies === 1 ? '' : '0'.repeat(2 + copies + 1);
      const enables = (afresh + '1'.padEnd(copies, '0').repeat(250)).slice(0, 250);
      expect(lines.flat()).toEqual([enables, enables, enables]);
    },
  );

  test('passes on the rest of it without joining any nibbles', async () => {
    const lines = await runBench(
      sgmiiAdapt,
      `always #4000 clk125m = !clk125m;
       initial begin
         {speed_is_10_100, speed_is_100, gmii_rx_dv_in, gmii_rxd_in, reset} = {3'b111, 8'h1d, 1'b1};
         repeat (8) @(negedge clk125m);
         reset = 0;
         repeat (60) @(negedge clk125m) if (gmii_rx_dv_out) $display("%h", gmii_rxd_out);
         $finish;
       end`,
    );
    expect(new Set(lines.flat())).toEqual(new Set(['1d']));
  });
});

describe('tx_rate_adapt', () => {
  test.each(ALL)('repeats data, errors, extension and gaps %i times', async (copies) => {
    const first = [...frame(6), ...times(3, EXTEND)];
    const second = frame(6, 1).map((word, index) => (index === 9 ? word | ERROR : word));
    const { transmitted } = await adapt(at(copies, idles(50 * copies)), [
      ...first,
      ...idles(12),
      ...second,
    ]);
    expect(transmitted).toEqual({
      bursts: [repeated(first, copies), repeated(second, copies)],
      gaps: [12 * copies],
    });
  });
});

describe('rx_rate_adapt', () => {
  test.each(ALL)(
    'takes %i copies back to one, first octet to last, at every phase',
    async (copies) => {
      const { received } = await adapt(atEveryPhase(copies, [repeated(SMALL_FRAME, copies)], 1));
      expect(received).toEqual(expectedAtEveryPhase(copies, [SMALL_FRAME]));
    },
  );

  test.each(SLOW)(
    'keeps a first octet that is one short of %i copies, at every phase',
    async (copies) => {
      const { received } = await adapt(atEveryPhase(copies, [shortFirst(SMALL_FRAME, copies)]));
      expect(received).toEqual(expectedAtEveryPhase(copies, [SMALL_FRAME]));
    },
  );

  /** The core shows /S/, which stands for the first copy, as preamble. An odd length ends on /T/R/R/. */
  function fromCore(words: number[], copies: number, firstCopies: number) {
    const [first, ...rest] = words;
    const stream = [
      ...enabled([0x55]),
      ...times(firstCopies - 1, first),
      ...repeated(rest, copies),
    ];
    return stream.length % 2 === 1 ? [...stream, EXTEND] : stream;
  }
  const withoutExtension = (bursts: number[][]) =>
    bursts.map((burst) => burst.filter((word) => word !== EXTEND));
  /** Data that looks like the delimiter, or like preamble, shows an octet that is lost or doubled. */
  const afterPreamble = (length: number, data = [0xd5, 0x55, 0x9e]) =>
    enabled([...times(length, 0x55), 0xd5, ...data]);
  const upTo = (from: number, to: number) =>
    Array.from({ length: to - from + 1 }, (_, index) => from + index);

  testEach([
    [10, upTo(0, 7), upTo(2, 11)],
    [100, [0], [99, 100]],
    ...onlyInFull([
      [100, [0], upTo(92, 101)],
      [100, upTo(1, 7), [99, 100]],
    ]),
  ] as const)(
    'with %i copies, keeps preambles of %j octets whose first octet has %j copies, at every phase',
    async (copies, preambles, counts) => {
      const frames = preambles.map((length) => afterPreamble(length));
      const streams = counts.flatMap((count) =>
        frames.map((each) => fromCore(each, copies, count)),
      );
      const { received } = await adapt(atEveryPhase(copies, streams, 2));
      expect(withoutExtension(received)).toEqual(
        expectedAtEveryPhase(
          copies,
          counts.flatMap(() => frames),
        ),
      );
    },
  );

  test.each([
    [10, 1],
    [100, 37],
  ] as const)(
    'with %i copies, a first preamble octet of %i costs at most itself',
    async (copies, count) => {
      const sent = afterPreamble(1, [0xd5]);
      const { received } = await adapt(atEveryPhase(copies, [fromCore(sent, copies, count)], 2));
      expect(withoutExtension(received).map((burst) => burst.slice(-2))).toEqual(
        expectedAtEveryPhase(copies, [sent.slice(1)]),
      );
      for (const burst of withoutExtension(received))
        expect(burst).toEqual(sent.slice(-burst.length));
    },
  );

  test('marks exactly the octets with an error, and passes extension and false carrier', async () => {
    const marked = SMALL_FRAME.map((_, bad) =>
      SMALL_FRAME.map((word, index) => (index === bad ? word | ERROR : word)),
    );
    const extended = [...SMALL_FRAME, EXTEND, ERROR | 0x1f, EXTEND];
    const falseCarrier = times(3, ERROR | 0x0e);
    const frames = [...marked, extended];
    const { received } = await adapt([
      ...atEveryPhase(1, [...frames, falseCarrier]),
      ...atEveryPhase(
        10,
        [...frames, falseCarrier].map((each) => repeated(each, 10)),
      ),
      ...atEveryPhase(
        10,
        frames.map((each) => shortFirst(each, 10)),
      ),
    ]);
    expect(received).toEqual([
      ...frames,
      falseCarrier,
      ...expectedAtEveryPhase(10, [...frames, falseCarrier, ...frames]),
    ]);
  });

  testEach([
    [10, 10, upTo(0, 29)],
    [10, 9, upTo(0, 28)],
    [100, 99, [298]],
    ...onlyInFull([[100, 99, [0, 50, 98, 99, 150]]]),
  ] as const)(
    'with %i copies and %i of the first, an error in any one marks one octet',
    async (copies, count, places) => {
      const sent = afterPreamble(1, [0x42]);
      const stream = repeated(sent, copies).slice(copies - count);
      const streams = places.map((bad) => stream.with(bad, stream[bad] | ERROR));
      const { received } = await adapt(atEveryPhase(copies, streams, 2));
      expect(received).toHaveLength(streams.length * copies);
      received.forEach((burst, index) => {
        const marked = burst.flatMap((word, octet) => (word & ERROR ? [octet] : []));
        const spoilt = Math.floor((places[Math.floor(index / copies)] + copies - count) / copies);
        expect([[spoilt], [spoilt + 1]]).toContainEqual(marked);
        expect(burst.slice(0, sent.length).map((word) => word & ~ERROR)).toEqual(sent);
        // An octet is added only to carry the mark, and as part of the frame.
        expect(burst.slice(sent.length)).toEqual(
          marked[0] === sent.length ? [enabled([0])[0] | ERROR] : [],
        );
      });
    },
  );

  test.each([1, 10] as const)(
    'lines up a delimiter that is a nibble out (%i copies)',
    async (copies) => {
      // MII sends the low nibble first: 5 5 5 5 D 1 2 D 5 5 D 7 8, and a nibble of padding.
      const split = enabled([0x55, 0x55, 0x1d, 0xd2, 0x55, 0x7d, 0x08]);
      const joined = enabled([0x55, 0x55, 0xd5, 0x21, 0x5d, 0xd5, 0x87]);
      // The same patterns after a true delimiter are data.
      const straight = enabled([0x55, 0xd5, 0x55, 0x1d, 0xd2]);
      const streams = [split, straight, split].map((each) => repeated(each, copies));
      const { received } = await adapt(atEveryPhase(copies, streams, 1));
      expect(received).toEqual(expectedAtEveryPhase(copies, [joined, straight, joined]));
    },
  );

  test('takes nothing between frames for preamble', async () => {
    const bare = enabled([0x1d, 0xd2]);
    const { received } = await adapt(at(1, [...times(4, 0x55), ...bare]));
    expect(received.map((burst) => burst.slice(-2))).toEqual([bare]);
  });

  test('follows every change of speed without a reset', async () => {
    const order = [1, 10, 100, 1, 100, 10, 1] as const;
    const frames = order.map((_, seed) => frame(20, seed));
    const { received } = await adapt(
      order.flatMap((copies, index) => at(copies, repeated(frames[index] ?? [], copies))),
    );
    expect(received).toEqual(frames);
  });
});
