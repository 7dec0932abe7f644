/** The portable LVDS lane, bit by bit. `npm run bench` has the long runs. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lvdsLane } from '../../../generator/blocks/clock-recovery/index.js';
import { largestFramesOf } from '../../../generator/core/index.js';
import { elaborate } from '../../../generator/hdl/index.js';
import { GIGABIT } from '../../../generator/options/line-rate.js';
import { D16_2, encode, K28_5 } from '../../../sim/regression/line-code.js';
import { buildHarness, SERIES_7, ULTRASCALE, UPSETS } from '../../../verify/lvds/harness.js';
import { lint, replay } from '../../hdl/support/replay.js';
import { workspace } from '../../support/workspace.js';

const FULL = process.env.PCSGEN_FULL === '1';
const CLEAN = { errors: 0, transmitErrors: 0 };
const OFFSETS = [-200, 200];

describe.each([
  { ...SERIES_7, taps: [75, 78] },
  { ...ULTRASCALE, taps: [2.1, 15] },
])('$width bits, $delays delays', ({ taps, ...options }) => {
  let folder, harness;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'pcsgen-test-'));
    harness = await buildHarness(options, folder);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  const corners = taps.flatMap((tapPs) => OFFSETS.map((ppm) => ({ tapPs, ppm, jitter: 0.4 })));
  async function expectClean(runs, more?) {
    for (const [index, outcome] of (await harness(runs)).entries()) {
      expect(outcome, JSON.stringify(runs[index])).toMatchObject(CLEAN);
      expect(outcome.frames, JSON.stringify(runs[index])).toBeGreaterThan(0);
      more?.(outcome);
    }
  }

  test('makes no error at 200 ppm with 0.4 UI of jitter, and corrects the clock', () =>
    expectClean(
      corners.map((run) => ({ ...run, bits: 1e6 })),
      // 200 ppm of 1.125 million bits is 11 pairs of code groups, and a correction is one or two.
      ({ corrections }) => expect(corrections).toBeGreaterThanOrEqual(5),
    ));

  test('the harness sees errors once the eye is shut, or the offset is too large', async () => {
    const run = { tapPs: taps[0], bits: 1e5 };
    const outcomes = await harness([
      { ...run, ppm: 200, jitter: 0.9 },
      { ...run, ppm: 2000 },
    ]);
    for (const { errors } of outcomes) expect(errors).toBeGreaterThan(0);
  });

  const largestFrameIn = (depth) => {
    const [{ single }] = largestFramesOf(depth, { standard: '1000BASEX', lineRate: GIGABIT });
    return corners.slice(0, 2).map((run) => ({ ...run, frameLength: single, bits: 10.6 * single }));
  };

  test("carries the data sheet's largest frame", () =>
    expectClean(largestFrameIn(128), ({ corrections }) =>
      expect(corrections).toBeGreaterThanOrEqual(7),
    ));

  test.runIf(FULL)('does so with the small buffer of 1000BASE-X too', async () => {
    const small = await buildHarness({ ...options, bufferDepth: 32 }, workspace());
    const runs = largestFrameIn(32).map((run) => ({ ...run, bits: 8 * run.bits }));
    for (const outcome of await small(runs)) {
      expect(outcome).toMatchObject(CLEAN);
      expect(outcome.frames).toBeGreaterThan(6);
    }
  });

  test('locks within 100 µs from any phase, at any latency and word boundary', () =>
    expectClean(
      Array.from({ length: 7 * options.width }, (_, index) => ({
        ...corners[index % 4],
        ppm: 200 * ((index % 3) - 1),
        seed: index,
        phase: index / (7 * options.width),
        latency: index % 7,
        boundary: Math.floor(index / 7),
        bits: 4e4,
      })),
    ));

  test.each(UPSETS.slice(1))('relocks within 100 µs: %s', (upset) =>
    expectClean(
      corners.map((run, seed) => ({
        ...run,
        seed,
        upset,
        upsetFromUs: 50,
        upsetUs: 3.01 + 23.3 * seed,
        bits: 4e4,
      })),
      ({ faults }) => expect(faults).toBeGreaterThan(0),
    ),
  );

  test('bears skew and unequal taps between the samplers', () =>
    expectClean(corners.map((run) => ({ ...run, skewPs: 20, tapMismatch: 0.01, bits: 2e5 }))));

  if (options.delays === 'uncalibrated')
    test('follows taps that grow by a third', () =>
      expectClean(
        OFFSETS.map((ppm) => ({ tapPs: 4, tapDrift: 1 / 3, ppm, jitter: 0.4, bits: 1e6 })),
      ));

  test('its Verilog draws no warning, and its VHDL behaves the same', async () => {
    const { top } = elaborate(lvdsLane(options), { strictTiming: true });
    expect(await lint(top)).toBe('');

    const { width, delays } = options;
    const idle = encode(K28_5, 'negative').codeGroup + 1024 * encode(D16_2, 'positive').codeGroup;
    const wordAt = (place) => ((idle * (2 ** 20 + 1)) / 2 ** (place % 20)) & (2 ** width - 1);
    // Uncalibrated delays give data only after the measurement.
    const words = delays === 'calibrated' ? 1500 : 6600;
    const steps = [];
    for (let word = 0; word < words; word++) {
      const place = word * width;
      // Without a model of the delays, one sampler is a bit ahead for a while, which forces swaps.
      const ahead = word < 1000 ? 1 : 0;
      const clk = Math.floor(place / 10) !== Math.floor((place + width) / 10);
      steps.push(
        {
          word_clk: 0,
          clk: 0,
          reset: word < 4,
          enablealign: 1,
          samples_a: wordAt(place),
          samples_b: wordAt(place + ahead),
          txdata: word & 0xff,
          txchardispval: word % 7 < 3,
        },
        { word_clk: 1, clk },
      );
    }
    const { delay_a, delay_b, rxdata, rxnotintable, tx_word } = await replay(top, steps);
    for (const delay of [delay_a, delay_b]) expect(new Set(delay).size).toBeGreaterThan(3);
    expect(new Set(tx_word).size).toBeGreaterThan(10);
    expect(new Set(rxdata.slice(-100))).toEqual(new Set([0xbcn, 0x50n]));
    expect(new Set(rxnotintable.slice(-100))).toEqual(new Set([0n]));
  });
});
