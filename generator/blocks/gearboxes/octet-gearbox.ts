/** Converts between the core's one character a clock and a transceiver's two at half the rate. */
import {
  bit,
  bits,
  cat,
  flipped,
  input,
  membersOf,
  module,
  mux,
  reshaped,
  suffixed,
  timedBy,
  type Bundle,
} from '../../hdl/index.js';
import { RX_CHARACTER, TX_CHARACTER } from '../../interfaces/lane.js';

/** Two characters side by side. The earlier is the low one. */
const paired = <Members extends Bundle>(bundle: Members): Members =>
  reshaped(bundle, ({ type }) => bits(2 * type.width));

const PORTS = {
  userclk: input(bit, 'Half the rate of userclk2, and rising with it'),
  userclk2: input(bit, 'One character a cycle'),
};

/** Any two characters in a row make a pair, so it needs no phase and no reset. */
export const txGearbox = module(
  'tx_gearbox',
  'Gives the transceiver the last two characters, for it to take on every other edge of userclk2.',
  {
    userclk2: PORTS.userclk2,
    ...timedBy(flipped(TX_CHARACTER), 'userclk2'),
    ...suffixed(timedBy(paired(TX_CHARACTER), 'userclk2'), '_pair'),
  },
  (m, io) => {
    const characters = membersOf(TX_CHARACTER).map(([name, { shape }]) => ({
      now: io[name],
      before: m.reg(`${name}_before`, shape),
      pair: io[`${name}_pair`],
    }));
    m.domain(io.userclk2).always(
      'Keep the earlier character.',
      characters.map(({ now, before }) => before.set(now)),
    );
    for (const { now, before, pair } of characters) m.assign(pair, cat(now, before));
  },
);

/** It keeps the order of the line, so a comma may be either character of a pair. */
export const rxGearbox = module(
  'rx_gearbox',
  "Gives the core the transceiver's two characters, one after the other.",
  {
    ...PORTS,
    ...suffixed(timedBy(paired(RX_CHARACTER), 'userclk'), '_pair'),
    ...timedBy(flipped(RX_CHARACTER), 'userclk2'),
  },
  (m, io) => {
    m.relatedClocks(io.userclk, io.userclk2);
    const { pair_count, pair_count_before } = m.regs({
      pair_count: bit.doc('Changes with each pair'),
      pair_count_before: bit,
    });
    m.domain(io.userclk).always('Count the pairs.', pair_count.set(pair_count.not()));
    m.domain(io.userclk2).always(
      'pair_count differs from its delayed copy during the first character of a pair.',
      pair_count_before.set(pair_count),
    );
    const later = m.wire('later', pair_count.eq(pair_count_before));
    for (const [name, { shape }] of membersOf(RX_CHARACTER)) {
      const { width } = shape.type;
      const pair = io[`${name}_pair`];
      m.assign(io[name], mux(later, pair.slice(2 * width - 1, width), pair.slice(width - 1, 0)));
    }
  },
);
