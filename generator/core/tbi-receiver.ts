import {
  allOf,
  anyOf,
  bits,
  cat,
  module,
  type ModuleDefinition,
  type Value,
} from '../hdl/index.js';
import type { CoreOptions } from '../options/configuration.js';
import { lineBits } from './code-groups.js';
import { decoder } from './decoder.js';
import { elasticBuffer } from './elastic-buffer.js';
import { RECEIVED } from './received.js';

/** Code groups in the TBI core's elastic buffer (UG155 appendix E). */
export const tbiBufferDepth = ({ standard }: CoreOptions): number =>
  standard === '1000BASEX' ? 32 : 128;

export function tbiReceiver(options: CoreOptions): ModuleDefinition {
  return module(
    'tbi_receiver',
    'The receive side of the ten-bit interface: elastic buffer, then decoder.',
    (m) => {
      const clk = m.clocked();
      const line = m.domain(m.input('pma_rx_clk1'));
      const { rx_code_group0, rx_code_group1 } = m.inputs({
        rx_code_group0: bits(10),
        rx_code_group1: bits(10),
      });
      const received = m.outputs(RECEIVED);
      const { first, second } = m.regs({ first: bits(10), second: bits(10) });

      line.always(
        'Even code groups arrive on rx_code_group1, ahead of those on rx_code_group0.',
        first.set(rx_code_group1),
        second.set(rx_code_group0),
      );

      const is = (name: string, lane: Value, digits: string, doc?: string): Value =>
        m.wire(name, lane.eq(lineBits(digits)), doc);
      const negativeComma = is(
        'first_k28_5_negative',
        first,
        '001111 1010',
        'The buffer holds code groups still encoded, so a correction must keep the running disparity.',
      );
      const positiveComma = is('first_k28_5_positive', first, '110000 0101');
      const idle = allOf(negativeComma, is('second_d16_2', second, '100100 0101'));
      const endsNegative = anyOf(
        allOf(positiveComma, is('second_d21_5', second, '101010 1010')),
        allOf(negativeComma, is('second_d2_2', second, '010010 0101')),
      );
      const lateComma = is(
        'second_k28_5_negative',
        second,
        '001111 1010',
        'With a SERDES that puts commas on the other port, sets straddle the pairs.',
      );
      const afterLateComma = m.reg('after_late_comma');
      line.always(
        'D16.2 before a comma may also be the high octet of a /C/.',
        afterLateComma.set(lateComma),
      );
      const lateIdle = allOf(afterLateComma, is('first_d16_2', first, '100100 0101'), lateComma);

      const buffer = m.instance(
        'elastic_buffer',
        elasticBuffer({ depth: tbiBufferDepth(options), width: 10, writeEnable: false }),
        {
          ...clk.ports,
          write_clk: line.clock,
          pair: cat(second, first),
          comma: anyOf(negativeComma, positiveComma, lateComma),
          idle: anyOf(idle, lateIdle),
          anchor: anyOf(endsNegative, lateComma),
        },
      );
      m.instance('decoder', decoder, {
        clk: clk.clock,
        code_group: buffer.out('code_group'),
        code_group_valid: buffer.out('valid', 'code_group_valid'),
        ...received,
      });
    },
  );
}
