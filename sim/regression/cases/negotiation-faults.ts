/** Partners that misbehave or merely differ, as users of other cores have met them. */
import { K28_5, END_OF_PACKET } from '../../line-code.js';
import { SETTLE, type Bench } from '../bench/bench.js';
import { checkEqual } from '../bench/checks.js';
import type { OrderedSet } from '../bench/line-monitor.js';
import { NOT_IN_TABLE } from '../bench/partner.js';
import { negotiation, type Case } from '../case.js';
import { control, reset } from '../steps/control.js';
import * as an from '../steps/negotiation.js';
import {
  ACKNOWLEDGE,
  coreAbility,
  expectRestart,
  expectStill,
  LINK_TIMER,
  negotiate,
  partnerAbility,
} from '../steps/negotiation.js';
import { reach, startNegotiation, STATES, untilSending } from '../steps/negotiation.js';
import { Negotiator } from '../steps/negotiator.js';
import {
  exchangeFrames,
  expectBlocked,
  expectNoSilentDamage,
  expectSent,
  randomFrame,
} from '../steps/traffic.js';

const fault = (name: string, run: Case['run']): Case => ({
  name: `negotiation/${name}`,
  needs: [negotiation],
  run,
});

/** Strikes at a random moment of each of the partner's states. Both ends must then find a link. */
function strikeInEachState(
  name: string,
  strike: (t: Bench, partner: Negotiator) => Promise<void> | void,
): Case[] {
  return (['AN_RESTART', 'COMPLETE_ACKNOWLEDGE', 'IDLE_DETECT', 'LINK_OK'] as const).map((state) =>
    fault(`${name}-in-${state.toLowerCase().replace('_', '-')}`, async (t) => {
      await startNegotiation(t);
      const partner = new Negotiator(t, LINK_TIMER);
      await t.until(state, 4 * an.timerLimit(t), () => partner.state === state);
      await t.run(t.random.between(0, state === 'LINK_OK' ? SETTLE : LINK_TIMER));
      await strike(t, partner);
      await t.run(2 * SETTLE);
      await partner.untilLinked();
      await exchangeFrames(t);
    }),
  );
}

/** Takes the core to each state in turn, and checks that `cause` sends it back to the start. */
function restartsFrom(
  name: string,
  states: readonly an.State[],
  cause: (t: Bench) => Promise<void> | void,
): Case {
  return fault(name, async (t) => {
    await startNegotiation(t);
    for (const state of states) {
      await reach(t, state);
      await cause(t);
      await expectRestart(t);
      t.outputs.link.expect(0);
    }
  });
}

export const NEGOTIATION_FAULT_CASES: readonly Case[] = [
  restartsFrom('restart-by-partner', STATES.slice(1), (t) => void t.partner.configure(0, 0, 0)),
  restartsFrom(
    'restart-by-invalid-set',
    STATES.slice(0, 3),
    (t) => void t.partner.send([K28_5, NOT_IN_TABLE]),
  ),
  restartsFrom('restart-on-request', STATES.slice(0, 3), an.restart),
  restartsFrom(
    'restart-by-new-ability',
    ['LINK_OK'],
    (t) => void t.partner.configure(0x20, 0x4020, 0x20),
  ),
  ...strikeInEachState('partner-reset', (_, partner) => {
    partner.restart();
  }),
  ...strikeInEachState('core-reset', async (t) => {
    await reset(t);
    await an.advertise(t, coreAbility(t));
    await control(t, 'negotiation');
  }),
  // A partner that reacts passes through these two states too fast to be struck in them.
  fault('core-reset-while-detecting', async (t) => {
    await startNegotiation(t);
    for (const state of ['ABILITY_DETECT', 'ACKNOWLEDGE_DETECT'] as const) {
      await reach(t, state);
      await startNegotiation(t, partnerAbility(t));
    }
    await reach(t, 'LINK_OK');
  }),
  fault('partner-already-acknowledges', async (t) => {
    await startNegotiation(t, partnerAbility(t) | ACKNOWLEDGE);
    await untilSending(t, coreAbility(t) | ACKNOWLEDGE);
    await an.finish(t);
    await exchangeFrames(t);
  }),
  ...Object.entries({ half: 0.5, double: 2 }).map(([name, ratio]) =>
    fault(`partner-timer-${name}`, async (t) => {
      await startNegotiation(t);
      const partner = new Negotiator(t, ratio * LINK_TIMER);
      await partner.untilLinked();
      checkEqual('the number of restarts', partner.restarts, 0);
      await exchangeFrames(t);
    }),
  ),
  fault('partner-only-configures', async (t) => {
    // Sync, and for a TBI the alignment of the buffer, must come from /C/ alone.
    await startNegotiation(t, partnerAbility(t));
    await untilSending(t, coreAbility(t) | ACKNOWLEDGE);
    await expectStill(t, coreAbility(t) | ACKNOWLEDGE, 2 * LINK_TIMER);
    t.outputs.link.expect(0, 0);
  }),
  fault('partner-only-idles', async (t) => {
    await startNegotiation(t, 'idle');
    await untilSending(t, coreAbility(t));
    await expectStill(t, coreAbility(t), 2 * LINK_TIMER);
    await expectBlocked(t);
    t.outputs.sync.expect(1);
    t.outputs.link.expect(0, 0);
  }),
  fault('stray-words', async (t) => {
    const ability = partnerAbility(t);
    const strays = async (word: number, sending: OrderedSet): Promise<void> => {
      t.partner.configure(word).idle(1).configure(word, word).idle(1).configure(word, word).idle(3);
      await expectStill(t, sending);
    };
    await startNegotiation(t);
    await reach(t, 'ABILITY_DETECT');
    await strays(ability, coreAbility(t));
    await reach(t, 'ACKNOWLEDGE_DETECT');
    for (const word of [0, ACKNOWLEDGE | 0x0040]) await strays(word, coreAbility(t) | ACKNOWLEDGE);
    t.partner.filler = ability | ACKNOWLEDGE;
    await t.drain();
    await strays(0, coreAbility(t) | ACKNOWLEDGE);
    await an.finish(t);
    const since = t.now;
    for (const word of [0, ability]) await strays(word, 'idle');
    t.outputs.link.expect(1, since);
    await exchangeFrames(t);
  }),
  fault('alternating-words', async (t) => {
    const ability = partnerAbility(t);
    await startNegotiation(t);
    await reach(t, 'ABILITY_DETECT');
    for (let bit = 1; bit < 0x10000; bit <<= 1) {
      if (bit === ACKNOWLEDGE) continue;
      t.partner.configure(
        ability,
        ability,
        ability ^ bit,
        ability,
        ability ^ bit,
        ability ^ bit,
        ability ^ 0x0303,
      );
    }
    await expectStill(t, coreAbility(t));
    // The acknowledge bit does not count for ability_match, but does for acknowledge_match.
    t.partner.filler = () =>
      t.partner.configure(ability | ACKNOWLEDGE, ability | ACKNOWLEDGE, ability);
    await t.drain();
    await expectStill(t, coreAbility(t) | ACKNOWLEDGE, LINK_TIMER);
  }),
  fault('acknowledges-another-ability', async (t) => {
    await startNegotiation(t);
    for (let bit = 1; bit < 0x10000; bit <<= 1) {
      if (bit === ACKNOWLEDGE) continue;
      await reach(t, 'ACKNOWLEDGE_DETECT', { theirs: 0x0060 });
      t.partner.filler = (0x0060 ^ bit) | ACKNOWLEDGE;
      await expectRestart(t);
    }
  }),
  fault('sync-lost-briefly', async (t) => {
    await negotiate(t);
    const since = t.now;
    // Each loss is shorter than the link timer, though together they are longer.
    for (let loss = 0; loss < 3; loss++) {
      await t.set({ signal_detect: 0 }).run(an.TICK - 2 * SETTLE);
      t.outputs.sync.expect(0);
      await t.set({ signal_detect: 1 }).run(SETTLE);
    }
    t.line.expectSets([], since);
    await exchangeFrames(t);
  }),
  fault('no-link-pulse-when-sync-returns', async (t) => {
    await negotiate(t);
    t.set({ signal_detect: 0 });
    await untilSending(t, 0);
    const since = t.now;
    await expectStill(t, 0, LINK_TIMER);
    for (let flicker = 0; flicker < 8; flicker++)
      await t.set({ signal_detect: (flicker + 1) % 2 }).run(40 + flicker);
    await t.set({ signal_detect: 1 }).run(SETTLE);
    await reach(t, 'IDLE_DETECT');
    t.outputs.link.expect(0, since);
    await an.finish(t);
  }),
  fault('sync-returns-as-timer-ends', async (t) => {
    await negotiate(t);
    // Home in on the length of loss that just restarts negotiation.
    for (let [short, long] = [LINK_TIMER - 32, LINK_TIMER + 32]; long - short > 1;) {
      const length = (short + long) >> 1;
      await t.set({ signal_detect: 0 }).run(length);
      const since = t.now;
      await t.set({ signal_detect: 1 }).run(SETTLE);
      if (t.outputs.link.high) short = length;
      else {
        long = length;
        t.outputs.link.expect(0, since);
        await reach(t, 'LINK_OK');
      }
    }
  }),
  fault('frame-when-link-comes-up', async (t) => {
    await startNegotiation(t);
    await reach(t, 'IDLE_DETECT');
    t.partner.filler = 'idle';
    t.mac.frame(randomFrame(t, LINK_TIMER + SETTLE));
    const frames = Array.from({ length: 18 }, () => randomFrame(t, 500));
    for (const frame of frames) t.partner.frame(frame);
    await t.drain();
    expectSent(t, []);
    checkEqual('the number of damaged frames', expectNoSilentDamage(t, frames), 0);
    await exchangeFrames(t);
  }),
  fault('frame-when-link-goes-down', async (t) => {
    await negotiate(t);
    const frame = randomFrame(t, 4000);
    t.mac.frame(frame);
    t.partner.frame(frame);
    await t.run(SETTLE);
    await an.restart(t);
    await expectRestart(t);
    await t.drain();
    const ends = t.line.takePackets().map(({ symbols }) => symbols.includes(END_OF_PACKET));
    checkEqual('whether the cut frame ends as a good one does', ends.join(), 'false');
    expectNoSilentDamage(t, [frame]);
    await reach(t, 'LINK_OK');
    await exchangeFrames(t);
  }),
];
