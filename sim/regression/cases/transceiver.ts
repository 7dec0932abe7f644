/** The RocketIO interface: UG155 table 2-7 and chapter 5. */
import { D16_2, D21_5, D2_2, K28_5 } from '../line-code.js';
import { SETTLE, type Bench } from '../bench/bench.js';
import { checkBetween, checkEqual } from '../bench/checks.js';
import type { OrderedSet } from '../bench/line-monitor.js';
import { negotiation, oneClock, rocketIo, type Case } from '../case.js';
import { bringUp, control, pulse, reset } from '../steps/control.js';
import { LINK_TIMER, startNegotiation } from '../steps/negotiation.js';
import { Negotiator } from '../steps/negotiator.js';
import { exchangeFrames, expectNoSilentDamage, expectSent, randomFrame } from '../steps/traffic.js';

/** Values of rxclkcorcnt, over all families. */
const REMOVED = [0b001, 0b010, 0b011];
const INSERTED = [0b111, 0b110, 0b100];

/**
 * Sends `set` as a transceiver's buffer delivers it, with a clock correction after every `period`
 * sets. The transceiver repeats or drops /K28.5/D16.2/ or /K28.5/D21.5/: half of a /C1/.
 */
export function withCorrection({ partner, random }: Bench, set: OrderedSet, period: number): void {
  const insert = random.chance(0.5);
  let after = [K28_5, D16_2];
  if (set === 'idle') partner.idle(period);
  else {
    const c1 = [K28_5, D21_5, set & 0xff, set >> 8];
    const c2 = c1.with(1, D2_2);
    for (let sets = 0; sets < period; sets += 2) partner.send([...c1, ...c2]);
    if (insert) partner.send(c1.slice(0, 2));
    after = [...c1.slice(insert ? 0 : 2), ...c2];
  }
  // Families differ in whether they report it with the first octet after the jump, or the second.
  const [from, to] = random.pick([
    [0, 1],
    [1, 2],
    [0, 2],
  ]);
  partner.send(after.slice(0, from));
  partner.marked({ clock_correction: random.pick(insert ? INSERTED : REMOVED) }, () =>
    partner.send(after.slice(from, to)),
  );
  partner.send(after.slice(to));
}

export const TRANSCEIVER_CASES: readonly Case[] = [
  {
    name: 'transceiver/dcm-locked',
    needs: [rocketIo],
    tier: 'essential',
    async run(t) {
      const resets = [t.outputs.mgt_rx_reset, t.outputs.mgt_tx_reset];
      await reset(t.set({ dcm_locked: 0 }));
      t.line.excuseUntil(Infinity);
      for (const output of resets) output.expect(1, 8);
      for (const dcm_locked of [1, 0, 1]) {
        await t.set({ dcm_locked }).run(SETTLE);
        for (const output of resets) output.expect(1 - dcm_locked);
      }
      t.line.excuseUntil(t.now);
      await control(t);
      await t.run(SETTLE);
      await exchangeFrames(t);
    },
  },
  {
    name: 'transceiver/buffer-errors',
    needs: [rocketIo],
    async run(t) {
      const { mgt_rx_reset, mgt_tx_reset } = t.outputs;
      await bringUp(t);
      // rxbufstatus[0] only says that the buffer is half full.
      t.set({ transceiver_rxbufstatus: 1 });
      await exchangeFrames(t);
      const errors = [
        [{ transceiver_rxbufstatus: 2 }, mgt_rx_reset, mgt_tx_reset],
        [{ txbuferr: 1 }, mgt_tx_reset, mgt_rx_reset],
      ] as const;
      for (const [error, struck, spared] of errors) {
        const since = t.now;
        t.line.excuseUntil(since + 64);
        await t.set(error).run(1);
        await t.set({ transceiver_rxbufstatus: 0, txbuferr: 0 }).run(SETTLE);
        const [rise = 0, fall = 0] = [1, 0].flatMap((value) => struck.changesTo(value, since - 1));
        checkBetween('the length of the reset', fall - rise, 15, 16);
        spared.expect(0, since);
        await exchangeFrames(t);
      }
    },
  },
  {
    name: 'transceiver/lasting-buffer-errors',
    needs: [rocketIo],
    async run(t) {
      const since = await bringUp(t);
      // Some transceivers clear the flag only once their reset has ended.
      t.line.excuseUntil(Infinity);
      await t.set({ transceiver_rxbufstatus: 2, txbuferr: 1 }).run(SETTLE);
      for (const output of [t.outputs.mgt_rx_reset, t.outputs.mgt_tx_reset])
        output.expectSeen(0, since + 8);
    },
  },
  {
    name: 'transceiver/buffer-error-in-frame',
    needs: [rocketIo],
    async run(t) {
      await bringUp(t);
      // The buffer loses two octets, and nothing but its flag shows it.
      const frame = randomFrame(t, 200);
      t.partner.frame(frame.toSpliced(100, 2));
      await t.run(100);
      await t.set({ transceiver_rxbufstatus: 2 }).run(1);
      await t.set({ transceiver_rxbufstatus: 0 }).drain();
      checkEqual('the number of frames with rx_er', expectNoSilentDamage(t, [frame]), 1);
      await exchangeFrames(t);
    },
  },
  {
    name: 'transceiver/clock-correction',
    needs: [rocketIo, oneClock, negotiation],
    async run(t) {
      await startNegotiation(t);
      const since = t.now;
      const partner = new Negotiator(t, LINK_TIMER, (set) => {
        withCorrection(t, set, 2 * t.random.between(3, 10));
      });
      await partner.untilLinked();
      checkEqual('the number of restarts', partner.restarts, 0);
      t.outputs.rudi_invalid.expect(0, since);
      await exchangeFrames(t);
    },
  },
  {
    name: 'transceiver/clock-correction-rudi',
    needs: [rocketIo, oneClock],
    async run(t) {
      await bringUp(t);
      for (const set of [0x01a0, 'idle'] as const) {
        t.partner.filler = (): void => {
          withCorrection(t, set, 6);
        };
        await t.drain();
        const since = t.now;
        await t.run(2 * SETTLE);
        t.outputs.rudi_c.expect(Number(set !== 'idle'), since);
        t.outputs.rudi_i.expect(Number(set === 'idle'), since);
        t.outputs.rudi_invalid.expect(0, since);
      }
    },
  },
  {
    name: 'transceiver/error-after-clock-correction',
    needs: [rocketIo, oneClock],
    async run(t) {
      const since = await bringUp(t);
      // A correction excuses the set that it cuts, and no later one.
      withCorrection(t, 0x01a0, 4);
      t.partner.configure(...Array<number>(5).fill(0x01a0)).send([K28_5, D21_5]);
      await t.drain();
      t.outputs.rudi_invalid.expectSeen(1, since);
    },
  },
  {
    name: 'transceiver/crc-disparity',
    needs: [(core) => core.mgtCrcEnabled],
    async run(t) {
      await bringUp(t);
      // After a frame the core leaves the disparity to the transceiver, until either starts afresh.
      const fresh = [
        () => pulse(t, 'txbuferr'),
        ...(negotiation(t.options) ? [() => control(t, 'negotiation')] : []),
      ];
      for (const startAfresh of fresh) {
        await exchangeFrames(t);
        t.line.excuseUntil(t.now + SETTLE);
        await startAfresh();
        await t.run(2 * SETTLE);
        checkEqual('the last clock with txchardispmode', t.line.lastForcedDisparity, t.now - 1);
      }
    },
  },
  {
    name: 'transceiver/crc-comma-phase',
    needs: [(core) => core.mgtCrcEnabled],
    tier: 'essential',
    async run(t) {
      for (let start = 0; start < 2; start++) {
        await t.run(2 - ((t.now + start) % 2));
        const since = await bringUp(t);
        for (const length of [60, 61, 62, 63]) {
          const frame = randomFrame(t, length);
          t.mac.frame(frame);
          await t.run(SETTLE + length);
          expectSent(t, [frame]);
          // userclk is high at the rising edge of each even clock, which takes the output before it.
          checkEqual('userclk as the transceiver takes K28.5', t.line.lastComma % 2, 1);
          // The transceiver replaces the FCS, so from then on the core cannot know the disparity.
          checkBetween(
            'the last clock with txchardispmode',
            t.line.lastForcedDisparity,
            since - SETTLE,
            since + 16,
          );
        }
      }
    },
  },
];
