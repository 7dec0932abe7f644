import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  CLOCKED,
  module,
  output,
  picked,
  signalsOf,
  type ModuleDefinition,
} from '../../hdl/index.js';
import { TBI, TBI_RX } from '../../interfaces/tbi.js';
import { decoder } from '../../line-code/decoder.js';
import { isD16_2, isK28_5, marksOf } from '../../blocks/elastic-buffers/encoded-sets.js';
import { elasticBuffer } from '../../blocks/elastic-buffers/rx-elastic-buffer.js';
import { RECEIVED } from '../../line-code/decoded-code-group.js';

export const FROM_SERDES = { ...picked(TBI, 'pma_rx_clk1'), ...TBI_RX };

const PORTS = {
  ...CLOCKED,
  ...FROM_SERDES,
  ...RECEIVED,
  buffer_fault: output(bit, 'Overflow or underflow, until the level is restored'),
};

/** With an elastic buffer of `depth` code groups. */
export function tbiReceiver(depth: number): ModuleDefinition<typeof PORTS> {
  return module(
    'tbi_receiver',
    'The receive side of the ten-bit interface: elastic buffer, then decoder.',
    PORTS,
    (m, io) => {
      const clk = m.clocked(io);
      const line = m.domain(io.pma_rx_clk1);
      const { first, second } = m.regs({ first: bits(10), second: bits(10) });

      line.always(
        'Even code groups arrive on rx_code_group1, ahead of those on rx_code_group0.',
        first.set(io.rx_code_group1),
        second.set(io.rx_code_group0),
      );

      const { comma, opposite, idle, anchor: endsNegative } = marksOf(m, first, second);
      const lateComma = m.wire(
        'second_k28_5',
        isK28_5(second),
        'If the SERDES puts commas on rx_code_group0, each ordered set spans two pairs.',
      );
      const afterLateComma = m.reg('after_late_comma');
      line.always(
        'D16.2 is part of an /I2/ only if it follows a comma. Otherwise it may be the high octet of a /C/.',
        afterLateComma.set(lateComma),
      );
      const lateIdle = allOf(
        afterLateComma,
        m.wire('first_d16_2', isD16_2(first)),
        lateComma,
        opposite,
      );

      const buffer = m.instance(
        'elastic_buffer',
        elasticBuffer({ depth, width: 10, writeEnable: false }),
        {
          ...clk.ports,
          write_clk: line.clock,
          fault: io.buffer_fault,
          pair: cat(second, first),
          comma: anyOf(comma, lateComma),
          idle: anyOf(idle, lateIdle),
          anchor: anyOf(endsNegative, allOf(lateComma, second.bit(0).not())),
        },
      );
      m.instance('decoder', decoder, {
        clk: clk.clock,
        code_group: buffer.out('code_group'),
        code_group_valid: buffer.out('valid', 'code_group_valid'),
        ...signalsOf(io, RECEIVED),
      });
    },
  );
}
