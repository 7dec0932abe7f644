/** Next pages, IEEE 802.3 37.2.4.3. */
import { SETTLE } from '../bench/bench.js';
import { has, mdio, negotiation, type Case } from '../case.js';
import {
  EXPANSION,
  NEXT_PAGE_RECEIVE,
  NEXT_PAGE_TRANSMIT,
  PARTNER_ABILITY,
} from '../steps/control.js';
import * as an from '../steps/negotiation.js';
import {
  ACKNOWLEDGE,
  expectStill,
  LINK_TIMER,
  NEXT_PAGE,
  TOGGLE,
  untilSending,
} from '../steps/negotiation.js';
import { exchangeFrames } from '../steps/traffic.js';

const OURS = NEXT_PAGE | an.BASEX_DEFAULT;
const THEIRS = NEXT_PAGE | 0x0020;
const NULL_MESSAGE = 0x2001;

const nextPageCase = (name: string, run: Case['run']): Case => ({
  name: `next-page/${name}`,
  needs: [negotiation, mdio, has('nextPages')],
  standard: '1000BASEX',
  async run(t) {
    await an.startNegotiation(t);
    await an.advertise(t, OURS);
    await run(t);
  },
});

export const NEXT_PAGE_CASES: readonly Case[] = [
  nextPageCase('exchange', async (t) => {
    await an.reach(t, 'COMPLETE_ACKNOWLEDGE', { ours: OURS, theirs: THEIRS });
    await t.mdio.expect(EXPANSION, 0x0006);
    // Each end in turn has nothing more to say while the other goes on.
    const pages = [
      [0xa2aa, 0xa555],
      [0x9555, 0x22aa],
      [0x22aa, 0x9555],
      [NULL_MESSAGE, 0x07fe],
    ] as const;
    let sent = OURS;
    let toggle = TOGGLE;
    for (const [ours, theirs] of pages) {
      await expectStill(t, sent | ACKNOWLEDGE, LINK_TIMER);
      await t.mdio.write(NEXT_PAGE_TRANSMIT, ours | (toggle ^ TOGGLE));
      sent = ours | toggle;
      await untilSending(t, sent, SETTLE);
      // The partner's last page is no answer: its toggle has not changed.
      await expectStill(t, sent);
      await t.mdio.expect(NEXT_PAGE_TRANSMIT, sent);
      t.partner.filler = theirs | toggle;
      await untilSending(t, sent | ACKNOWLEDGE, 2 * SETTLE);
      await t.mdio.expect(EXPANSION, 0x0004);
      t.partner.filler = theirs | toggle | ACKNOWLEDGE;
      await t.mdio.expect(EXPANSION, 0x0006);
      await t.mdio.expect(NEXT_PAGE_RECEIVE, theirs | toggle | ACKNOWLEDGE);
      toggle ^= TOGGLE;
    }
    t.outputs.an_interrupt.expect(0, 0);
    await an.finish(t);
    await t.mdio.expect(PARTNER_ABILITY, THEIRS | ACKNOWLEDGE);
    await exchangeFrames(t);
  }),
  nextPageCase('only-one-end', async (t) => {
    await an.reach(t, 'IDLE_DETECT', { ours: OURS, theirs: 0x0020 });
    await an.advertise(t, an.BASEX_DEFAULT);
    await t.mdio.write(NEXT_PAGE_TRANSMIT, NEXT_PAGE | NULL_MESSAGE);
    await an.restart(t);
    await an.reach(t, 'LINK_OK', { theirs: THEIRS });
  }),
  nextPageCase('restart', async (t) => {
    // The partner's toggle starts from bit 11 of its base page, whichever that is.
    for (const theirs of [THEIRS, THEIRS | TOGGLE]) {
      await an.reach(t, 'COMPLETE_ACKNOWLEDGE', { ours: OURS, theirs });
      const since = t.now;
      await t.mdio.write(NEXT_PAGE_TRANSMIT, NULL_MESSAGE);
      // A page that is loaded early still waits for the timer.
      t.line.expectSets([], since);
      await untilSending(t, NULL_MESSAGE | TOGGLE);
      t.partner.filler = NULL_MESSAGE | (theirs & TOGGLE);
      await expectStill(t, NULL_MESSAGE | TOGGLE);
      t.partner.filler = 0;
      await an.expectRestart(t);
    }
    await an.reach(t, 'COMPLETE_ACKNOWLEDGE', { ours: OURS, theirs: THEIRS });
    await t.mdio.write(NEXT_PAGE_TRANSMIT, NULL_MESSAGE);
    await untilSending(t, NULL_MESSAGE | TOGGLE);
    t.partner.filler = 0x0555 | TOGGLE;
    await untilSending(t, NULL_MESSAGE | TOGGLE | ACKNOWLEDGE, 2 * SETTLE);
    t.partner.filler = 0x0554 | TOGGLE | ACKNOWLEDGE;
    await an.expectRestart(t);
  }),
];
