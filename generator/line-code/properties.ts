import {
  allOf,
  anyOf,
  bit,
  cat,
  HIGH,
  noneOf,
  octet,
  type Domain,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../hdl/index.js';
import { octetOf } from './code-groups.js';
import { encoder } from './encoder.js';
import type { Received } from './decoded-code-group.js';
import { History, implies } from '../hdl/history.js';

const SPECIAL_OCTETS = [
  ...[0, 1, 2, 3, 4, 5, 6, 7].map((y) => octetOf(28, y)),
  ...[23, 27, 29, 30].map((x) => octetOf(x, 7)),
];
const COMMAS = [1, 5, 7].map((y) => octetOf(28, y));

const exists = (value: Value, special: Value): Value =>
  implies(special, value.oneOf(...SPECIAL_OCTETS));

/** The proofs assume that a transceiver's decoder is correct. */
export function transceiverAssumptions(
  clk: Domain,
  { rxdata, rxcharisk, rxnotintable }: Record<'rxdata' | 'rxcharisk' | 'rxnotintable', Signal>,
): void {
  clk.assume(
    'transceiver_reports_only_real_k_codes',
    anyOf(rxnotintable, exists(rxdata, rxcharisk)),
  );
}

/** Decoding inverts encoding, and flags every other ten-bit value. */
export function decoderProperties(
  m: ModuleBuilder,
  clk: Domain,
  {
    code_group,
    code_group_valid,
    disparity,
    ...rx
  }: Received & Record<'code_group' | 'code_group_valid' | 'disparity', Signal>,
): void {
  const history = new History(m, clk);
  const encode = (
    name: string,
    line_octet: Value,
    line_special: Value,
    line_disparity: Value,
  ): Signal =>
    m
      .instance(name, encoder, { clk: clk.clock, line_octet, line_special, line_disparity })
      .out('code_group', `${name}_code`);
  const error = anyOf(rx.rx_not_in_table, rx.rx_disparity_error);
  const disparityUsed = history.past('disparity', disparity);

  const any = m.inputs({
    f_octet: octet.optional(),
    f_special: bit.optional(),
    f_column: bit.optional(),
  });
  const isEncoding = history.past(
    'is_encoding',
    allOf(
      code_group_valid,
      code_group.eq(encode('f_forward', any.f_octet, any.f_special, any.f_column)),
      history.past('exists', exists(any.f_octet, any.f_special)),
    ),
    2,
  );
  const sent = history.past('sent', cat(any.f_special, any.f_octet), 3);
  const rightColumn = history.past('column', any.f_column, 3).eq(disparityUsed);
  clk.assert(
    'decode_inverts_encode',
    implies(isEncoding, allOf(cat(rx.rx_special, rx.rx_octet).eq(sent), rx.rx_not_in_table.not())),
  );
  clk.assert('right_column_is_no_error', implies(allOf(isEncoding, rightColumn), error.not()));
  clk.assert(
    'commas_are_marked',
    implies(isEncoding, rx.rx_comma.eq(allOf(rx.rx_special, rx.rx_octet.oneOf(...COMMAS)))),
  );

  const judged = history.past('started', HIGH, 2);
  const received = history.past('received', code_group, 3);
  const same = (name: string, column: Value): Value =>
    allOf(
      encode(name, rx.rx_octet, rx.rx_special, column).eq(received),
      history.past(`${name}_exists`, exists(rx.rx_octet, rx.rx_special)),
    );
  clk.assert(
    'every_other_value_is_flagged',
    implies(history.past('passed', allOf(judged, error.not())), same('f_back', disparityUsed)),
  );
  clk.assert(
    'disparity_error_is_other_column',
    implies(
      history.past('other', allOf(judged, rx.rx_disparity_error)),
      same('f_other_column', disparityUsed.not()),
    ),
  );

  clk.cover('decodes_a_special', allOf(isEncoding, rightColumn, rx.rx_special, disparityUsed));
  clk.cover('flags_a_wrong_column', allOf(isEncoding, rx.rx_disparity_error));
  clk.cover(
    'flags_a_value_in_no_column',
    allOf(judged, rx.rx_not_in_table, noneOf(rx.rx_disparity_error)),
  );
}
