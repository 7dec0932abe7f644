/** The management frame of IEEE 802.3 clause 22, as masters really send it. */
import type { Bench } from '../bench/bench.js';
import { READ, STANDARD_HALF_PERIOD, WRITE, type Framing } from '../bench/station.js';
import { mdio, type Case } from '../case.js';
import { CONTROL, controlRegister, EXTENDED_STATUS, reset } from '../steps/control.js';

/** Flips the isolate bit, and sees it on the pin and in a read. */
async function expectAccess(t: Bench, framing: Framing): Promise<void> {
  const isolate = !t.outputs.gmii_isolate.high;
  const value = isolate ? controlRegister('isolate') : controlRegister();
  await t.mdio.write(CONTROL, value, framing);
  t.outputs.gmii_isolate.expect(Number(isolate));
  await t.mdio.expect(CONTROL, value, 0x4540, framing);
}

/** Sends a write that would end isolation if the core took it. */
async function expectIgnored(t: Bench, framing: Framing): Promise<void> {
  const since = t.now;
  await t.mdio.write(CONTROL, controlRegister(), framing);
  t.outputs.gmii_isolate.expect(1, since);
}

const withMdio = (name: string, run: Case['run']): Case => ({
  name: `mdio/${name}`,
  needs: [mdio],
  async run(t) {
    t.mdio.halfPeriod = STANDARD_HALF_PERIOD;
    await reset(t);
    await run(t);
  },
});

export const MDIO_CASES: readonly Case[] = [
  withMdio('preamble', async (t) => {
    for (const preamble of [32, 1, 2, 33]) await expectAccess(t, { preamble });
  }),
  withMdio('addresses', async (t) => {
    for (const bit of [1, 2, 4, 8, 16]) {
      // One differs from our address in this bit alone, and the other from address 0.
      t.set({ phyad: 31 ^ t.random.pick([0, bit === 1 ? 2 : 1]) });
      for (const phyad of [t.inputs.phyad ^ bit, bit]) await expectIgnored(t, { phyad });
      await t.mdio.expectSilence(CONTROL, { phyad: t.inputs.phyad ^ bit });
    }
    await expectAccess(t, {});
    await expectAccess(t, { phyad: 0 });
  }),
  withMdio('clock-stops-after-last-bit', async (t) => {
    for (const stopsHigh of [true, false]) {
      t.mdio.stopsHigh = stopsHigh;
      await expectAccess(t, {});
      const since = t.now;
      await t.run(500);
      t.outputs.mdio_tri.expect(1, since);
    }
  }),
  withMdio('reset-during-frame', async (t) => {
    // The core takes the rest for a frame of its own. A full preamble must set it right.
    t.mdio.queueWrite(EXTENDED_STATUS, 0, { command: '0000', phyad: 0 });
    await t.run(t.random.between(0, t.mdio.pending));
    await reset(t);
    await expectAccess(t, { preamble: 32 });
  }),
  withMdio('setup-and-hold', async (t) => {
    await expectAccess(t, { tight: true });
    await expectAccess(t, { tight: true, halfPeriod: t.random.between(26, 90) });
  }),
  withMdio('clause-45-frames', async (t) => {
    // Address and write frames, then the two kinds of read, all to our port address.
    for (const command of ['0000', '0001']) await expectIgnored(t, { command, preamble: 32 });
    for (const command of ['0011', '0010']) await t.mdio.expectSilence(CONTROL, { command });
    await expectAccess(t, {});
  }),
  withMdio('undefined-operations', async (t) => {
    for (const command of ['0100', '0111']) await expectIgnored(t, { command });
    await expectAccess(t, {});
  }),
  withMdio('frame-inside-foreign-data', async (t) => {
    const { phyad } = t.inputs;
    const foreign = [{ phyad: phyad === 1 ? 2 : 1 }, { command: '0001' }];
    for (const framing of foreign) {
      for (const command of [READ, WRITE]) {
        const head = (parseInt(command, 2) << 10) | (phyad << 5) | CONTROL;
        await t.mdio.write(EXTENDED_STATUS, 0xc000 | head, framing);
        await t.mdio.expect(CONTROL, controlRegister('isolate'), 0x4540);
      }
    }
  }),
];
