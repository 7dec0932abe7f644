/** A receiver that runs on the recovered clock. */
import { SETTLE } from '../bench/bench.js';
import { checkEqual } from '../bench/checks.js';
import { negotiation, recoveredClock, type Case } from '../case.js';
import { bringUp, control } from '../steps/control.js';
import {
  coreAbility,
  expectRestart,
  expectStill,
  LINK_TIMER,
  partnerAbility,
  reach,
  startNegotiation,
  untilSending,
  ACKNOWLEDGE,
} from '../steps/negotiation.js';
import { Negotiator } from '../steps/negotiator.js';
import { exchangeFrames } from '../steps/traffic.js';

/** Far more than the standard allows, so that the clocks pass through every phase many times. */
const OFFSETS = { fast: 20_000, slow: -20_000 };

const withOffset = Object.entries(OFFSETS).flatMap(([speed, ppm]): Case[] => [
  {
    name: `recovered-clock/negotiation-${speed}`,
    needs: [recoveredClock, negotiation],
    async run(t) {
      t.partner.ppm = ppm;
      await startNegotiation(t);
      const partner = new Negotiator(t, LINK_TIMER);
      await partner.untilLinked();
      checkEqual('the number of restarts', partner.restarts, 0);
      partner.restart();
      await expectRestart(t);
    },
  },
  {
    // If the crossing lost or repeated a word, two equal words in a row would look like three.
    name: `recovered-clock/every-word-once-${speed}`,
    needs: [recoveredClock, negotiation],
    async run(t) {
      t.partner.ppm = ppm;
      await startNegotiation(t);
      await reach(t, 'ABILITY_DETECT');
      const word = partnerAbility(t);
      const other = word ^ 0x0100;
      for (let round = 0; round < 200; round++) t.partner.configure(word, word, other);
      await expectStill(t, coreAbility(t));
      t.partner.configure(word, word, word);
      t.partner.filler = 'idle';
      await untilSending(t, coreAbility(t) | ACKNOWLEDGE, 2 * SETTLE);
    },
  },
]);

export const RECOVERED_CLOCK_CASES: readonly Case[] = [
  ...withOffset,
  {
    name: 'recovered-clock/stopped',
    needs: [recoveredClock],
    async run(t) {
      await bringUp(t);
      t.partner.marked({ clock_stopped: 1 }, () => t.partner.idle(2 * SETTLE));
      await t.run(SETTLE);
      await t.set({ signal_detect: 0 }).run(SETTLE);
      t.outputs.sync.expect(0);
      t.outputs.link.expect(0);
      const since = t.now;
      await t.set({ signal_detect: 1 }).run(SETTLE);
      t.outputs.sync.expect(0, since);
      await t.drain();
      await exchangeFrames(t);
    },
  },
  {
    name: 'recovered-clock/no-loopback',
    needs: [recoveredClock],
    async run(t) {
      await bringUp(t);
      await control(t, 'loopback');
      await exchangeFrames(t);
    },
  },
];
