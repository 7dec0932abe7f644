/** Reset, isolate, loopback, power down and unidirectional enable: UG155 chapters 9 and 14. */
import { featuresOf } from '../../../generator/options/versions.js';
import { END_OF_PACKET } from '../line-code.js';
import { SETTLE, STEP, type Bench } from '../bench/bench.js';
import { check, checkEqual, checkSequence } from '../bench/checks.js';
import { NOT_IN_TABLE, WRONG_DISPARITY } from '../bench/partner.js';
import { mdio, negotiation, oneClock, rocketIo, tbi, type Case } from '../case.js';
import {
  bringUp,
  CONTROL,
  control,
  controlVector,
  reset,
  softReset,
  type Control,
} from '../steps/control.js';
import { LINK_TIMER } from '../steps/negotiation.js';
import {
  exchangeFrames,
  expectBlocked,
  expectCarried,
  expectNoSilentDamage,
  expectSent,
  randomFrame,
  SFD,
} from '../steps/traffic.js';

/** A change of loopback may cut an ordered set, and restarts synchronisation. */
async function switchLoopback(t: Bench, ...on: Control[]): Promise<void> {
  t.line.excuseUntil(Infinity);
  await control(t, ...on);
  t.line.excuseUntil(t.now);
  await t.run(2 * SETTLE);
  t.mac.takeFrames();
}

export const CONTROL_CASES: readonly Case[] = [
  {
    name: 'reset/outputs',
    tier: 'essential',
    async run(t) {
      // The bench fails any case in which an output is X. Here no receive clock helps to clear one.
      t.partner.marked({ clock_stopped: 1 }, () =>
        t.partner.send(Array<number>(600).fill(NOT_IN_TABLE)),
      );
      await reset(t);
      for (const output of ['link', 'sync', 'an_interrupt', 'ewrap', 'powerdown'] as const)
        t.outputs[output].expect(0, 0);
      t.outputs.gmii_isolate.expect(Number(mdio(t.options)));
      await t.drain();
      await control(t);
      await t.run(SETTLE);
      await exchangeFrames(t);
    },
  },
  {
    name: 'reset/during-traffic',
    async run(t) {
      for (const clocks of [1, 2, 31]) {
        await bringUp(t);
        t.mac.frame(randomFrame(t, 300));
        t.partner.frame(randomFrame(t, 300));
        await t.run(t.random.between(150, 250));
        const since = t.now;
        t.mac.takeFrames();
        await reset(t, clocks);
        t.outputs.sync.expectSeen(0, since);
        // The reset takes a clock longer to reach a receiver on the recovered clock.
        const longest = t.options.recoveredRxClock ? 5 : 4;
        checkEqual(
          'the length of the rest of the frame',
          t.mac.takeFrames().some(({ octets }) => octets.length > longest),
          false,
        );
        checkEqual('the number of packets begun', t.line.takePackets().length, 1);
        await control(t);
        await t.run(SETTLE);
        await exchangeFrames(t);
      }
    },
  },
  {
    name: 'control/isolate',
    tier: 'essential',
    async run(t) {
      const since = await bringUp(t);
      t.outputs.gmii_isolate.expect(0);
      await control(t, 'isolate');
      t.outputs.gmii_isolate.expect(1);
      // Not even a false carrier may reach the MAC.
      t.partner.send([0, 0]).idle(2);
      await expectBlocked(t);
      await control(t);
      await exchangeFrames(t);
      t.outputs.link.expect(1, since);
    },
  },
  {
    name: 'control/isolate-during-frame',
    async run(t) {
      await bringUp(t);
      for (const before of [[], ['isolate']] as const) {
        await control(t, ...before);
        const frame = randomFrame(t, 900);
        t.mac.frame(frame);
        t.partner.frame(frame);
        await t.run(SETTLE);
        await control(t, ...(before.length === 0 ? (['isolate'] as const) : []));
        await t.drain();
        // The start of a frame may pass, but never its end alone or as that of a good frame.
        const ends = t.line.takePackets().map(({ symbols }) => symbols.includes(END_OF_PACKET));
        checkSequence('whether each packet sent has /T/', ends, before.length === 0 ? [false] : []);
        const received = t.mac.takeFrames();
        check(
          received.every(({ errored }) => errored),
          'part of a frame arrived without rx_er',
        );
        const starts = received.map(({ octets }) => octets.indexOf(SFD));
        checkSequence(
          'the place of the delimiter in each frame',
          starts,
          before.length === 0 ? [7] : [],
        );
      }
      await exchangeFrames(t);
    },
  },
  {
    name: 'control/isolate-at-each-octet',
    needs: [(core) => !mdio(core)],
    async run(t) {
      await bringUp(t);
      // The frames are back to back, so the pulses meet each octet, each end and the gap.
      for (const length of [4, 5]) {
        const frame = randomFrame(t, length);
        let damaged = 0;
        for (let delay = 0; delay < 20; delay++) {
          for (let sent = 0; sent < 10; sent++) t.partner.frame(frame, 2);
          await t.run(SETTLE / 2 + delay);
          await t.set({ configuration_vector: controlVector('isolate') }).run(1 + (delay % 3));
          await t.set({ configuration_vector: controlVector() }).drain();
          damaged += expectNoSilentDamage(t, [frame]);
        }
        check(damaged > 0, 'isolate never met a frame');
      }
    },
  },
  {
    name: 'control/loopback-tbi',
    needs: [tbi],
    async run(t) {
      await bringUp(t);
      t.outputs.ewrap.expect(0);
      await switchLoopback(t, 'loopback');
      t.outputs.ewrap.expect(1);
      // The loop is in the SERDES, and no light arrives.
      t.listenTo(t.set({ signal_detect: 0 }));
      await t.run(2 * STEP + 2 * SETTLE);
      t.mac.takeFrames();
      const frames = [randomFrame(t, 60), randomFrame(t, 61)];
      await expectCarried(t, t, frames);
      expectSent(t, frames);
      await switchLoopback(t);
      t.outputs.ewrap.expect(0);
      t.outputs.sync.expect(0);
    },
  },
  {
    name: 'control/loopback-rocketio',
    needs: [rocketIo, oneClock],
    async run(t) {
      await bringUp(t);
      await switchLoopback(t, 'loopback');
      const since = t.now;
      t.set({ signal_detect: 0 }).partner.frame(randomFrame(t));
      t.partner.marked({ clock_correction: 1 }, () =>
        t.partner.send(Array<number>(200).fill(NOT_IN_TABLE)),
      );
      await expectCarried(t, t, [randomFrame(t, 60), randomFrame(t, 61), randomFrame(t, 62)]);
      t.outputs.link.expect(1, since);
      t.line.expectSets([], since);
      checkEqual('what the line carries', t.line.sending ?? 'nothing', 'idle');
      expectSent(t, []);
      await switchLoopback(t.set({ signal_detect: 1 }));
      await exchangeFrames(t);
    },
  },
  {
    name: 'control/loopback-on-a-broken-line',
    needs: [rocketIo, oneClock],
    async run(t) {
      for (const broken of [NOT_IN_TABLE, WRONG_DISPARITY]) {
        await bringUp(t);
        t.partner.send(Array<number>(2000).fill(broken));
        await t.run(SETTLE);
        await switchLoopback(t, 'loopback');
        t.outputs.sync.expect(1);
        await t.drain();
      }
    },
  },
  {
    name: 'control/power-down',
    needs: [rocketIo, (core) => mdio(core) || !featuresOf(core).vectorEndsPowerDown],
    async run(t) {
      for (const clear of mdio(t.options) ? [reset, softReset] : [reset]) {
        await bringUp(t);
        t.outputs.powerdown.expect(0);
        await control(t, 'powerDown');
        const since = t.now;
        await control(t);
        t.outputs.powerdown.expect(1, since - 1);
        if (mdio(t.options)) await t.mdio.expect(CONTROL, 0x0800, 0x0800);
        await clear(t);
        t.outputs.powerdown.expect(0);
      }
    },
  },
  {
    name: 'control/power-down-tbi',
    needs: [tbi],
    async run(t) {
      await bringUp(t);
      await control(t, 'powerDown');
      if (mdio(t.options)) await t.mdio.expect(CONTROL, 0x0800, 0x0800);
      await exchangeFrames(t);
    },
  },
  {
    name: 'control/unidirectional',
    needs: [negotiation],
    async run(t) {
      await bringUp(t);
      await t.set({ signal_detect: 0 }).run(LINK_TIMER + SETTLE);
      await expectBlocked(t);
      await control(t, 'unidirectional');
      const frame = randomFrame(t);
      t.mac.frame(frame);
      await t.drain();
      expectSent(t, [frame]);
      t.outputs.link.expect(0);
      await control(t);
      await t.run(LINK_TIMER);
      await expectBlocked(t);
    },
  },
];
