import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  dualClockRam,
  flipped,
  grayCrossing,
  input,
  module,
  mux,
  octet,
  output,
  suffixed,
  when,
  type Value,
} from '../hdl/index.js';
import { RUDI } from './receive/ports.js';

/** All that the receiver tells negotiation. */
export const RECEIVED_SETS = { rx_octet: output(octet), ...RUDI };

const PORTS = {
  rx_clk: input(bit, 'The recovered clock, which times the inputs that end in _in'),
  ...suffixed(flipped(RECEIVED_SETS), '_in'),
  clk: input(bit, "The core's clock, which times all else"),
  sync_failed: input(),
  xmit_is_data: input(),
  ...RECEIVED_SETS,
};

const ADDRESS_BITS = 3;

/**
 * At most two entries are written in three clocks, and one is read in each, so the queue cannot
 * fill. It has no reset: the reader follows the writer from any state, within one turn.
 */
export const rudiCrossing = module(
  'rudi_crossing',
  "Carries each /C/, /I/ and broken ordered set from the recovered clock to the core's, in order.",
  PORTS,
  (m, io) => {
    const [rx, clk] = [m.domain(io.rx_clk), m.domain(io.clk)];
    const { low_octet, write_address, read_address, entry, waiting, high_octet } = m.regs({
      low_octet: octet,
      write_address: bits(ADDRESS_BITS),
      read_address: bits(ADDRESS_BITS),
      entry: bits(20).doc('Invalid, interrupted, /I/, /C/ and the word of a /C/'),
      waiting: bit.doc('entry is new'),
      high_octet: octet,
    });
    const { rudi_c_in, rudi_i_in, rx_interrupted_in } = io;
    const queue = dualClockRam(m, 'queue', {
      width: entry.width,
      addressWidth: ADDRESS_BITS,
      doc: 'Ordered sets on their way',
    });
    const interruptedBefore = m.reg('interrupted_before', bit);
    rx.always(
      'Queue each ordered set. An interruption lasts as long as a loss of sync, so queue only its start.',
      when(io.rx_config_low_in, low_octet.set(io.rx_octet_in)),
      interruptedBefore.set(rx_interrupted_in),
      when(
        anyOf(rudi_c_in, rudi_i_in, allOf(rx_interrupted_in, interruptedBefore.not())),
        queue.write(
          write_address,
          cat(
            io.rudi_invalid_in,
            rx_interrupted_in,
            rudi_i_in,
            rudi_c_in,
            io.rx_octet_in,
            low_octet,
          ),
        ),
        write_address.set(write_address.add(1)),
      ),
    );

    const written = m.wire('written', grayCrossing(m, 'write_address', write_address, rx, clk));
    const filled = m.wire('filled', written.ne(read_address));
    clk.always(
      'Take an entry as soon as it is there.',
      waiting.set(filled),
      when(filled, entry.set(queue.read(read_address)), read_address.set(read_address.add(1))),
    );

    const shows = (index: number): Value => allOf(waiting, entry.bit(index));
    m.assign(io.rx_config_low, shows(16));
    m.assign(io.rx_octet, mux(io.rudi_c, high_octet, entry.slice(7, 0)));
    clk.always(
      'Give the high octet a clock after the low one, as the receiver does.',
      high_octet.set(entry.slice(15, 8)),
      io.rudi_c.set(io.rx_config_low),
      io.rudi_i.set(shows(17)),
      io.rx_interrupted.set(anyOf(shows(18), io.sync_failed)),
      io.rudi_invalid.set(anyOf(shows(19), allOf(io.sync_failed, io.xmit_is_data.not()))),
    );
  },
);
