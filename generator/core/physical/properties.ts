import {
  allOf,
  anyOf,
  HIGH,
  type Domain,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import { D16_2, D5_6 } from '../../line-code/code-groups.js';
import type { Received } from '../../line-code/decoded-code-group.js';
import { decoder } from '../../line-code/decoder.js';
import { History, implies } from '../../hdl/history.js';

/** Whatever the core's inputs do, a decoder on the line sees no error, and idles leave the disparity negative. */
export function lineProperties(m: ModuleBuilder, clk: Domain, tx_code_group: Signal): void {
  const history = new History(m, clk);
  const far = m.instance('f_far_end', decoder, {
    clk: clk.clock,
    code_group: tx_code_group,
    code_group_valid: HIGH,
  });
  const seen = (port: keyof Received): Signal => far.out(port, `f_${port}`);
  const settled = history.within('recent_reset', clk.reset, 8).not();
  clk.assert(
    'line_has_no_code_error',
    implies(settled, anyOf(seen('rx_not_in_table'), seen('rx_disparity_error')).not()),
  );

  const afterComma = allOf(settled, history.past('comma', seen('rx_comma')));
  // Bit a of K28.5 is 1 in the positive column.
  const positive = history.past('bit_a', tx_code_group.bit(0), 3);
  clk.assert(
    'i2_only_when_negative',
    implies(allOf(afterComma, seen('rx_octet').eq(D16_2)), positive.not()),
  );
  clk.assert(
    'i1_only_when_positive',
    implies(allOf(afterComma, seen('rx_octet').eq(D5_6)), positive),
  );
  clk.cover('sends_i1', allOf(afterComma, seen('rx_octet').eq(D5_6)));
}
