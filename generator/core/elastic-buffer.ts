import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  comment,
  constant,
  dualClockRam,
  flag,
  grayCrossing,
  HIGH,
  module,
  mux,
  noneOf,
  when,
  type ModuleDefinition,
  type Value,
} from '../hdl/index.js';
import { elasticBufferProperties } from './properties/elastic-buffer.js';

export interface ElasticBufferOptions {
  /** Code groups that it holds: a power of two. */
  readonly depth: number;
  /** Bits of one code group. */
  readonly width: number;
  /** A pair arrives on every second write clock, rather than on each. */
  readonly writeEnable: boolean;
}

/** Levels, in pairs, as the read side sees them. */
export interface Levels {
  /** Corrections keep the level at this or one more. */
  readonly nominal: number;
  readonly highest: number;
  /** Clocks that a code group waits at the nominal level. */
  readonly delay: number;
}

// A longer Gray code takes a clock of its own to decode.
const decodesInOneClock = (depth: number): boolean => depth <= 32;

export function levelsOf(depth: number): Levels {
  const pairs = depth / 2;
  // The writer is ahead of what the reader sees, by the delay of the pointer's crossing.
  const decoding = decodesInOneClock(depth) ? 0 : 1;
  const nominal = pairs / 2 - 1;
  return { nominal, highest: pairs - 2 - decoding, delay: 2 * nominal + decoding };
}

/**
 * The writer stores every pair of code groups, with marks for where the reader may jump. So only
 * one pointer crosses, the write side needs no reset, and the reader alone detects every fault,
 * a stopped write clock included.
 */
export function elasticBuffer({
  depth,
  width,
  writeEnable,
}: ElasticBufferOptions): ModuleDefinition {
  const addressWidth = Math.log2(depth / 2);
  const { nominal, highest } = levelsOf(depth);
  const NOMINAL = constant(
    'NOMINAL_LEVEL',
    addressWidth,
    nominal,
    'Corrections hold this level or the next',
  );
  const HIGHEST = constant(
    'HIGHEST_LEVEL',
    addressWidth,
    highest,
    'Above it, the writer may have lapped the reader',
  );

  return module(
    'elastic_buffer',
    `Receive elastic buffer of ${depth} code groups. It corrects the clock by whole /I2/ and /C/ sets.`,
    (m) => {
      const writer = m.domain(m.input('write_clk'));
      const write = writeEnable ? m.input('write') : HIGH;
      const { pair, comma, idle, anchor } = m.inputs({
        pair: bits(2 * width).doc('The earlier code group is in the low half'),
        comma: bit.doc('The pair holds a K28.5'),
        idle: bit.doc('The pair is an /I2/'),
        anchor: bit.doc('From one such pair to the next but one is exactly one /C/'),
      });
      const reader = m.clocked();
      const { code_group, valid, removed, inserted, fault } = m.outputs({
        code_group: bits(width),
        valid: flag.doc('Low from a reset or fault until the level is restored'),
        removed: bit.doc('Code groups are dropped after this pair'),
        inserted: bit.doc('Code groups are repeated after this pair'),
        fault: flag.doc('Overflow or underflow, until the level is restored'),
      });

      const address = bits(addressWidth);
      const w = m.regs({
        write_address: address,
        comma_1: bit,
        comma_2: bit,
        idle_1: bit,
        anchor_1: bit,
        anchor_2: bit,
      });
      const r = m.regs({
        read_address: address,
        second: bit.doc('The later half of the pair is next'),
        entry: bits(2 * width + 2),
        skips: bits(2),
        level: address.doc('Pairs from this one to the last known to be written'),
        written_odd: bit.doc('Bit 0 of the count that the level came from'),
        writer_moves: bit.doc('Without it, a stopped clock would repeat one /I2/ for ever'),
        running: flag,
        too_full: flag,
        too_empty: flag,
      });
      const entries = dualClockRam(m, 'entries', {
        width: 2 * width + 2,
        addressWidth,
        doc: 'Pairs, each under two marks: the last two pairs may be repeated; this one may.',
      });
      const skipMarks = dualClockRam(m, 'skip_marks', {
        width: 2,
        addressWidth,
        doc: 'What follows may be dropped; it is one pair rather than two. Written two pairs late, which is soon enough when the buffer is too full.',
      });

      const wholeConfig = m.wire('whole_config', allOf(w.anchor_2, anchor));
      const spareIdle = m.wire(
        'spare_idle',
        allOf(w.comma_2, w.idle_1),
        'The first /I/ after a frame stays: the receiver needs it to end the frame.',
      );
      const written = m.wire('written', w.write_address.add(write.zeroExtend(addressWidth)));
      writer.always(
        'Store each pair.',
        w.write_address.set(written),
        when(
          write,
          entries.write(w.write_address, cat(allOf(wholeConfig, idle.not()), idle, pair)),
          skipMarks.write(
            w.write_address.sub(2),
            cat(anyOf(wholeConfig, spareIdle), allOf(spareIdle, idle.not())),
          ),
          w.comma_1.set(comma),
          w.comma_2.set(w.comma_1),
          w.idle_1.set(idle),
          w.anchor_1.set(anchor),
          w.anchor_2.set(w.anchor_1),
        ),
      );

      let seen: Value = m.wire(
        'written_count',
        grayCrossing(m, 'written', written, writer, reader),
      );
      if (!decodesInOneClock(depth)) {
        const decoded = m.reg('written_count_1', address);
        reader.always('Decoding takes a clock.', decoded.set(seen));
        seen = decoded;
      }

      const skip = m.wire('skip', allOf(r.too_full, r.skips.bit(1)));
      const skipOne = m.wire('skip_one', allOf(r.too_full, r.skips.bit(0)));
      const repeatOne = m.wire('repeat_one', allOf(r.too_empty, r.entry.bit(2 * width)));
      const repeatTwo = m.wire('repeat_two', allOf(r.too_empty, r.entry.bit(2 * width + 1)));
      const step = m.wire(
        'step',
        cat(repeatTwo.repeat(addressWidth - 2), anyOf(repeatTwo, skip), noneOf(repeatOne, skipOne)),
        'In pairs: 1 as a rule, 0 or -1 to repeat, 2 or 3 to skip.',
      );
      const inRange = m.wire('in_range', allOf(r.level.ne(0), r.level.le(HIGHEST)));
      const steady = m.wire(
        'steady',
        allOf(r.running, inRange, noneOf(skip, repeatTwo)),
        'After a jump, the level is out of date for one pair. An /I2/ may still repeat at once: once too often is harmless.',
      );

      reader.always(
        'Fetch a pair on every second clock, and pass on its halves.',
        r.second.set(r.second.not()),
        when(
          r.second,
          r.entry.set(entries.read(r.read_address)),
          r.skips.set(skipMarks.read(r.read_address)),
        ),
        code_group.set(
          mux(r.second, r.entry.slice(2 * width - 1, width), r.entry.slice(width - 1, 0)),
        ),
      );

      reader.always(
        'Choose the next pair. After a fault, stand still until the writer is far enough ahead.',
        when(
          r.second,
          r.level.set(seen.sub(r.read_address)),
          r.written_odd.set(seen.bit(0)),
          r.writer_moves.set(seen.bit(0).ne(r.written_odd)),
        ).otherwise(
          when(r.running, r.read_address.set(r.read_address.add(step))),
          r.running.set(mux(r.running, inRange, r.level.oneOf(nominal - 1, NOMINAL))),
          valid.set(allOf(r.running, inRange)),
          fault.set(mux(r.running, inRange.not(), fault)),
          r.too_full.set(allOf(steady, r.level.gt(nominal + 1))),
          r.too_empty.set(allOf(steady, r.writer_moves, r.level.lt(NOMINAL))),
          removed.set(skip),
          inserted.set(anyOf(repeatOne, repeatTwo)),
        ),
        comment('Reset empties the buffer, so that nothing old is read.'),
        when(reader.reset, r.read_address.set(seen), r.level.set(0)),
      );

      m.formal(() => {
        m.relatedClocks(writer.clock, reader.clock);
        elasticBufferProperties(m, reader, {
          ...w,
          ...r,
          write,
          idle,
          anchor,
          step,
          valid,
          removed,
          inserted,
          fault,
          entries,
          skipMarks,
        });
      });
    },
  );
}
