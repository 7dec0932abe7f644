import {
  bit,
  cat,
  flipped,
  input,
  module,
  mux,
  picked,
  when,
  type ModuleDefinition,
  type Statements,
} from '../../hdl/index.js';
import type { WordWidth } from './ports.js';
import { ROLES, sortedSamples, VOTE } from './roles.js';

const portsOf = (width: WordWidth) =>
  ({
    clk: input(),
    ...flipped({ ...sortedSamples(width), ...picked(ROLES, 'idle_longer') }),
    ...VOTE,
  }) as const;

/** One vote a word keeps the loop's gain the same whether the data has many transitions or few. */
export function phaseDetector(width: WordWidth): ModuleDefinition<ReturnType<typeof portsOf>> {
  const doc =
    'Early/late phase detector. It compares the edge sample, probe, with the first transition in each word.';
  return module('phase_detector', doc, portsOf(width), (m, io) => {
    const { data, probe } = io;
    const { last_data, last_probe } = m.regs({ last_data: bit, last_probe: bit });
    const between = m.wire(
      'between',
      mux(io.idle_longer, probe, cat(probe.slice(width - 2, 0), last_probe)),
      'The line half a bit before each bit of data.',
    );
    const changed = m.wire('changed', data.xor(last_data.repeat(width)));
    const edgeSample = m.wire('edge_sample', bit);
    const fromBit = (index: number): Statements =>
      index === width - 1
        ? edgeSample.set(between.bit(index))
        : when(changed.bit(index), edgeSample.set(between.bit(index))).otherwise(
            fromBit(index + 1),
          );
    m.comb('Take the edge sample at the first transition in the word.', fromBit(0));
    m.domain(io.clk).always(
      'Compare the probe with the bit before the transition.',
      last_data.set(data.msb),
      last_probe.set(probe.msb),
      io.voting.set(changed.any()),
      io.lengthen.set(edgeSample.ne(last_data)),
    );
  });
}
