import {
  allOf,
  anyOf,
  noneOf,
  type Domain,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { History, implies } from './history.js';

interface Buffer extends Record<
  'pair' | 'idle' | 'anchor' | 'code_group' | 'valid' | 'removed' | 'inserted' | 'fault' | 'second',
  Signal
> {
  readonly write: Value;
  readonly depth: number;
}

/**
 * The buffer never drops, repeats or reorders frame data while `valid` stays high. It does not look
 * at the data, so it is enough to mark any one pair of a frame and any later pair, and follow them.
 * The proof gives both sides one clock, and lets the write enable stand for the other.
 */
export function elasticBufferProperties(m: ModuleBuilder, clk: Domain, buffer: Buffer): void {
  const history = new History(m, clk);
  const { write, pair, valid } = buffer;
  const early = allOf(write, history.past('write', write));
  clk.assume(
    'writer_gains_at_most_one_clock_in_eight',
    implies(early, history.within('recently_early', history.past('early', early), 7).not()),
  );

  const [markA, markB] = [allOf(write, pair.bit(0)), allOf(write, pair.bit(pair.width / 2))];
  const aWritten = history.since('a_written', markA);
  const bWritten = history.since('b_written', markB);
  const afterAnchor = history.since(
    'after_anchor',
    allOf(write, buffer.anchor),
    allOf(write, buffer.anchor.not()),
  );
  clk.assume(
    'a_is_one_pair_of_a_frame',
    implies(markA, noneOf(aWritten, buffer.idle, buffer.anchor, afterAnchor)),
  );
  clk.assume('b_is_one_later_pair', implies(markB, allOf(aWritten, bWritten.not())));

  const marked = allOf(valid, buffer.code_group.bit(0));
  const [readsA, readsB] = [allOf(marked, buffer.second), allOf(marked, buffer.second.not())];
  const aRead = history.since('a_read', readsA);
  const reported = history.since('reported', allOf(aWritten, valid.not()));
  clk.assert('frame_data_is_never_repeated', implies(readsA, aRead.not()));
  clk.assert('frame_data_is_never_dropped_silently', implies(readsB, anyOf(aRead, reported)));
  clk.assert(
    'frame_data_is_never_reordered',
    implies(readsA, history.since('b_read', readsB).not()),
  );
  clk.assert(
    'a_stopped_writer_is_reported',
    implies(valid, history.within('recently_written', write, buffer.depth + 8)),
  );
  clk.assert('a_fault_is_not_valid', implies(buffer.fault, valid.not()));

  const happened = (name: string, event: Value): Value =>
    history.since(name, allOf(event, valid, aRead));
  clk.cover(
    'carries_data_across_a_removal',
    allOf(readsB, reported.not(), happened('removal', buffer.removed)),
  );
  clk.cover(
    'carries_data_across_an_insertion',
    allOf(readsB, reported.not(), happened('insertion', buffer.inserted)),
  );
  clk.cover('recovers_from_a_fault', allOf(valid, history.since('faulted', buffer.fault)));
}
