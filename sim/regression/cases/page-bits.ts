/** Each bit of a base page, on its way to the line and from it to `status_vector`. */
import type { Bench } from '../bench/bench.js';
import type { Output } from '../bench/signals.js';
import { has, mdio, negotiation, wideStatus, type Case } from '../case.js';
import { runsSgmii } from '../steps/control.js';
import * as an from '../steps/negotiation.js';

/** Ours and the partner's. Between them, any two neighbouring bits take all four values. */
const PAGES = [
  [0xaaaa, 0x5555],
  [0x5555, 0xaaaa],
  [0xcccc, 0x3333],
  [0x3333, 0xcccc],
] as const;

const field = (word: number, high: number, low = high): number =>
  (word >> low) & (2 ** (high - low + 1) - 1);

function sentFor(t: Bench, advertised: number): number {
  if (runsSgmii(t)) return t.options.sgmiiPhyMode ? (advertised & 0x9c00) | 1 : an.SGMII_MAC;
  return advertised & (mdio(t.options) && has('nextPages')(t.options) ? 0xb1a0 : 0x31a0);
}

/** What the core shows once it has accepted the page, and before negotiation is complete. */
function statusFor(t: Bench, ours: number, theirs: number): Partial<Record<Output, number>> {
  if (!runsSgmii(t)) {
    return {
      phy_link: 0,
      remote_fault_code: field(theirs, 13, 12),
      speed: 2,
      full_duplex: field(theirs, 5),
      pause: has('pauseStatus')(t.options) ? field(theirs, 8, 7) : 0,
    };
  }
  const { sgmiiPhyMode } = t.options;
  const medium = sgmiiPhyMode ? ours : theirs;
  return {
    phy_link: sgmiiPhyMode ? 0 : field(theirs, 15),
    remote_fault_code: sgmiiPhyMode || field(theirs, 15) === 1 ? 0 : 2,
    speed: field(medium, 11, 10),
    full_duplex: field(medium, 12),
    pause: 0,
  };
}

export const PAGE_BIT_CASES: readonly Case[] = (['1000BASEX', 'SGMII'] as const).map(
  (standard) => ({
    name: `status/page-bits-${standard === 'SGMII' ? 'sgmii' : 'basex'}`,
    needs: [negotiation, wideStatus],
    standard,
    async run(t) {
      await an.startNegotiation(t);
      for (const [advertised, page] of PAGES) {
        const [ours, theirs] = [sentFor(t, advertised), page & ~an.ACKNOWLEDGE];
        await an.advertise(t, advertised);
        await an.restart(t);
        await an.reach(t, 'COMPLETE_ACKNOWLEDGE', { ours, theirs });
        for (const [name, value] of Object.entries(statusFor(t, ours, theirs)))
          t.outputs[name as Output].expect(value);
      }
    },
  }),
);
