import {
  allOf,
  anyOf,
  binary,
  bit,
  cat,
  flipped,
  input,
  module,
  mux,
  picked,
  when,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signals,
  type Value,
} from '../../hdl/index.js';
import { RX_CHARACTER } from '../../interfaces/lane.js';
import type { PcsOptions } from '../../options/pcs-options.js';
import { RECEIVED } from '../../line-code/decoded-code-group.js';
import { TX_OCTET } from '../transmit/ports.js';

const PORTS = {
  clk: input(),
  ...picked(
    RX_CHARACTER,
    'rxdata',
    'rxcharisk',
    'rxchariscomma',
    'rxdisperr',
    'rxnotintable',
    'rxrundisp',
  ),
  loopback: input(),
  ...flipped(TX_OCTET),
  ...RECEIVED,
};

type Io = Signals<typeof PORTS>;

/** The running disparity around a code group; 1 is positive. */
interface Disparity {
  readonly before: Value;
  readonly after: Value;
}

const RAW_DOC =
  'Four neighbours are not in the table, so the transceiver gives their ten raw bits. In those, bits cdeifh are all equal, and exactly one of abgj equals them.';

const allEqual = (m: ModuleBuilder, cdeifh: Value): Value =>
  m.wire('comma_run', m.wire('cdeifh', cdeifh, RAW_DOC).oneOf(binary('000000'), binary('111111')));

/** High if exactly one of the bits a, b, g and j differs from `level`. */
function oneOfAbgj(m: ModuleBuilder, abgj: Value, level: Value): Value {
  return m.wire('abgj_in_run', abgj.xor(level.repeat(4))).oneOf(1, 2, 4, 8);
}

/** Up to Virtex-5: bit a is on rxcharisk, b on rxrundisp, and c to j on rxdata from the top down. */
function nearRaw(m: ModuleBuilder, io: Io, { before, after }: Disparity): Value {
  const octet = io.rx_octet;
  const run = allEqual(m, cat(octet.slice(7, 3), octet.bit(1)));
  const abgj = cat(io.rx_special, after, octet.bit(2), octet.bit(0));
  return allOf(run, m.wire('one_more', allOf(octet.bit(7).ne(before), oneOfAbgj(m, abgj, before))));
}

/** From the 7 series: bits a to g are on rxdata from the bottom up, h on rxcharisk, and j on rxdisperr. */
function nearRawOfEither(m: ModuleBuilder, io: Io): Value {
  const octet = io.rx_octet;
  const run = allEqual(m, cat(octet.slice(6, 2), io.rx_special));
  const abgj = cat(octet.slice(1, 0), octet.bit(7), io.rx_disparity_error);
  return allOf(run, m.wire('one_more', oneOfAbgj(m, abgj, io.rx_special.not())));
}

/** High within one bit of the expected K28.5. Without the running disparity, either form counts. */
function nearComma(m: ModuleBuilder, io: Io, disparity: Disparity | undefined): Value {
  const x = m.wire('x', io.rx_octet.slice(4, 0), 'The code group is Dx.y or Kx.y.');
  const y = m.wire('y', io.rx_octet.slice(7, 5));
  const wrongColumn = io.rx_disparity_error;
  const nearSpecial = m.wire(
    'near_special',
    anyOf(y.eq(5), allOf(wrongColumn.not(), anyOf(y.eq(4), allOf(y.eq(7), x.slice(1, 0).eq(0))))),
    'Ten values differ from K28.5 in one bit. Two of these neighbours are K28.4 and K28.7.',
  );
  const nearNegative = m.wire(
    'near_negative',
    anyOf(x.oneOf(12, 20, 28), allOf(x.eq(7), wrongColumn)),
    'Four neighbours are data code groups.',
  );
  const nearPositive = m.wire(
    'near_positive',
    anyOf(x.oneOf(3, 11, 19), allOf(x.eq(7), wrongColumn)),
  );
  const [ofPositive, ofNegative] = [allOf(y.eq(2), nearPositive), allOf(y.eq(5), nearNegative)];
  const nearData = m.wire(
    'near_data',
    disparity === undefined
      ? anyOf(ofPositive, ofNegative)
      : mux(disparity.before, ofPositive, ofNegative),
  );
  const raw = disparity === undefined ? nearRawOfEither(m, io) : nearRaw(m, io, disparity);
  return mux(io.rx_not_in_table, raw, mux(io.rx_special, nearSpecial, nearData));
}

export function laneReceiver(options: PcsOptions): ModuleDefinition<typeof PORTS> {
  const doc = "Takes code groups from the transceiver, or in loopback from the core's transmitter.";
  return module('lane_receiver', doc, PORTS, (m, io) => {
    const { loopback, tx_octet, tx_special } = io;
    const disparity = options.behaviours.withoutRunningDisparity
      ? undefined
      : {
          after: m.reg('disparity_after', bit),
          before: m.reg('disparity', bit.doc('Before this code group; 1 is positive')),
        };

    m.domain(io.clk).always(
      'Register the code group. In loopback, bit 6 finds the comma: of the K codes that the core sends, only K28.5 has it low.',
      when(
        loopback,
        io.rx_octet.set(tx_octet),
        io.rx_special.set(tx_special),
        io.rx_comma.set(allOf(tx_special, tx_octet.bit(6).not())),
        io.rx_not_in_table.set(0),
        io.rx_disparity_error.set(0),
      ).otherwise(
        io.rx_octet.set(io.rxdata),
        io.rx_special.set(io.rxcharisk),
        io.rx_comma.set(io.rxchariscomma),
        io.rx_not_in_table.set(io.rxnotintable),
        io.rx_disparity_error.set(io.rxdisperr),
      ),
      disparity !== undefined && [
        disparity.after.set(io.rxrundisp),
        disparity.before.set(disparity.after),
      ],
    );
    m.assign(io.rx_near_comma, nearComma(m, io, disparity));
    if (disparity === undefined)
      m.unused(
        'disparity',
        'The running disparity is not reported, so a K28.5 of either disparity is accepted.',
        io.rxrundisp,
      );
  });
}
