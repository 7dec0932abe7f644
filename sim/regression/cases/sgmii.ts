/** SGMII negotiation from either side, and switching between the standards (UG155 chapter 11). */
import { SETTLE, type Bench } from '../bench/bench.js';
import { checkEqual } from '../bench/checks.js';
import { macSide, mdio, negotiation, phySide, switching, wideStatus, type Case } from '../case.js';
import * as reg from '../steps/control.js';
import * as an from '../steps/negotiation.js';
import {
  ACKNOWLEDGE,
  BASEX_DEFAULT,
  expectStill,
  reach,
  SGMII_MAC,
  startNegotiation,
} from '../steps/negotiation.js';
import { atSpeed, exchangeFrames, expectCarried, randomFrame } from '../steps/traffic.js';
import { expectRestartLasts } from './negotiation.js';

/** What a PHY reports about its medium. `speed` is 0, 1 or 2 for 10, 100 or 1000 Mb/s. */
interface Medium {
  readonly link: number;
  readonly speed: number;
  readonly fullDuplex: number;
}

const wordOf = ({ link, speed, fullDuplex }: Medium): number =>
  (link << 15) | (fullDuplex << 12) | (speed << 10) | 1;

const SPEEDS: readonly Medium[] = [
  { link: 1, speed: 2, fullDuplex: 1 },
  { link: 1, speed: 1, fullDuplex: 0 },
  { link: 1, speed: 0, fullDuplex: 1 },
];

async function expectReported(t: Bench, medium: Medium): Promise<void> {
  if (mdio(t.options)) await t.mdio.expect(reg.PARTNER_ABILITY, wordOf(medium) | ACKNOWLEDGE);
  if (!wideStatus(t.options)) return;
  t.outputs.phy_link.expect(medium.link);
  t.outputs.speed.expect(medium.speed);
  t.outputs.full_duplex.expect(medium.fullDuplex);
  t.outputs.pause.expect(0);
  if (medium.link === 1) t.outputs.remote_fault_code.expect(0);
}

/** A PHY announces a change by sending its new word, without zeros first. */
async function announce(t: Bench, medium: Medium): Promise<void> {
  t.partner.filler = wordOf(medium);
  await an.expectRestart(t);
  await reach(t, 'LINK_OK', { theirs: wordOf(medium) });
  await expectReported(t, medium);
}

export const SGMII_CASES: readonly Case[] = [
  {
    name: 'sgmii/phy-changes-speed',
    needs: [negotiation, macSide],
    standard: 'SGMII',
    async run(t) {
      await an.negotiate(t);
      for (const medium of SPEEDS.toReversed()) {
        await announce(t, medium);
        await exchangeFrames(t);
      }
    },
  },
  {
    name: 'sgmii/status-before-negotiation',
    needs: [negotiation, wideStatus],
    standard: 'SGMII',
    async run(t) {
      // No word has come, so no fault is known, and the speed is that of the line.
      await startNegotiation(t);
      await reach(t, 'ABILITY_DETECT');
      for (const name of ['phy_link', 'remote_fault_code', 'remote_fault', 'pause'] as const)
        t.outputs[name].expect(0, 0);
      t.outputs.speed.expect(2);
    },
  },
  {
    name: 'sgmii/phy-side-without-negotiation',
    needs: [negotiation, phySide],
    standard: 'SGMII',
    async run(t) {
      await an.negotiate(t, { ours: wordOf({ link: 0, speed: 1, fullDuplex: 1 }) });
      t.outputs.phy_link.expect(0, 0);
      t.outputs.speed.expect(1);
      await reg.control(t);
      await t.run(SETTLE);
      t.outputs.speed.expect(2);
      t.outputs.full_duplex.expect(0);
    },
  },
  {
    name: 'sgmii/phy-link-down',
    needs: [negotiation, macSide],
    standard: 'SGMII',
    async run(t) {
      await an.negotiate(t);
      if (mdio(t.options)) await t.mdio.expect(reg.STATUS, 0, reg.REMOTE_FAULT);
      await announce(t, { link: 0, speed: 0, fullDuplex: 0 });
      // The SGMII link itself is up. The medium's fault shows as a remote fault.
      t.outputs.link.expect(1);
      if (mdio(t.options)) await t.mdio.expect(reg.STATUS, reg.REMOTE_FAULT, reg.REMOTE_FAULT);
    },
  },
  {
    name: 'sgmii/reserved-bits',
    needs: [negotiation, macSide, mdio],
    standard: 'SGMII',
    async run(t) {
      await startNegotiation(t);
      await reach(t, 'COMPLETE_ACKNOWLEDGE', { theirs: 0xbbfe });
      await t.mdio.expect(reg.PARTNER_ABILITY, 0xd801);
    },
  },
  {
    name: 'sgmii/phy-side-to-mac-side',
    needs: [negotiation, phySide],
    standard: 'SGMII',
    async run(phy) {
      const mac = await phy.launch({ sgmiiPhyMode: false });
      await startNegotiation(phy);
      await startNegotiation(mac);
      phy.listenTo(mac);
      mac.listenTo(phy);
      for (const medium of SPEEDS) {
        await an.advertise(phy, wordOf(medium));
        await an.restart(phy);
        await phy.run(4 * SETTLE);
        await phy.until(
          'both links',
          4 * an.timerLimit(phy),
          () => phy.outputs.link.high && mac.outputs.link.high,
        );
        await expectReported(mac, medium);
        phy.outputs.remote_fault_code.expect(0, 0);
        phy.outputs.remote_fault.expect(0, 0);
        phy.outputs.pause.expect(0, 0);
        phy.outputs.phy_link.expect(1);
        phy.outputs.speed.expect(medium.speed);
        phy.outputs.full_duplex.expect(medium.fullDuplex);
        for (const [from, to] of [
          [phy, mac],
          [mac, phy],
        ] as const) {
          await expectCarried(from, to, [atSpeed(randomFrame(phy, 12), 10 ** (2 - medium.speed))]);
          checkEqual('the number of packets sent', from.line.takePackets().length, 1);
        }
      }
    },
  },
  {
    name: 'switching/default-standard',
    needs: [switching, mdio],
    async run(t) {
      for (const basex_or_sgmii of [1, 0]) {
        await reg.reset(t.set({ basex_or_sgmii }));
        // The port counts only at a reset.
        await t
          .set({ basex_or_sgmii: 1 - basex_or_sgmii })
          .mdio.expect(reg.STANDARD, basex_or_sgmii);
        await reg.softReset(t);
        await t.mdio.expect(reg.STANDARD, 1 - basex_or_sgmii);
      }
    },
  },
  {
    name: 'switching/registers',
    needs: [switching, mdio],
    standard: '1000BASEX',
    async run(t) {
      await reg.reset(t);
      await t.mdio.write(reg.STANDARD, 0xffff);
      await t.mdio.expect(reg.STANDARD, 1);
      await t.mdio.expect(reg.ADVERTISEMENT, SGMII_MAC, phySide(t.options) ? 0x63ff : 0xffff);
      await t.mdio.write(reg.STANDARD, 0xfffe);
      await t.mdio.expect(reg.STANDARD, 0);
      await t.mdio.write(reg.ADVERTISEMENT, 0x0120);
      await t.mdio.expect(reg.ADVERTISEMENT, negotiation(t.options) ? 0x0120 : 0);
    },
  },
  {
    name: 'switching/link-timers',
    needs: [switching, negotiation],
    async run(t) {
      for (const [basex_or_sgmii, ticks] of [
        [0, 4],
        [1, 2],
      ] as const) {
        await startNegotiation(t.set({ basex_or_sgmii, link_timer_basex: 4, link_timer_sgmii: 2 }));
        await reach(t, 'ABILITY_DETECT');
        await expectRestartLasts(t, ticks);
      }
    },
  },
  ...(['1000BASEX', 'SGMII'] as const).map((standard): Case => ({
    name: `switching/during-negotiation-from-${standard === 'SGMII' ? 'sgmii' : 'basex'}`,
    needs: [switching, negotiation, mdio, macSide],
    standard,
    async run(t) {
      const toSgmii = standard !== 'SGMII';
      await startNegotiation(t);
      await reach(t, 'ABILITY_DETECT');
      await t.mdio.write(reg.STANDARD, Number(toSgmii));
      // Were the other standard's timer taken, this negotiation would not end in time.
      const limit = an.timerLimit(t);
      t.set(toSgmii ? { link_timer_sgmii: 5 } : { link_timer_basex: 5 });
      const since = t.now;
      await reach(t, 'LINK_OK');
      checkEqual('whether it ended on its own timer', t.now - since < 2 * limit, true);
      await expectStill(t, 'idle');
      if (!toSgmii) await an.advertise(t, BASEX_DEFAULT);
      await expectRestartLasts(t, 5, toSgmii ? SGMII_MAC : BASEX_DEFAULT);
    },
  })),
];
