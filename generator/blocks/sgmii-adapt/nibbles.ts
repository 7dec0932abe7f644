/** Between the octets of the rate adapters and the four-bit MII of IEEE 802.3 clause 22. */
import {
  allOf,
  anyOf,
  bits,
  cat,
  constant,
  flag,
  input,
  module,
  mux,
  when,
} from '../../hdl/index.js';
import { cleared, CLOCKING, FROM_CLIENT, FROM_CORE, TO_CLIENT, TO_CORE } from './ports.js';

const SFD = constant('SFD', 8, 0xd5);

const PACE = { is_10_100: input(), nibble_en: input() };

export const txNibbles = module(
  'tx_nibbles',
  "Below 1000 Mb/s, pairs the client's nibbles into octets, the low one first.",
  { ...CLOCKING, ...PACE, ...FROM_CLIENT, ...cleared(TO_CORE) },
  (m, io) => {
    const { gmii_txd_in, gmii_tx_en_in, gmii_tx_er_in } = io;
    const { gmii_txd_out, gmii_tx_en_out, gmii_tx_er_out } = io;
    const domain = m.domain(io.clk125m, { reset: io.reset });
    const { txd_last, tx_en_last, tx_er_last, high_due, aligned } = m.regs({
      txd_last: bits(4),
      tx_en_last: flag,
      tx_er_last: flag,
      high_due: flag.doc('The next nibble ends an octet.'),
      aligned: flag.doc('The delimiter of this frame has passed.'),
    });
    const nibble = gmii_txd_in.slice(3, 0);
    const pair = m.wire('pair', cat(nibble, txd_last));
    const delimits = m.wire(
      'delimits',
      allOf(gmii_tx_en_in, tx_en_last, aligned.not(), pair.eq(SFD)),
    );
    const starts = m.wire('starts', gmii_tx_en_in.and(tx_en_last.not()));
    const ends_octet = m.wire(
      'ends_octet',
      anyOf(high_due.and(starts.not()), delimits),
      'The delimiter always ends an octet, so the preamble may have an odd number of nibbles.',
    );
    const errored = m.wire('errored', gmii_tx_en_in.and(gmii_tx_er_in));
    domain.always(
      'Keep the last nibble, and its place in the octet.',
      when(
        io.nibble_en,
        txd_last.set(nibble),
        tx_en_last.set(gmii_tx_en_in),
        tx_er_last.set(errored),
        high_due.set(ends_octet.not()),
        aligned.set(gmii_tx_en_in.and(aligned.or(delimits))),
      ),
    );
    domain.always(
      'An early delimiter may replace the octet before it, and so takes over its error. A spare nibble at the end is dropped, unless it has an error.',
      when(
        io.is_10_100.not(),
        gmii_txd_out.set(gmii_txd_in),
        gmii_tx_en_out.set(gmii_tx_en_in),
        gmii_tx_er_out.set(gmii_tx_er_in),
      ).elseWhen(
        io.nibble_en.and(ends_octet),
        gmii_txd_out.set(pair),
        gmii_tx_en_out.set(anyOf(tx_en_last.and(gmii_tx_en_in), tx_er_last)),
        gmii_tx_er_out.set(anyOf(errored, tx_er_last, gmii_tx_er_out.and(high_due.not()))),
      ),
    );
  },
);

export const rxNibbles = module(
  'rx_nibbles',
  'Below 1000 Mb/s, gives the client each octet as two nibbles on bits 3:0, the low one first.',
  { ...CLOCKING, ...PACE, octet_en: input(), ...FROM_CORE, ...cleared(TO_CLIENT) },
  (m, io) => {
    const { gmii_rxd_in } = io;
    const nibble = m.wire(
      'nibble',
      mux(io.octet_en, gmii_rxd_in.slice(7, 4), gmii_rxd_in.slice(3, 0)),
      'octet_en is high in the last cycle of an octet.',
    );
    m.domain(io.clk125m, { reset: io.reset }).always(
      'Valid and error cover both nibbles.',
      when(
        io.nibble_en,
        io.gmii_rxd_out.set(mux(io.is_10_100, nibble.zeroExtend(8), gmii_rxd_in)),
        io.gmii_rx_dv_out.set(io.gmii_rx_dv_in),
        io.gmii_rx_er_out.set(io.gmii_rx_er_in),
      ),
    );
  },
);
