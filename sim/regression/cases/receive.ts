/** IEEE 802.3 figures 36-7a and 36-7b. */
import {
  CARRIER_EXTEND as R,
  D16_2,
  D21_5,
  D2_2,
  END_OF_PACKET as T,
  ERROR_PROPAGATION as V,
  K,
  K28_5,
  START_OF_PACKET as S,
  type LineSymbol,
} from '../line-code.js';
import type { Bench } from '../bench/bench.js';
import { checkBetween, checkEqual } from '../bench/checks.js';
import { DATA_ERROR, EXTEND, EXTEND_ERROR, FALSE_CARRIER, GAP, VALID } from '../bench/mac.js';
import { NOT_IN_TABLE, WRONG_DISPARITY } from '../bench/partner.js';
import { tbi, type Case } from '../case.js';
import { bringUp } from '../steps/control.js';
import { exchangeFrames, randomFrame, withPreamble } from '../steps/traffic.js';

const ON_THE_LINE: Readonly<Record<string, LineSymbol>> = {
  S,
  T,
  R,
  V,
  K: K28_5,
  'K28.0': K(28, 0),
  I2: D16_2,
  C1: D21_5,
  C2: D2_2,
  x: NOT_IN_TABLE,
  '~00': WRONG_DISPARITY,
  '~S': WRONG_DISPARITY + S,
  '~T': WRONG_DISPARITY + T,
  '~R': WRONG_DISPARITY + R,
};
const ON_THE_GMII: Readonly<Record<string, number>> = {
  error: DATA_ERROR,
  extend: EXTEND,
  'extend-error': EXTEND_ERROR,
  false: FALSE_CARRIER,
  gap: GAP,
};

/** Each row is code groups from an even position, then what the GMII must show. Octets are hex. */
function sequences(name: string, rows: readonly (readonly [line: string, gmii: string])[]): Case {
  const words = (text: string): string[] => text.split(' ').filter((word) => word !== '');
  return {
    name: `receive/${name}`,
    async run(t) {
      const since = await bringUp(t);
      for (const [line, gmii] of rows) {
        t.partner.send(words(line).map((word) => ON_THE_LINE[word] ?? parseInt(word, 16)));
        await t.drain();
        const expected = words(gmii).map((word) => ON_THE_GMII[word] ?? VALID | parseInt(word, 16));
        t.mac.expectActivity(expected, `the GMII for '${line}'`);
      }
      t.outputs.link.expect(1, since);
    },
  };
}

async function receiveFrames(t: Bench, frames: number[][]): Promise<void> {
  await bringUp(t);
  for (const frame of frames) t.partner.frame(frame, t.random.between(1, 3));
  await t.drain();
  t.mac.expectFrames(frames);
}

export const RECEIVE_CASES: readonly Case[] = [
  {
    name: 'receive/frames',
    tier: 'essential',
    run: (t) =>
      receiveFrames(
        t,
        Array.from({ length: 16 }, () => randomFrame(t)),
      ),
  },
  ...[0, 1].map((same_edge): Case => ({
    name: `receive/every-octet${same_edge === 1 ? '-same-edge' : ''}`,
    needs: same_edge === 1 ? [tbi] : [],
    run(t) {
      const octets = Array.from({ length: 256 }, (_, octet) => [octet, octet, 3, octet]).flat();
      return receiveFrames(t.set({ same_edge }), [
        withPreamble(octets),
        withPreamble([3, ...octets]),
      ]);
    },
  })),
  {
    name: 'receive/short-preambles',
    run: (t) =>
      receiveFrames(
        t,
        [1, 2, 3, 4, 5, 6, 7].flatMap((n) => [randomFrame(t, 60, n), randomFrame(t, 61, n)]),
      ),
  },
  {
    name: 'receive/latency',
    async run(t) {
      await bringUp(t.set({ same_edge: 0 }));
      const arrival = t.partner.position;
      t.partner.frame(randomFrame(t));
      await t.drain();
      // On the TBI the first clock is spent in the input register, which is outside the core.
      const latency = (t.mac.takeFrames()[0]?.at ?? Infinity) - arrival + Number(!tbi(t.options));
      const halfBuffer = t.options.standard === '1000BASEX' ? 16 : 64;
      checkBetween('the receive latency', latency, 1, tbi(t.options) ? 16 + halfBuffer : 6);
    },
  },
  sequences('end-of-packet', [
    ['S 01 02 03 T R', '55 01 02 03'],
    ['S 01 02 T R R', '55 01 02 extend'],
    ['S T R R', '55 extend'],
    ['S 01 T R K I2 S 02 T R', '55 01 gap 55 02'],
  ]),
  sequences('errors', [
    ['S 01 V 03 x 05 T R', '55 01 error 03 error 05'],
    ['S ~00 02 S 04 K28.0 T R', '55 error 02 error 04 error'],
    ['S 01 T 03 R 05 T R', '55 01 error 03 error 05'],
    ['S 01 T R 04 05 T R', '55 01 error error 04 05'],
    ['S 01 R R 04 05 T R', '55 01 error error 04 05'],
    ['S 01 T 03 K 05 06 07 T R', '55 01 error 03 error 05 06 07'],
    ['S 01 02 T R K 06 07 T R', '55 01 02 error error error 06 07'],
    ['S 01 02 K 04 K 06 07 T R', '55 01 02 error 04 error 06 07'],
    ['S 01 02 K C1 00 06 07 T R', '55 01 02 error b5 00 06 07'],
    ['S 01 ~T R', '55 01 error error error'],
    ['S 01 T ~R', '55 01 error error error'],
    ['S 01 bc 03 bc fd f7 f7 T R', '55 01 bc 03 bc fd f7 f7'],
  ]),
  sequences('early-end', [
    ['S 01 02 03', '55 01 02 03 error'],
    ['S 01 K I2 K I2 S 02 T R', '55 01 error gap 55 02'],
    ['S 01 K C1 00 00', '55 01 error'],
    ['S 01 K C2 00 00', '55 01 error'],
    ['S 01 K C1 20 00', '55 01 error b5 20 00 error'],
    ['S 01 K 05 00 00', '55 01 error 05 00 00 error'],
    ['S 01 K C1 ~00 05 T R', '55 01 error b5 error 05'],
    ['S 01 K V', '55 01 error error error'],
    ['S 01 R R R R', '55 01 error extend'],
  ]),
  sequences('carrier-extension', [
    ['S 01 T R R R', '55 01 extend extend'],
    ['S 01 02 T R R R R', '55 01 02 extend extend extend'],
    ['S 01 T R R V R R R R', '55 01 extend extend-error extend-error extend-error extend extend'],
    ['S 01 T R R 05', '55 01 extend extend-error extend-error extend-error'],
    [
      'S 01 02 T R R R K R R R R',
      '55 01 02 extend extend extend-error extend-error extend-error extend extend',
    ],
  ]),
  sequences('burst', [
    ['S 01 T R R R S 02 T R', '55 01 extend extend extend extend 55 02'],
    ['S 01 T R R S 02 03 T R', '55 01 extend extend extend 55 02 03'],
    ['S 01 T R R V S 02 T R', '55 01 extend extend-error extend-error extend-error 55 02'],
    [
      'S 01 T R R V V R K S',
      '55 01 extend extend-error extend-error extend-error extend-error extend-error',
    ],
  ]),
  sequences('false-carrier', [
    ['00 00 00 00', 'false false false false'],
    ['V 00 S 01 T R', 'false false false false false false'],
    ['00 K 00 00', 'false false false false'],
    ['~S 01 T R', 'false false false false'],
    ['00 00 K I2 S 01 T R', 'false false gap 55 01'],
    ['K x S 01 T R', '55 01'],
    ['K V S 01 T R', '55 01'],
  ]),
  sequences('after-cut-short-configuration', [
    // A frame needs an idle before it. Without one it is dropped whole, and the next is not harmed.
    ['K C1 S 01 T R K I2 S 02 T R', '55 02'],
    ['K C2 00 S 01 02 T R K I2 S 02 T R', '55 02'],
    ['K C1 00 00 S 01 T R K I2 S 02 T R', '55 02'],
    ['K C1 K I2 S 01 T R K I2 S 02 T R', '55 02'],
    ['K C1 00 00 K I2 S 01 T R', '55 01'],
    ['K C1 00 x K I2 S 01 T R', '55 01'],
  ]),
  {
    name: 'receive/sync-lost-in-frame',
    async run(t) {
      await bringUp(t);
      t.partner.frame(randomFrame(t, 400));
      await t.run(300);
      await t.set({ signal_detect: 0 }).drain();
      checkEqual(
        'rx_er on the cut frame',
        t.mac
          .takeFrames()
          .map(({ errored }) => errored)
          .join(),
        'true',
      );
      await t.set({ signal_detect: 1 }).drain();
      await exchangeFrames(t);
    },
  },
];
