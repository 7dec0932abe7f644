/** Negotiation goes on through an error of the receive buffer, yet restarts on a broken line. */
import { D21_5, K28_5 } from '../line-code.js';
import { SETTLE, type Bench } from '../bench/bench.js';
import { checkBetween } from '../bench/checks.js';
import { NOT_IN_TABLE } from '../bench/partner.js';
import { has, mdio, negotiation, rocketIo, type Case, type Requirement } from '../case.js';
import { NEXT_PAGE_TRANSMIT } from '../steps/control.js';
import * as an from '../steps/negotiation.js';
import {
  ACKNOWLEDGE,
  coreAbility,
  expectRestart,
  LINK_TIMER,
  NEXT_PAGE,
  partnerAbility,
  reach,
  startNegotiation,
  TOGGLE,
  untilSending,
} from '../steps/negotiation.js';
import { exchangeFrames } from '../steps/traffic.js';

/** Clocks from a buffer error until the core believes the line again, with room to spare. */
const RECOVERY = 640;

const garbage = (clocks: number): number[] => Array<number>(clocks).fill(NOT_IN_TABLE);
const zeros = (clocks: number): number[] => Array<number>(clocks).fill(0);

async function raiseFlag(t: Bench, clocks = 1): Promise<void> {
  await t.set({ transceiver_rxbufstatus: 2 }).run(clocks);
  t.set({ transceiver_rxbufstatus: 0 });
}

type Strike = (t: Bench) => Promise<void> | void;

/** What transceivers do around their flag. */
const TRANSCEIVER_STRIKES: readonly Strike[] = [
  // Garbage that comes well before the flag, and lasts long after it.
  async (t) => {
    t.partner.send(garbage(500));
    await t.run(56);
    await raiseFlag(t);
  },
  // A reset, after which the buffer plays out old words that would restart negotiation.
  async (t) => {
    const stale = [0, ACKNOWLEDGE | 0x0040].flatMap((word) => Array<number>(16).fill(word));
    await raiseFlag(t, t.random.between(1, 16));
    t.partner.send(zeros(t.random.between(16, 40))).configure(...stale);
    t.partner.send([K28_5, D21_5]);
  },
  // A flag that stays until the transceiver is ready again.
  async (t) => {
    t.partner.send(garbage(800));
    await raiseFlag(t, 700);
  },
  // A slow reset.
  async (t) => {
    await raiseFlag(t);
    t.partner.send([...zeros(1200), ...garbage(21)]);
  },
];

/** The TBI core's buffer runs dry. */
const TBI_STRIKES: readonly Strike[] = [200, 700].map((clocks) => (t) => {
  t.partner.marked({ clock_stopped: 1 }, () => t.partner.send(zeros(clocks)));
});

async function strikeInEveryWay(t: Bench): Promise<void> {
  for (const strike of rocketIo(t.options) ? TRANSCEIVER_STRIKES : TBI_STRIKES) {
    const since = t.now;
    await strike(t);
    await t.drain();
    await t.run(SETTLE);
    t.outputs.sync.expectSeen(0, since);
  }
}

const bufferCase = (name: string, needs: Requirement[], run: Case['run']): Case => ({
  name: `buffer-error/${name}`,
  needs: [negotiation, ...needs],
  run,
});

/** The strikes take more than one tick, so that they fall within a timed state and on its end. */
const TICKS = 2;

async function inEveryState(t: Bench): Promise<void> {
  const [ours, theirs] = [coreAbility(t), partnerAbility(t)];
  an.setLinkTimer(t, TICKS);
  const start = t.now;
  await startNegotiation(t);
  const since = t.now;
  await strikeInEveryWay(t);
  await untilSending(t, ours);
  checkBetween('the length of AN_RESTART', t.now - start, 0, TICKS * an.TICK + 3 * SETTLE);
  for (const word of [0, theirs, theirs | ACKNOWLEDGE]) {
    t.partner.filler = word;
    await t.run(2 * SETTLE);
    await strikeInEveryWay(t);
  }
  await untilSending(t, 'idle');
  t.partner.filler = 'idle';
  await strikeInEveryWay(t);
  await an.finish(t);
  await strikeInEveryWay(t);
  t.line.expectSets([ours, ours | ACKNOWLEDGE, 'idle'], since);
  await exchangeFrames(t);
}

export const BUFFER_ERROR_CASES: readonly Case[] = [
  bufferCase('in-every-state', [rocketIo], inEveryState),
  bufferCase('in-every-state-tbi', [(core) => !rocketIo(core)], inEveryState),
  {
    ...bufferCase('among-next-pages', [rocketIo, mdio, has('nextPages')], async (t) => {
      const [ours, theirs, next] = [
        NEXT_PAGE | an.BASEX_DEFAULT,
        NEXT_PAGE | 0x0020,
        0x2001 | TOGGLE,
      ];
      await startNegotiation(t);
      await an.advertise(t, ours);
      await reach(t, 'COMPLETE_ACKNOWLEDGE', { ours, theirs });
      const since = t.now;
      // The timer ends during these, and the core then waits for software.
      await strikeInEveryWay(t);
      await t.mdio.write(NEXT_PAGE_TRANSMIT, next);
      await strikeInEveryWay(t);
      t.partner.filler = next | ACKNOWLEDGE;
      await an.finish(t);
      t.line.expectSets([next, next | ACKNOWLEDGE, 'idle'], since);
    }),
    standard: '1000BASEX',
  },
  bufferCase('then-a-broken-line', [rocketIo], async (t) => {
    const breaks: readonly Strike[] = [
      () => void t.partner.send(garbage(RECOVERY + SETTLE)),
      () => void t.set({ signal_detect: 0 }),
      () => void t.partner.idle(RECOVERY / 2).send([K28_5, NOT_IN_TABLE]),
      () => void (t.partner.filler = 0),
    ];
    await startNegotiation(t);
    for (const breakLine of breaks) {
      await reach(t, 'ACKNOWLEDGE_DETECT');
      await raiseFlag(t);
      await breakLine(t);
      await t.run(RECOVERY - SETTLE);
      await expectRestart(t);
      await t.set({ signal_detect: 1 }).drain();
    }
  }),
  bufferCase('that-keeps-returning', [rocketIo], async (t) => {
    await startNegotiation(t);
    await reach(t, 'IDLE_DETECT');
    const since = t.now;
    // Sync returns between the flags, but nothing that is received can be trusted.
    while (t.now - since < 2 * LINK_TIMER + SETTLE) {
      await raiseFlag(t);
      await t.run(150);
    }
    await untilSending(t, 0, SETTLE);
    t.outputs.link.expect(0, since);
  }),
  bufferCase('that-never-ends', [], async (t) => {
    await startNegotiation(t);
    await reach(t, 'IDLE_DETECT');
    const since = t.now;
    if (rocketIo(t.options)) t.set({ transceiver_rxbufstatus: 2 });
    else t.partner.filler = () => t.partner.marked({ clock_stopped: 1 }, () => t.partner.idle());
    // The state's own timer runs out first.
    await untilSending(t, 0, 2 * LINK_TIMER + SETTLE);
    await an.expectStill(t, 0, LINK_TIMER);
    t.outputs.link.expect(0, since);
  }),
];
