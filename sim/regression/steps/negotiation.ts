/** Takes a core through figure 37-6 one state at a time, playing its partner. */
import { SETTLE, type Bench } from '../bench/bench.js';
import { showSet, type OrderedSet } from '../bench/line-monitor.js';
import {
  ADVERTISEMENT,
  CONTROL,
  control,
  controlRegister,
  controlVector,
  pulse,
  reset,
  RESTART,
  runsSgmii,
} from './control.js';

/** Clocks in one unit of the link timer ports. */
export const TICK = 4096;
/** The link timer of most cases. One tick is enough, because the core's timer runs in full. */
export const SHORT_TICKS = 1;
export const LINK_TIMER = SHORT_TICKS * TICK;

export const NEXT_PAGE = 0x8000;
export const ACKNOWLEDGE = 0x4000;
export const TOGGLE = 0x0800;
/** Full duplex and both kinds of pause: register 4 after reset. */
export const BASEX_DEFAULT = 0x01a0;
export const SGMII_MAC = 0x0001;
/** Link up, full duplex, 1000 Mb/s. */
export const SGMII_PHY = 0x9801;

export function setLinkTimer(t: Bench, ticks: number): void {
  t.set({ link_timer_value: ticks, link_timer_basex: ticks, link_timer_sgmii: ticks });
}

/** The base page that the core sends after `startNegotiation`. */
export function coreAbility(t: Bench): number {
  if (!runsSgmii(t)) return BASEX_DEFAULT;
  return t.options.sgmiiPhyMode ? SGMII_PHY : SGMII_MAC;
}

/** A base page that suits the core's partner. */
export function partnerAbility(t: Bench): number {
  if (!runsSgmii(t)) return 0x00a0;
  return t.options.sgmiiPhyMode ? SGMII_MAC : SGMII_PHY;
}

export async function advertise(t: Bench, ability: number): Promise<void> {
  if (t.options.managementInterface) await t.mdio.write(ADVERTISEMENT, ability);
  else t.set({ an_adv_config_vector: ability });
}

export async function restart(t: Bench): Promise<void> {
  if (!t.options.managementInterface) await pulse(t, 'an_restart_config');
  else await t.mdio.write(CONTROL, controlRegister('negotiation') | RESTART);
}

/** Resets the core into AN_RESTART with isolation off. The partner sends `filler`. */
export async function startNegotiation(t: Bench, filler: OrderedSet = 0): Promise<void> {
  t.partner.filler = filler;
  if (!t.options.managementInterface) {
    t.set({
      configuration_vector: controlVector('negotiation'),
      an_adv_config_vector: coreAbility(t),
    });
  }
  await reset(t);
  if (coreAbility(t) === SGMII_PHY) await advertise(t, SGMII_PHY);
  await control(t, 'negotiation');
}

/** The time that one link timer may take, with the delay of the line and the bench. */
export function timerLimit({ inputs }: Bench): number {
  return Math.max(inputs.link_timer_basex, inputs.link_timer_sgmii) * TICK + 4 * SETTLE;
}

export function untilSending(t: Bench, set: OrderedSet, limit = timerLimit(t)): Promise<void> {
  return t.until(`the core to send ${showSet(set)}`, limit, () => t.line.sending === set);
}

/** Checks that the core goes back to AN_RESTART at once, as opposed to after a timer. */
export function expectRestart(t: Bench): Promise<void> {
  return untilSending(t, 0, 2 * SETTLE);
}

/** Checks that the core sends `set` now, and nothing else for `clocks` and until all is drained. */
export async function expectStill(t: Bench, set: OrderedSet, clocks = 0): Promise<void> {
  await untilSending(t, set, 0);
  const since = t.now;
  await t.run(clocks);
  await t.drain();
  t.line.expectSets([], since);
}

export const STATES = [
  'ABILITY_DETECT',
  'ACKNOWLEDGE_DETECT',
  'COMPLETE_ACKNOWLEDGE',
  'IDLE_DETECT',
  'LINK_OK',
] as const;
export type State = (typeof STATES)[number];

export interface Pages {
  readonly ours?: number;
  readonly theirs?: number;
}

/** From AN_RESTART or ABILITY_DETECT to `goal`. */
export async function reach(t: Bench, goal: State, pages: Pages = {}): Promise<void> {
  const { ours = coreAbility(t), theirs = partnerAbility(t) } = pages;
  t.partner.filler = 0;
  await untilSending(t, ours);
  if (goal === 'ABILITY_DETECT') return;
  t.partner.filler = theirs;
  await untilSending(t, ours | ACKNOWLEDGE, 2 * SETTLE);
  if (goal === 'ACKNOWLEDGE_DETECT') return;
  t.partner.filler = theirs | ACKNOWLEDGE;
  await t.run(SETTLE);
  if (goal === 'COMPLETE_ACKNOWLEDGE') return;
  await untilSending(t, 'idle');
  if (goal === 'LINK_OK') await finish(t);
}

/** From COMPLETE_ACKNOWLEDGE of the last page, or from IDLE_DETECT, to LINK_OK. */
export async function finish(t: Bench): Promise<void> {
  await untilSending(t, 'idle');
  t.outputs.link.expect(0);
  t.partner.filler = 'idle';
  await t.until('the link', timerLimit(t), () => t.outputs.link.high);
  await t.run(16);
}

/** From power-up to LINK_OK. */
export async function negotiate(t: Bench, pages: Pages = {}): Promise<void> {
  await startNegotiation(t);
  if (pages.ours !== undefined) await advertise(t, pages.ours);
  await reach(t, 'LINK_OK', pages);
}
