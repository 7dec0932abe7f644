/** Auto-negotiation as it should go: IEEE 802.3 figure 37-6 and UG155 chapter 10. */
import { SETTLE, type Bench } from '../bench/bench.js';
import { checkBetween } from '../bench/checks.js';
import { mdio, negotiation, type Case } from '../case.js';
import * as reg from '../steps/control.js';
import { bringUp, control } from '../steps/control.js';
import * as an from '../steps/negotiation.js';
import {
  ACKNOWLEDGE,
  coreAbility,
  expectRestart,
  expectStill,
  negotiate,
  reach,
  restart,
  startNegotiation,
  TICK,
} from '../steps/negotiation.js';
import { exchangeFrames, expectBlocked } from '../steps/traffic.js';

/** UG155 would allow a timer to be a tick short. The core promises a full one. */
function expectTimer(what: string, clocks: number, ticks: number): void {
  const reaction = 24;
  checkBetween(`the length of ${what}`, clocks, ticks * TICK - reaction, ticks * TICK + reaction);
}

/** Measures AN_RESTART, from a state in which the core sends something else. */
export async function expectRestartLasts(
  t: Bench,
  ticks: number,
  ability = coreAbility(t),
): Promise<void> {
  const since = t.now;
  await restart(t);
  await t.run(SETTLE);
  await reach(t, 'ABILITY_DETECT', { ours: ability });
  t.line.expectSets([0, ability], since);
  const [start = 0, end = 0] = t.line.runsSince(since).map(({ at }) => at);
  expectTimer('AN_RESTART', end - start, ticks);
}

export const NEGOTIATION_CASES: readonly Case[] = [
  {
    name: 'negotiation/base-page',
    needs: [negotiation],
    tier: 'essential',
    async run(t) {
      await startNegotiation(t);
      await reach(t, 'IDLE_DETECT');
      const [ability, idle] = t.line.runsSince(0).slice(-2);
      checkBetween(
        'the length of COMPLETE_ACKNOWLEDGE',
        (idle?.at ?? 0) - (ability?.at ?? 0),
        TICK,
        an.timerLimit(t),
      );
      t.outputs.link.expect(0, 0);
      t.outputs.an_interrupt.expect(0, 0);
      await an.finish(t);
      expectTimer(
        'IDLE_DETECT',
        (t.outputs.link.changesTo(1, 0)[0] ?? 0) - (idle?.at ?? 0),
        an.SHORT_TICKS,
      );
      t.line.expectSets([0, coreAbility(t), coreAbility(t) | ACKNOWLEDGE, 'idle'], 0);
      t.outputs.an_interrupt.expect(1);
      await exchangeFrames(t);
    },
  },
  {
    name: 'negotiation/abilities',
    needs: [negotiation],
    standard: '1000BASEX',
    async run(t) {
      await startNegotiation(t);
      // Reserved bits must neither be sent nor read back.
      for (const [ours, theirs] of [
        [0x4f5f, 0x0f5f],
        [0x00a0, 0x80a0],
      ] as const) {
        await an.advertise(t, ours);
        await restart(t);
        await reach(t, 'COMPLETE_ACKNOWLEDGE', { ours: ours & 0xb1a0, theirs });
        if (mdio(t.options))
          await t.mdio.expect(reg.PARTNER_ABILITY, (theirs & 0xb1e0) | ACKNOWLEDGE);
      }
      await an.finish(t);
    },
  },
  {
    name: 'negotiation/status-registers',
    needs: [negotiation, mdio],
    async run(t) {
      const done = reg.NEGOTIATION_COMPLETE | reg.LINK_STATUS;
      await startNegotiation(t);
      await reach(t, 'ACKNOWLEDGE_DETECT');
      await t.mdio.expect(reg.EXPANSION, 0x0004);
      t.partner.filler = an.partnerAbility(t) | ACKNOWLEDGE;
      await an.untilSending(t, 'idle');
      await t.mdio.expect(reg.STATUS, 0, done);
      await an.finish(t);
      await t.mdio.expect(reg.STATUS, reg.NEGOTIATION_COMPLETE, reg.NEGOTIATION_COMPLETE);
      await t.mdio.expect(reg.STATUS, done, done);
      await t.mdio.expect(reg.PARTNER_ABILITY, an.partnerAbility(t) | ACKNOWLEDGE);
      await t.mdio.expect(reg.NEXT_PAGE_RECEIVE, 0);
      await t.mdio.expect(reg.EXPANSION, 0x0006);
      await t.mdio.expect(reg.EXPANSION, 0x0004);
      await restart(t);
      await t.mdio.expect(reg.CONTROL, reg.controlRegister('negotiation'));
      await t.mdio.expect(reg.STATUS, 0, done);
    },
  },
  {
    name: 'negotiation/interrupt',
    needs: [negotiation, mdio],
    async run(t) {
      const { an_interrupt } = t.outputs;
      const again = async (): Promise<void> => {
        await restart(t);
        await reach(t, 'LINK_OK');
      };
      await negotiate(t);
      await t.mdio.write(reg.INTERRUPT, 3);
      for (let read = 0; read < 2; read++) await t.mdio.expect(reg.INTERRUPT, 3);
      await t.mdio.write(reg.INTERRUPT, 1);
      an_interrupt.expect(0);
      await t.mdio.write(reg.INTERRUPT, 3);
      await t.mdio.expect(reg.INTERRUPT, 1);
      await again();
      an_interrupt.expect(1);
      await t.mdio.write(reg.INTERRUPT, 2);
      const since = t.now;
      await again();
      await t.mdio.write(reg.INTERRUPT, 1);
      an_interrupt.expect(0, since);
    },
  },
  {
    name: 'negotiation/link-timer',
    needs: [negotiation],
    async run(t) {
      await startNegotiation(t);
      await reach(t, 'ABILITY_DETECT');
      an.setLinkTimer(t, 5);
      await expectRestartLasts(t, 5);
    },
  },
  {
    name: 'negotiation/longest-link-timer',
    needs: [negotiation],
    tier: 'long',
    async run(t) {
      await startNegotiation(t);
      await reach(t, 'ABILITY_DETECT');
      an.setLinkTimer(t, 511);
      await expectRestartLasts(t, 511);
    },
  },
  {
    name: 'negotiation/enable',
    needs: [negotiation],
    async run(t) {
      await bringUp(t);
      if (mdio(t.options)) t.mdio.queueWrite(reg.CONTROL, reg.controlRegister() | reg.RESTART);
      else await restart(t);
      await exchangeFrames(t);
      await expectStill(t, 'idle');
      if (mdio(t.options)) await t.mdio.expect(reg.STATUS, 0, reg.NEGOTIATION_COMPLETE);
      t.outputs.an_interrupt.expect(0, 0);
      await an.advertise(t, coreAbility(t));
      await control(t, 'negotiation');
      await expectRestart(t);
      t.outputs.link.expect(0);
      await reach(t, 'ACKNOWLEDGE_DETECT');
      await control(t);
      // With negotiation off, the partner's words must not start it.
      await t.run(SETTLE);
      await expectStill(t, 'idle');
      t.partner.filler = 'idle';
      t.partner.idle(2);
      await exchangeFrames(t);
    },
  },
  {
    name: 'negotiation/remote-fault',
    needs: [negotiation, mdio],
    standard: '1000BASEX',
    async run(t) {
      await startNegotiation(t);
      for (const fault of [0x1000, 0x2000]) {
        await an.advertise(t, 0x0020 | fault);
        await reach(t, 'LINK_OK', { ours: 0x0020 | fault, theirs: 0x0020 | fault });
        await t.mdio.expect(reg.ADVERTISEMENT, 0x0020);
        await t.mdio.expect(reg.PARTNER_ABILITY, 0x4020 | fault);
        await t.mdio.expect(reg.STATUS, reg.REMOTE_FAULT, reg.REMOTE_FAULT);
        await t.mdio.expect(reg.STATUS, 0, reg.REMOTE_FAULT);
        await restart(t);
      }
      await reach(t, 'LINK_OK', { ours: 0x0020 });
      await t.mdio.expect(reg.STATUS, 0, reg.REMOTE_FAULT);
    },
  },
  {
    name: 'negotiation/no-data-before-link',
    needs: [negotiation],
    async run(t) {
      await startNegotiation(t);
      // Clause 22.2.4.1.12: unidirectional enable counts only with negotiation off.
      await control(t, 'negotiation', 'unidirectional');
      await reach(t, 'IDLE_DETECT');
      t.partner.idle(4);
      await expectBlocked(t);
      // The timer is not enough: the partner must send three idles in a row.
      const word = an.partnerAbility(t) | ACKNOWLEDGE;
      t.partner.filler = () => t.partner.idle(2).configure(word);
      await expectStill(t, 'idle', an.LINK_TIMER);
      t.outputs.link.expect(0, 0);
      t.partner.filler = () => t.partner.idle(3).configure(word);
      await t.drain();
      t.outputs.link.expect(1);
    },
  },
];
