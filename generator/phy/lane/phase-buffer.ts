import {
  bit,
  bits,
  cat,
  dualClockRam,
  flipped,
  input,
  membersOf,
  module,
  mux,
  resetBridge,
  reshaped,
  suffixed,
  synchronize,
  timedBy,
  when,
  type Value,
} from '../../hdl/index.js';
import { RX_CHARACTER } from '../../interfaces/lane.js';

const MEMBERS = membersOf(RX_CHARACTER).map(([name, { shape }]) => ({ name, ...shape.type }));
const WIDTH = MEMBERS.reduce((sum, { width }) => sum + width, 0);

const PORTS = {
  reset: input(bit.asynchronous(), 'Must be high until both clocks are stable'),
  rxuserclk: input(bit, 'The recovered clock'),
  rxuserclk2: input(bit, 'Twice its rate, at any phase'),
  ...suffixed(
    timedBy(
      reshaped(RX_CHARACTER, ({ type }) => bits(2 * type.width)),
      'rxuserclk',
    ),
    '_pair',
  ),
  ...timedBy(flipped(RX_CHARACTER), 'rxuserclk2'),
};

/** The user's MMCM may put any phase between the two clocks, which a plain gearbox does not allow. */
export const phaseBuffer = module(
  'rx_phase_buffer',
  "Gives the core the transceiver's two characters one after the other, through a ring of four pairs.",
  PORTS,
  (m, io) => {
    const ring = dualClockRam(m, 'ring', {
      width: 2 * WIDTH,
      addressWidth: 2,
      doc: 'Pairs of characters',
    });
    const { write_address, writing, read_address } = m.regs({
      write_address: bits(2).resetTo(0),
      writing: bit.resetTo(0).doc('Rises as the first pair is written'),
      read_address: bits(3).doc('The pair, and the character in it'),
    });
    const character = (index: 0 | 1): Value =>
      cat(
        ...MEMBERS.toReversed().map(({ name, width }) =>
          io[`${name}_pair`].slice((index + 1) * width - 1, index * width),
        ),
      );
    const reset = resetBridge(m, 'write_reset', io.rxuserclk, io.reset);
    m.domain(io.rxuserclk, { reset }).always(
      'Go round the ring.',
      write_address.set(write_address.add(1)),
      writing.set(1),
    );
    m.domain(io.rxuserclk).always(
      'Write a pair on every clock.',
      ring.write(write_address, cat(character(1), character(0))),
    );

    const reader = m.domain(io.rxuserclk2);
    const reading = synchronize(m, reader, 'writing', writing);
    const pair = m.wire('pair', ring.read(read_address.slice(2, 1)));
    const single = m.reg('single', bits(WIDTH));
    reader.always(
      'A pair stays in the ring for eight of these clocks. It is read two to five clocks after it was written.',
      when(
        reading,
        read_address.set(read_address.add(1)),
        single.set(
          mux(read_address.bit(0), pair.slice(2 * WIDTH - 1, WIDTH), pair.slice(WIDTH - 1, 0)),
        ),
      ).otherwise(read_address.set(0), single.set(0)),
    );
    let low = 0;
    for (const { name, width } of MEMBERS) {
      m.assign(io[name], single.slice(low + width - 1, low));
      low += width;
    }
  },
);
