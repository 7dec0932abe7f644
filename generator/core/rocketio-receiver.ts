import { allOf, anyOf, bit, bits, cat, module, mux, octet, when } from '../hdl/index.js';
import { lineBits, octetOf } from './code-groups.js';
import { RECEIVED } from './received.js';

export const rocketioReceiver = module(
  'rocketio_receiver',
  "Takes code groups from the transceiver, or in loopback from the core's transmitter.",
  (m) => {
    const clk = m.domain(m.input('clk'));
    const gt = m.inputs({
      rxdata: octet,
      rxcharisk: bit,
      rxchariscomma: bit,
      rxdisperr: bit,
      rxnotintable: bit,
      rxrundisp: bit,
      rxclkcorcnt: bits(3),
    });
    const { loopback, tx_octet, tx_special } = m.inputs({
      loopback: bit,
      tx_octet: octet,
      tx_special: bit,
    });
    const rx = m.outputs(RECEIVED);
    const clock_corrected = m.output(
      'clock_corrected',
      bit.doc('Long enough for the receiver to find the next /C/'),
    );
    const { disparity_after, disparity, since_correction } = m.regs({
      disparity_after: bit,
      disparity: bit.doc('Before this code group; 1 is positive'),
      since_correction: bits(4),
    });

    clk.always(
      'Of the K codes that the core sends, only K28.5 has bit 6 low.',
      when(
        loopback,
        rx.rx_octet.set(tx_octet),
        rx.rx_special.set(tx_special),
        rx.rx_comma.set(allOf(tx_special, tx_octet.bit(6).not())),
        rx.rx_not_in_table.set(0),
        rx.rx_disparity_error.set(0),
      ).otherwise(
        rx.rx_octet.set(gt.rxdata),
        rx.rx_special.set(gt.rxcharisk),
        rx.rx_comma.set(gt.rxchariscomma),
        rx.rx_not_in_table.set(gt.rxnotintable),
        rx.rx_disparity_error.set(gt.rxdisperr),
      ),
      disparity_after.set(gt.rxrundisp),
      disparity.set(disparity_after),
    );

    const raw = m.wire(
      'raw',
      cat(
        ...Array.from({ length: 8 }, (_, index) => rx.rx_octet.bit(index)),
        disparity_after,
        rx.rx_special,
      ).xor(disparity.repeat(10)),
      'The transceiver shows the ten bits of a code group that is not in the table. Complemented, K28.5+ is K28.5-.',
    );
    const nearInvalid = m.wire(
      'near_invalid',
      raw.oneOf(...['101111 1010', '011111 1010', '001111 1110', '001111 1011'].map(lineBits)),
    );
    const nearSpecial = m.wire(
      'near_special',
      allOf(rx.rx_disparity_error.not(), rx.rx_octet.oneOf(octetOf(28, 4), octetOf(28, 7))),
      'The other six neighbours of each K28.5 decode.',
    );
    const nearData = m.wire(
      'near_data',
      mux(
        disparity,
        anyOf(
          rx.rx_octet.oneOf(octetOf(3, 2), octetOf(11, 2), octetOf(19, 2)),
          allOf(rx.rx_disparity_error, rx.rx_octet.eq(octetOf(7, 2))),
        ),
        anyOf(
          rx.rx_octet.oneOf(octetOf(12, 5), octetOf(20, 5), octetOf(28, 5)),
          allOf(rx.rx_disparity_error, rx.rx_octet.eq(octetOf(7, 5))),
        ),
      ),
    );
    m.assign(
      rx.rx_near_comma,
      mux(rx.rx_not_in_table, nearInvalid, mux(rx.rx_special, nearSpecial, nearData)),
    );

    clk.always(
      'A transceiver corrects its clock on the first half of a /C/ too, which breaks that set.',
      when(gt.rxclkcorcnt.ne(0), clock_corrected.set(1), since_correction.set(0)).otherwise(
        when(since_correction.all(), clock_corrected.set(0)),
        since_correction.set(since_correction.add(1)),
      ),
    );
  },
);
