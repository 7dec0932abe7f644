import {
  bit,
  bits,
  cat,
  constant,
  flag,
  module,
  mux,
  noneOf,
  octet,
  when,
} from '../../hdl/index.js';
import { cleared, RX_INPUTS, RX_OUTPUTS } from './ports.js';

const PREAMBLE = constant('PREAMBLE', 8, 0x55);
const SFD_HIGH_NIBBLE = constant('SFD_HIGH_NIBBLE', 4, 0xd);

export const rxRateAdapter = module(
  'rx_rate_adapt',
  'Takes one of the 1, 10 or 100 copies of each received octet, and lines the frame up on its start-of-frame delimiter.',
  (m) => {
    const { reset, clk125m, sgmii_clk_en } = m.inputs({
      reset: bit,
      clk125m: bit,
      sgmii_clk_en: bit,
    });
    const { gmii_rxd_in, gmii_rx_dv_in, gmii_rx_er_in } = m.inputs(RX_INPUTS);
    const { gmii_rxd_out, gmii_rx_dv_out, gmii_rx_er_out } = m.outputs(cleared(RX_OUTPUTS));
    const domain = m.domain(clk125m, { reset });

    const { rxd_last, rx_dv_last, rx_er_last, clk_en_last, take_last } = m.regs({
      rxd_last: octet.doc('The inputs, a cycle ago.'),
      rx_dv_last: bit,
      rx_er_last: bit,
      clk_en_last: bit,
      take_last: flag.doc('Take the copy before the enable.'),
    });
    domain.always(
      'A first octet of 9 or 99 copies that starts just after an enable is over before the next. Sample such a frame a cycle earlier.',
      rxd_last.set(gmii_rxd_in),
      rx_dv_last.set(gmii_rx_dv_in),
      rx_er_last.set(gmii_rx_er_in),
      clk_en_last.set(sgmii_clk_en),
      when(
        gmii_rx_dv_in.and(rx_dv_last.not()),
        take_last.set(clk_en_last.and(sgmii_clk_en.not())),
      ).elseWhen(noneOf(rx_dv_last, rx_er_last), take_last.set(0)),
    );
    const rx_dv = m.wire('rx_dv', mux(take_last, rx_dv_last, gmii_rx_dv_in));
    const rx_er = m.wire('rx_er', mux(take_last, rx_er_last, gmii_rx_er_in));

    const errored = m.wire('errored', rx_dv.and(rx_er));
    const { errored_last, error_began } = m.regs({
      errored_last: bit,
      error_began: flag.doc('Since the last enable.'),
    });
    domain.always(
      'A line error may spoil only copies that are not taken. It must still mark the frame.',
      errored_last.set(errored),
      when(sgmii_clk_en, error_began.set(0)).elseWhen(
        errored.and(errored_last.not()),
        error_began.set(1),
      ),
    );
    const error_missed = m.wire('error_missed', error_began.and(errored.not()));

    const { rxd_taken, rx_dv_taken, rx_er_taken } = m.regs({
      rxd_taken: octet,
      rx_dv_taken: flag,
      rx_er_taken: flag,
    });
    domain.always(
      "Take a copy. A missed error marks the octet before it, or else the frame's first.",
      when(
        sgmii_clk_en,
        rxd_taken.set(mux(take_last, rxd_last, gmii_rxd_in)),
        rx_dv_taken.set(rx_dv),
        rx_er_taken.set(rx_er.or(error_missed.and(rx_dv, rx_dv_taken.not()))),
        gmii_rx_dv_out.set(rx_dv_taken),
        gmii_rx_er_out.set(rx_er_taken.or(error_missed.and(rx_dv_taken))),
      ),
    );

    const { in_preamble, shifted, spare_nibble } = m.regs({
      in_preamble: flag.doc('The frame has begun, and held only preamble so far.'),
      shifted: flag.doc('Its octets start in the high nibble.'),
      spare_nibble: bits(4),
    });
    const low_nibble = rxd_taken.slice(3, 0);
    const shift = m.wire(
      'shift',
      rx_dv_taken.and(shifted.or(in_preamble.and(low_nibble.eq(SFD_HIGH_NIBBLE)))),
    );
    domain.always(
      'A PHY that got an odd number of preamble nibbles splits the delimiter, and every later octet, in two. Join the halves.',
      when(
        sgmii_clk_en,
        in_preamble.set(
          rx_dv_taken.and(rxd_taken.eq(PREAMBLE), in_preamble.or(gmii_rx_dv_out.not())),
        ),
        shifted.set(shift),
        spare_nibble.set(rxd_taken.slice(7, 4)),
        gmii_rxd_out.set(mux(shift, cat(low_nibble, spare_nibble), rxd_taken)),
      ),
    );
  },
);
