/** A stream as the pins of a core carry it, and the core's pins as the model would have them. */
import type { CoreOptions } from '../../generator/options/configuration.js';
import { transceiverPinsFor } from '../../sim/regression/bench/transceiver.js';
import { ALL_SYMBOLS, CONTROL, encode, type Disparity } from '../../sim/regression/line-code.js';
import type { Pins, Recording } from './bench.js';
import { decodeLine } from './model/line.js';
import {
  ADVERTISEMENT_REGISTER,
  AN_ENABLE,
  CONTROL_REGISTER,
  GMII_IDLE,
  RESTART_AN,
  type RegisterWrite,
  type Stream,
} from './streams/stream.js';

/** The least value whose tolerance does not reach down to nothing. */
export const LINK_TIMER_VALUE = 2;
const RESET_CLOCKS = 8;
const PHYAD = 1;
/** 2.5 MHz. */
const MDC_CLOCKS = 50;
/** One idle bit and the frame; the core advertises preamble suppression. */
const MDIO_BITS = 33;

/** How far apart two register writes must be. */
export const writeClocks = (options: CoreOptions): number =>
  options.managementInterface ? (MDIO_BITS + 1) * MDC_CLOCKS : 32;
/** The first frame needs a preamble. */
export const startClocks = (options: CoreOptions): number =>
  options.managementInterface ? (MDIO_BITS + 34) * MDC_CLOCKS : 200;

/** The edge of mdc that samples the last bit of `write` comes on its clock. */
function mdioPins(write: RegisterWrite | undefined, clock: number): Pins {
  if (write === undefined) return { mdio_in: 1 };
  const { register, value } = write;
  const frame = (0b0101 << 28) | (PHYAD << 23) | (register << 18) | (0b10 << 16) | value;
  const halves = Math.ceil((write.clock - clock) / (MDC_CLOCKS / 2));
  const bit = halves >> 1;
  return { mdc: halves % 2 === 0, mdio_in: bit > 31 ? 1 : (frame >> bit) & 1 };
}

function managementPins(options: CoreOptions, { writes }: Stream): (clock: number) => Pins {
  if (options.managementInterface) {
    return (clock) => {
      const write = writes.find((candidate) => clock < candidate.clock + MDC_CLOCKS / 2);
      return { phyad: PHYAD, ...mdioPins(write, clock) };
    };
  }
  const byClock = new Map(writes.map((write) => [write.clock, write]));
  const registers = new Map<number, number>();
  return (clock) => {
    const write = byClock.get(clock);
    if (write !== undefined) registers.set(write.register, write.value);
    const enable = ((registers.get(CONTROL_REGISTER) ?? 0) & AN_ENABLE) !== 0;
    return {
      configuration_vector: enable ? 0b10000 : 0,
      an_adv_config_vector: registers.get(ADVERTISEMENT_REGISTER) ?? 0,
      an_restart_config: write?.register === CONTROL_REGISTER && (write.value & RESTART_AN) !== 0,
    };
  };
}

function linePins(options: CoreOptions, { line }: Stream): readonly Pins[] {
  if (options.physicalInterface === 'RocketIO') {
    const pinsOf = transceiverPinsFor(options);
    return decodeLine(line).map((received) => pinsOf(received.codeGroup, received));
  }
  return line.map((_, clock) => ({
    rx_code_group1: line[clock & ~1] ?? 0,
    rx_code_group0: line[(clock - 1) | 1] ?? 0,
  }));
}

/** The inputs of a core, to be asked for clock by clock. */
export function inputPins(options: CoreOptions, stream: Stream): (clock: number) => Pins {
  const management = managementPins(options, stream);
  const line = linePins(options, stream);
  return (clock) => {
    const { TX_EN, TX_ER, TXD } = stream.gmii[clock] ?? GMII_IDLE;
    const common = {
      reset: clock < RESET_CLOCKS,
      dcm_locked: 1,
      reset_done: 1,
      link_timer_value: LINK_TIMER_VALUE,
      link_timer_basex: LINK_TIMER_VALUE,
      signal_detect: !stream.dark.has(clock),
      gmii_tx_en: TX_EN,
      gmii_tx_er: TX_ER,
      gmii_txd: TXD,
    };
    return Object.assign(common, line[clock], management(clock));
  };
}

/** What the core puts on the line: with RocketIO, after the transceiver's encoder. */
export function sentCodeGroups(options: CoreOptions, output: Recording, clocks: number): number[] {
  const symbols = new Set(ALL_SYMBOLS);
  let disparity: Disparity = 'negative';
  return Array.from({ length: clocks }, (_, clock) => {
    if (options.physicalInterface === 'TBI') return output('tx_code_group', clock);
    const symbol = output('txdata', clock) + CONTROL * output('txcharisk', clock);
    if (!symbols.has(symbol)) return NaN;
    // txchardispmode makes txchardispval the disparity; without it, txchardispval inverts it.
    const running = disparity === 'positive' && output('txchardispmode', clock) === 0;
    const positive = running !== (output('txchardispval', clock) === 1);
    const encoded = encode(symbol, positive ? 'positive' : 'negative');
    disparity = encoded.disparity;
    return encoded.codeGroup;
  });
}
