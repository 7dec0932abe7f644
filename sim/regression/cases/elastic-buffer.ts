/** Clock compensation, UG155 appendix E, and recovery from what no buffer can absorb. */
import { D16_2, D5_6, END_OF_PACKET, K28_5, START_OF_PACKET } from '../line-code.js';
import { SETTLE, type Bench } from '../bench/bench.js';
import { check, checkEqual } from '../bench/checks.js';
import type { LineFields } from '../bench/signals.js';
import {
  negotiation,
  oneClock,
  rocketIo,
  throughEachBuffer,
  type Case,
  type Requirement,
} from '../case.js';
import { bringUp, reset, RESET_RECOVERY, runsSgmii } from '../steps/control.js';
import { setLinkTimer, SHORT_TICKS, startNegotiation, TICK } from '../steps/negotiation.js';
import { Negotiator } from '../steps/negotiator.js';
import {
  atSpeed,
  exchangeFrames,
  expectNoSilentDamage,
  padded,
  randomFrame,
} from '../steps/traffic.js';

import { withCorrection } from './transceiver.js';

/** Two clocks that are each within 100 ppm. */
const WORST_PPM = 200;
const hasDeepBuffer: Requirement = (core) => core.standard !== '1000BASEX';

/** One case with the partner's clock fast and one with it slow. */
function fastAndSlow(ppm: number, base: Case): Case[] {
  return Object.entries({ fast: ppm, slow: -ppm }).map(([speed, offset]) => ({
    ...base,
    name: `${base.name}-${speed}`,
    run(t) {
      t.partner.ppm = offset;
      return base.run(t);
    },
  }));
}

const drifting = (ppm: number, base: Case): Case[] =>
  fastAndSlow(ppm, base).flatMap(throughEachBuffer);

/** Frames of odd and even length, at the least gap that a receiver must take: 8 octets. */
function sustain(length: number, count: number, clocksPerOctet = 1): Case['run'] {
  return async (t) => {
    const since = await bringUp(t);
    const frames = Array.from({ length: count }, (_, index) =>
      atSpeed(randomFrame(t, length - 8 - (index % 2)), clocksPerOctet),
    );
    for (const frame of frames) t.partner.frame(frame, 4 * clocksPerOctet - 1);
    await t.drain();
    t.mac.expectFrames(frames);
    t.outputs.link.expect(1, since);
  };
}

/** The word's octets are those of /I2/, which must not be taken for one. */
async function holdConfiguration(t: Bench): Promise<void> {
  t.partner.filler = 0x50bc;
  await bringUp(t);
  const since = t.now;
  await t.run(16000);
  t.outputs.rudi_c.expect(1, since);
  t.outputs.sync.expect(1, since);
}

/** A partner with /I1/ and /I2/ the wrong way round, whose idles keep the disparity positive. */
function idlePositive(clocks: number): Case['run'] {
  return async (t) => {
    const { partner } = t;
    const idle = (): void => {
      partner.send([K28_5, partner.disparity === 'positive' ? D16_2 : D5_6]);
    };
    partner.filler = idle;
    for (const late_commas of [0, 1]) {
      const since = await bringUp(t.set({ late_commas }));
      await t.run(clocks);
      const frames = Array.from({ length: 8 }, () => randomFrame(t));
      for (const frame of frames) {
        partner.frame(frame, 0);
        for (let sent = 0; sent < 5; sent++) idle();
      }
      await t.drain();
      t.mac.expectFrames(frames);
      t.outputs.link.expect(1, since);
      t.outputs.rudi_invalid.expect(0, since);
      t.outputs.disparity_error.expect(0, since);
    }
  };
}

function negotiateOver(ticks: (t: Bench) => number, corrects = false): Case['run'] {
  return async (t) => {
    setLinkTimer(t, ticks(t));
    await startNegotiation(t);
    const since = t.now;
    const partner = new Negotiator(
      t,
      ticks(t) * TICK,
      corrects
        ? (set) => {
            withCorrection(t, set, 2500);
          }
        : undefined,
    );
    await partner.untilLinked();
    checkEqual('the number of restarts', partner.restarts, 0);
    t.outputs.sync.expect(1, since);
    t.outputs.rudi_invalid.expect(0, since);
    await exchangeFrames(t);
  };
}

/** The link timer values of UG155 chapter 10. */
const realTicks = (t: Bench): number => (runsSgmii(t) ? 50 : 317);

/** The link must return without a reset, and no damaged frame may pass for good. Counts the damaged. */
async function survive(t: Bench, frames: readonly number[][]): Promise<number> {
  await t.drain();
  t.partner.ppm = 0;
  await t.run(4 * SETTLE);
  const damaged = expectNoSilentDamage(t, frames);
  t.outputs.link.expect(1);
  await exchangeFrames(t);
  return damaged;
}

/** Sends a frame, with `marks` on `length` code groups from a random place in it. */
function disturbedFrame(t: Bench, marks: LineFields, length: number): number[] {
  const frame = randomFrame(t, 400 + length);
  const from = t.random.between(200, 260);
  const symbols = padded([START_OF_PACKET, ...frame.slice(1), END_OF_PACKET]);
  t.partner.send(symbols.slice(0, from));
  t.partner.marked(marks, () => t.partner.send(symbols.slice(from, from + length)));
  t.partner.send(symbols.slice(from + length)).idle(5);
  return frame;
}

export const ELASTIC_BUFFER_CASES: readonly Case[] = [
  // Ten times the drift on a tenth of table E-3's length stresses a buffer just as much.
  ...drifting(10 * WORST_PPM, { name: 'buffer/sustained', run: sustain(2000, 12) }),
  ...drifting(10 * WORST_PPM, {
    name: 'buffer/deepest',
    run: (t) => sustain(hasDeepBuffer(t.options) ? 28000 : 6000, 1)(t),
  }),
  ...drifting(25 * WORST_PPM, {
    name: 'buffer/negotiation',
    needs: [negotiation],
    run: negotiateOver(() => SHORT_TICKS),
  }),
  ...drifting(25 * WORST_PPM, { name: 'buffer/configuration-words', run: holdConfiguration }),
  ...drifting(25 * WORST_PPM, {
    // Some SERDES put commas in the second half of a pair.
    name: 'buffer/late-commas',
    async run(t) {
      await sustain(300, 60)(t.set({ late_commas: 1 }));
      await holdConfiguration(t);
    },
  }),
  ...drifting(125 * WORST_PPM, { name: 'buffer/positive-idles', run: idlePositive(3000) }),
  ...drifting(250 * WORST_PPM, {
    name: 'buffer/overrun',
    async run(t) {
      const { ppm } = t.partner;
      t.partner.ppm = 0;
      await bringUp(t);
      t.partner.ppm = ppm;
      const frame = randomFrame(t, 2500);
      t.partner.frame(frame);
      check((await survive(t, [frame])) > 0, 'a frame that overran the buffer has no rx_er');
    },
  }),
  ...throughEachBuffer({
    name: 'buffer/clock-stops',
    async run(t) {
      await bringUp(t);
      for (const length of [150, 151, 1000]) {
        const frame = disturbedFrame(t, { clock_stopped: 1 }, length);
        check((await survive(t, [frame])) > 0, 'a frame that a stopped clock cut has no rx_er');
      }
      const since = t.now;
      t.partner.marked({ clock_stopped: 1 }, () => t.partner.idle(500));
      await t.run(900);
      t.outputs.link.expect(0, since + 2 * SETTLE);
      await survive(t, []);
    },
  }),
  ...throughEachBuffer({
    name: 'buffer/reset-as-clock-stops',
    async run(t) {
      // The idles that the buffer still holds must not give sync after the reset.
      for (let delay = 0; delay < 24; delay += 2) {
        await bringUp(t);
        t.partner.idle(2).marked({ clock_stopped: 1 }, () => t.partner.idle(RESET_RECOVERY));
        await t.run(delay);
        const since = t.now;
        await reset(t);
        t.outputs.sync.expect(0, since + 8);
        await t.drain();
      }
    },
  }),
  ...throughEachBuffer({
    name: 'buffer/clock-glitches',
    async run(t) {
      await bringUp(t);
      // A glitch repeats code groups, and a short stop drops some. Only the FCS can show either.
      for (const marks of [{ clock_glitch: 1 }, { clock_stopped: 1 }] as const) {
        for (const length of [1, 2, 3, 40]) {
          disturbedFrame(t, marks, length);
          t.partner.marked(marks, () => t.partner.idle(length));
          await t.drain();
          await t.run(2 * SETTLE);
          t.mac.takeFrames();
          await survive(t, []);
        }
      }
    },
  }),
  ...drifting(WORST_PPM, { name: 'buffer/20000-octets', tier: 'long', run: sustain(20000, 40) }),
  ...drifting(WORST_PPM, {
    name: 'buffer/real-positive-idles',
    tier: 'long',
    run: idlePositive(400_000),
  }),
  ...drifting(WORST_PPM, {
    name: 'buffer/20000-octets-at-100',
    needs: [hasDeepBuffer],
    tier: 'long',
    run: sustain(20000, 4, 10),
  }),
  ...drifting(WORST_PPM, {
    name: 'buffer/2800-octets-at-10',
    needs: [hasDeepBuffer],
    tier: 'long',
    run: sustain(2800, 3, 100),
  }),
  ...(['1000BASEX', 'SGMII'] as const).flatMap((standard) => {
    const name = `real-timer-${standard === 'SGMII' ? 'sgmii' : 'basex'}`;
    const base = { needs: [negotiation], standard, tier: 'long' } as const;
    return [
      ...drifting(WORST_PPM, { ...base, name: `buffer/${name}`, run: negotiateOver(realTicks) }),
      {
        ...base,
        name: `transceiver/${name}`,
        needs: [negotiation, rocketIo, oneClock],
        run: negotiateOver(realTicks, true),
      },
    ];
  }),
];
