import { D16_2, D21_5, D2_2, K28_5 } from '../../line-code/code-groups.js';
import { clockCorrectionCount } from './clock-correction-count.js';
import { elasticBuffer } from './rx-elastic-buffer.js';
import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  constant,
  flag,
  flipped,
  input,
  LOW,
  module,
  noneOf,
  output,
  required,
  reshaped,
  suffixed,
  when,
  type ModuleDefinition,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { RX_CHARACTER } from '../../interfaces/lane.js';

/** Code groups in the buffer (UG155 figure E-2). */
export const FABRIC_BUFFER_DEPTH = 128;

export interface FabricRxBufferOptions {
  /** With 2, the first octet is in the low lane. */
  readonly octetsPerClock: 1 | 2;
  /** The name of the port that resets the side on the recovered clock. */
  readonly writeReset: 'reset' | 'rxrecreset';
}

/** The flags above the octet in a stored code group, from the top down. */
const FLAGS = ['rxchariscomma', 'rxcharisk', 'rxdisperr', 'rxnotintable', 'rxrundisp'] as const;
const WIDTH = FLAGS.length + 8;
const NOT_IN_TABLE = constant(
  'NOT_IN_TABLE',
  WIDTH,
  1 << (WIDTH - 1 - FLAGS.indexOf('rxnotintable')),
  'A stored code group with only rxnotintable set',
);

const flagOf = (group: Value, name: (typeof FLAGS)[number]): Value =>
  group.bit(WIDTH - 1 - FLAGS.indexOf(name));

function holds(group: Value, special: boolean, ...octets: Value[]): Value {
  const kind = special ? flagOf(group, 'rxcharisk') : flagOf(group, 'rxcharisk').not();
  return allOf(
    noneOf(flagOf(group, 'rxdisperr'), flagOf(group, 'rxnotintable')),
    kind,
    group.slice(7, 0).oneOf(...octets),
  );
}

const portsOf = ({ octetsPerClock, writeReset }: FabricRxBufferOptions) =>
  ({
    rxrecclk: input(),
    reset: writeReset === 'reset' && input(bit, 'Synchronous to rxrecclk'),
    rxrecreset: writeReset === 'rxrecreset' && input(bit, 'Synchronous to rxrecclk'),
    ...suffixed(
      reshaped(RX_CHARACTER, ({ type }) => bits(type.width * octetsPerClock)),
      '_rec',
    ),
    rxusrclk2: input(),
    rxreset: input(bit, 'Synchronous to rxusrclk2'),
    ...suffixed(flipped(RX_CHARACTER), '_usr'),
    rxclkcorcnt_usr: output(bits(3), '001: code groups dropped; 111: code groups repeated'),
    rxbuferr: output(flag, 'Overflow or underflow, until the buffer has recovered or is reset'),
  }) as const;

export type FabricRxBufferPorts = ReturnType<typeof portsOf>;

/** Stands in for a transceiver's own elastic buffer, which is too small for SGMII at 10 Mb/s. */
export function fabricRxBuffer(
  options: FabricRxBufferOptions,
): ModuleDefinition<FabricRxBufferPorts> {
  const { octetsPerClock, writeReset } = options;
  return module(
    'rx_elastic_buffer',
    "Brings a transceiver's received octets from the recovered clock to rxusrclk2.",
    portsOf(options),
    (m, io) => {
      const line = m.domain(io.rxrecclk, { reset: required(io, writeReset) });
      const user = m.domain(io.rxusrclk2, { reset: io.rxreset });

      const lane = (index: number): Value =>
        cat(
          ...FLAGS.map((name) => io[`${name}_rec`].bit(index)),
          io.rxdata_rec.slice(8 * index + 7, 8 * index),
        );
      const { first, second } = m.regs({
        first: bits(WIDTH).doc(`From the top: ${FLAGS.join(', ')}, rxdata`),
        second: bits(WIDTH),
      });
      const firstIsComma = m.wire('first_k28_5', holds(first, true, K28_5));
      const secondIsComma = m.wire('second_k28_5', holds(second, true, K28_5));
      line.always(
        'Hold two code groups. In reset, what arrives counts as not in the table.',
        first.set(octetsPerClock === 2 ? lane(0) : second),
        second.set(lane(octetsPerClock - 1)),
        when(
          line.reset,
          (octetsPerClock === 2 ? [first, second] : [second]).map((group) =>
            group.set(NOT_IN_TABLE),
          ),
        ),
      );

      let write: Signal | undefined;
      if (octetsPerClock === 1) {
        write = m.reg('pair_ready');
        line.always(
          'Pair the octets so that a comma comes first.',
          when(allOf(secondIsComma, firstIsComma.not()), write.set(1)).otherwise(
            write.set(write.not()),
          ),
        );
      }

      // With two octets a clock, a comma may be in either. With one, pairing puts it first.
      const lateComma = octetsPerClock === 2 ? secondIsComma : LOW;
      let lateIdle = LOW;
      if (octetsPerClock === 2) {
        const afterLateComma = m.reg('after_late_comma');
        line.always(
          'D16.2 is part of an /I2/ only if it follows a comma. Otherwise it may be the high octet of a /C/.',
          afterLateComma.set(lateComma),
        );
        lateIdle = allOf(
          afterLateComma,
          m.wire('first_d16_2', holds(first, false, D16_2)),
          lateComma,
        );
      }

      const secondOfIdle = m.wire('second_d16_2', holds(second, false, D16_2));
      const secondOfConfig = m.wire('second_d21_5_or_d2_2', holds(second, false, D21_5, D2_2));
      const buffer = m.instance(
        'elastic_buffer',
        elasticBuffer({
          depth: FABRIC_BUFFER_DEPTH,
          width: WIDTH,
          writeEnable: write !== undefined,
        }),
        {
          ...user.ports,
          write_clk: line.clock,
          write:
            write === undefined
              ? undefined
              : allOf(write, anyOf(firstIsComma, secondIsComma.not())),
          pair: cat(second, first),
          comma: anyOf(firstIsComma, lateComma),
          idle: anyOf(allOf(firstIsComma, secondOfIdle), lateIdle),
          anchor: anyOf(allOf(firstIsComma, secondOfConfig), lateComma),
        },
      );
      const { code_group, valid, removed, inserted, fault } = buffer.outs(
        'code_group',
        'valid',
        'removed',
        'inserted',
        'fault',
      );

      user.always(
        'While the buffer has no valid data, report code groups that are not in the table.',
        when(
          valid,
          io.rxdata_usr.set(code_group.slice(7, 0)),
          FLAGS.map((name) => io[`${name}_usr`].set(flagOf(code_group, name))),
        ).otherwise(
          io.rxdata_usr.set(0),
          FLAGS.map((name) => io[`${name}_usr`].set(name === 'rxnotintable' ? 1 : 0)),
        ),
        io.rxclkcorcnt_usr.set(clockCorrectionCount(inserted, removed)),
        io.rxbuferr.set(fault),
      );
    },
  );
}
