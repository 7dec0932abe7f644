/** A state register takes a code that no state has. The link must come back without a reset. */
import { SETTLE, type Bench } from '../bench/bench.js';
import { check } from '../bench/checks.js';
import { stateRegistersOf } from '../bench/sources.js';
import { mdio, negotiation, type Case } from '../case.js';
import { bringUp, EXTENDED_STATUS } from '../steps/control.js';
import { LINK_TIMER, startNegotiation } from '../steps/negotiation.js';
import { Negotiator } from '../steps/negotiator.js';
import { exchangeFrames } from '../steps/traffic.js';

interface Upset {
  readonly upset_register: number;
  readonly upset_code: number;
}

/** Up to `most` unused codes of each state register. Zero is among them if it is unused. */
function upsetsOf(t: Bench, most: number): Upset[] {
  const registers = stateRegistersOf(t.core);
  check(registers.length > 0, 'the core has no state register');
  return registers.flatMap(({ number, net }) => {
    const used = new Set(net.states?.map(({ value }) => Number(value)));
    const drawn = Array.from({ length: 64 }, () => t.random.between(0, 2 ** net.width - 1));
    const unused = [...new Set([0, ...drawn])].filter((code) => !used.has(code));
    return unused.slice(0, most).map((upset_code) => ({ upset_register: number, upset_code }));
  });
}

async function strike(t: Bench, upset: Upset): Promise<void> {
  t.line.excuseUntil(t.now + SETTLE);
  await t.set(upset).run(1);
  await t.set({ upset_register: 0 }).run(4 * SETTLE);
  t.mac.takeFrames();
  t.line.takePackets();
}

export const UPSET_CASES: readonly Case[] = [
  {
    name: 'upset/unused-states',
    async run(t) {
      await bringUp(t);
      for (const upset of upsetsOf(t, 8)) {
        await strike(t, upset);
        t.outputs.link.expect(1);
        await exchangeFrames(t);
      }
      if (mdio(t.options)) await t.mdio.expect(EXTENDED_STATUS, 0x8000, 0xffff, { preamble: 32 });
    },
  },
  {
    name: 'upset/unused-states-with-negotiation',
    needs: [negotiation],
    async run(t) {
      await startNegotiation(t);
      const partner = new Negotiator(t, LINK_TIMER);
      await partner.untilLinked();
      for (const upset of upsetsOf(t, 1)) {
        await strike(t, upset);
        await partner.untilLinked();
        await exchangeFrames(t);
      }
    },
  },
];
