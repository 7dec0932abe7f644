/** A day in the life of any core, as vectors: MDIO, negotiation, frames, line errors, then chaos. */
import { expect } from 'vitest';
import type { CoreOptions } from '../../../generator/options/configuration.js';
import { Random } from '../../../sim/regression/random.js';
import { inputPins } from '../../../verify/reference/pins.js';
import { Stream } from '../../../verify/reference/streams/stream.js';
import type { Step } from './replay.js';

const MDC_CLOCKS = 10;
const LINK_TIMER = 4096 + 100;
const PAYLOAD = [0x55, 0xd5, 0xc0, 0xff, 0xee, 0x42];
const CHAOS =
  'dcm_locked signal_detect txbuferr rxbufstatus rxclkcorcnt basex_or_sgmii configuration_vector configuration_valid an_adv_config_vector an_adv_config_val an_restart_config reset';

class Scenario {
  readonly stream = new Stream(0);
  /** By clock, in place of the usual. */
  readonly pins: Step[] = [];

  /** An MDIO frame to address 1, while the line carries `set`. */
  manage(set: number | '/I/', operation: 0b01 | 0b10, register: number, data = 0xffff): void {
    const frame =
      (0b01 << 30) | (operation << 28) | (1 << 23) | (register << 18) | (0b10 << 16) | data;
    const digits = `11${(frame >>> 0).toString(2).padStart(32, '0')}11`;
    for (let clock = 0; clock < digits.length * MDC_CLOCKS; clock++) {
      const mdio_in = Number(digits[Math.floor(clock / MDC_CLOCKS)]);
      this.pins[this.stream.now + clock] = { mdc: clock % MDC_CLOCKS >= MDC_CLOCKS / 2, mdio_in };
    }
    this.stream.hold(set, digits.length * MDC_CLOCKS);
  }

  /** A frame in each direction. */
  exchange(octets: number[], errorAt = -1): void {
    octets.forEach((TXD, index) => {
      this.stream.gmii[this.stream.now + index] = { TX_EN: true, TX_ER: index === errorAt, TXD };
    });
    this.stream.frame(octets);
    this.stream.idles(6);
  }
}

/** Negotiation takes three link timers, so a test may leave it out. */
export function coreStimulus(options: CoreOptions, negotiates: boolean): Step[] {
  const random = new Random(1);
  const scenario = new Scenario();
  const { stream, pins } = scenario;
  stream.idles(50);
  scenario.manage('/I/', 0b01, 0, negotiates ? 0x1340 : 0x0140);
  if (negotiates) {
    const page = options.standard === 'SGMII' ? 0x9801 : 0x01a0;
    stream.hold(0, LINK_TIMER);
    stream.hold(page, 100);
    stream.hold(page | 0x4000, LINK_TIMER);
    stream.hold('/I/', LINK_TIMER);
  }
  for (const register of [0, 1, 5]) scenario.manage('/I/', 0b10, register);
  for (let frame = 0; frame < 24; frame++) {
    const tail = Array.from({ length: random.between(1, 30) }, () => random.octet());
    scenario.exchange([0x55, 0x55, ...PAYLOAD, ...tail], frame % 4 === 3 ? 8 : -1);
    if (frame > 16) stream.raw(random.between(0, 0x3ff));
    if (frame > 16) stream.idles(20);
  }
  for (let upset = 0; upset < 40; upset++) {
    const step = { [random.pick(CHAOS.split(' '))]: random.between(0, 0xffff) };
    for (let clock = 0; clock < 8; clock++) pins[stream.now + clock] = step;
    stream.idles(12);
  }

  const usual = inputPins(options, stream);
  const quiet = Object.fromEntries(CHAOS.split(' ').map((name) => [name, 0]));
  const settings = {
    mdc: 0,
    mdio_in: 1,
    phyad: 1,
    reset_done: 1,
    link_timer_value: 1,
    link_timer_basex: 1,
    link_timer_sgmii: 1,
    configuration_vector: negotiates ? 0b10000 : 0,
    an_adv_config_vector: options.sgmiiPhyMode ? 0x9801 : 0x01a0,
  };
  return stream.line.flatMap((_, clock) => [
    {
      ...quiet,
      rxnotintable: 0,
      ...usual(clock),
      ...settings,
      ...pins[clock],
      gtx_clk: 0,
      userclk2: 0,
      rxuserclk2: 0,
    },
    {
      gtx_clk: 1,
      userclk2: 1,
      rxuserclk2: 1,
      userclk: clock,
      pma_rx_clk1: clock,
      pma_rx_clk0: clock + 1,
    },
  ]);
}

/** Fails unless the outputs show that the stimulus reached what it aims at. */
export function expectLinkAndTraffic(
  options: CoreOptions,
  outputs: Record<string, bigint[]>,
  negotiates: boolean,
): void {
  const byClock = (name: string) => outputs[name].filter((_, step) => step % 2 === 1).map(Number);
  const status = byClock('status_vector');
  const linkUp = status.findIndex((bits) => (bits & 1) === 1);
  expect(linkUp, 'the clock of link-up').toBeGreaterThan(negotiates ? 2 * LINK_TIMER : 0);

  const valid = byClock('gmii_rx_dv');
  const received = byClock('gmii_rxd').filter((_, clock) => valid[clock] === 1);
  expect(received.join().split(PAYLOAD.join()).length, 'frames received').toBeGreaterThan(16);
  expect(byClock('gmii_rx_er')).toContain(1);
  const sent = byClock(options.physicalInterface === 'TBI' ? 'tx_code_group' : 'txdata');
  expect(new Set(sent).size, 'different code groups sent').toBeGreaterThan(100);

  if (!options.managementInterface) return;
  const released = byClock('mdio_tri');
  const driven = byClock('mdio_out').filter((_, clock) => released[clock] === 0);
  const words = driven.filter((_, clock) => clock % MDC_CLOCKS === MDC_CLOCKS / 2).join('');
  expect(words.slice(0, 17), 'register 0').toBe(
    negotiates ? '00001000101000000' : '00000000101000000',
  );
}
