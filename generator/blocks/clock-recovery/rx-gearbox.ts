import {
  allOf,
  bit,
  bits,
  cat,
  CLOCKED,
  constant,
  flag,
  flipped,
  input,
  literal,
  match,
  module,
  mux,
  noneOf,
  output,
  when,
  type Case,
  type ModuleDefinition,
  type Statements,
  type Value,
} from '../../hdl/index.js';
import { oneHotMux } from '../../hdl/one-hot-mux.js';
import { lineBits } from '../../line-code/code-groups.js';
import { samplePorts, type WordWidth } from './ports.js';
import { gearboxProperties } from './properties.js';
import { ROLES, sortedSamples } from './roles.js';

const COMMA_BITS = 7;
const COMMA_PLUS = constant('COMMA_PLUS', COMMA_BITS, lineBits('0011111'), 'Bit 0 is the earliest');
const COMMA_MINUS = constant('COMMA_MINUS', COMMA_BITS, lineBits('1100000'));

const portsOf = (width: WordWidth) =>
  ({
    ...CLOCKED,
    ...samplePorts(width),
    ...flipped(ROLES),
    align: input(bit, 'A comma starts a pair'),
    ...sortedSamples(width),
    first: output(bits(10), 'The earlier code group of a pair; bit 0 is the earliest'),
    second: output(bits(10)),
    pair_ready: output(flag),
  }) as const;

export function sampleGearbox(width: WordWidth): ModuleDefinition<ReturnType<typeof portsOf>> {
  const doc = "Gathers the active sampler's bits into pairs of code groups, across swaps.";
  return module('sample_gearbox', doc, portsOf(width), (m, io) => {
    const clk = m.clocked(io);
    const { b_active, idle_longer, data, probe } = io;
    const length = 10 + width;
    const { b_was_active, gained, lost, history, start, odd, comma_at } = m.regs({
      b_was_active: bit,
      gained: bit.doc('The new sampler is a bit ahead, and only the old one has that bit'),
      lost: bit.doc("The new sampler is a bit behind, and repeats the old one's last"),
      history: bits(length).doc('The newest bit is the highest'),
      start: bits(4).resetTo(10).doc('Where in history the next code group starts'),
      odd: flag.doc('The next code group ends a pair'),
      comma_at: bits(width),
    });

    const swapped = m.wire('swapped', b_active.ne(b_was_active));
    clk.always(
      'Take data from the active sampler, and probe from the idle one.',
      data.set(mux(b_active, io.samples_b, io.samples_a)),
      probe.set(mux(b_active, io.samples_a, io.samples_b)),
      b_was_active.set(b_active),
      gained.set(allOf(swapped, idle_longer)),
      lost.set(allOf(swapped, idle_longer.not())),
    );

    const older = (shift: number): Value => history.slice(length - 1, shift);
    clk.always(
      `Take ${width} bits, or at a swap one more or one fewer.`,
      when(gained, history.set(cat(data, probe.bit(0), older(width + 1))))
        .elseWhen(lost, history.set(cat(data.slice(width - 1, 1), older(width - 1))))
        .otherwise(history.set(cat(data, older(width)))),
    );

    // Every comma passes one of these places, the highest that hold all its bits.
    const places = Array.from({ length: width }, (_, index) => length - COMMA_BITS - index);
    const steady = m.wire('steady', noneOf(gained, lost));
    const commas = places.map((place) =>
      history.slice(place + COMMA_BITS - 1, place).oneOf(COMMA_PLUS, COMMA_MINUS),
    );
    clk.always(
      'Look for a comma at each bit position, except during a swap.',
      when(allOf(io.align, steady), comma_at.set(cat(...commas.toReversed()))).otherwise(
        comma_at.set(0),
      ),
    );

    const starts = Array.from({ length: width + 1 }, (_, place) => place);
    const whole = m.wire('whole', start.le(width), 'History holds a whole code group.');
    const afterComma = m.wire(
      'after_comma',
      oneHotMux(
        ...places.map(
          (place, index) => [comma_at.bit(index), literal(4, place + 10 - 2 * width)] as const,
        ),
      ),
      'Where the code group after the comma starts, two clocks after the comma was seen.',
    );
    const stepBy = (by: number): Value =>
      mux(gained, (by + 15) % 16, mux(lost, (by + 17) % 16, literal(4, (by + 16) % 16)));
    const stepIfWhole = m.wire(
      'step_if_whole',
      stepBy(10 - width),
      'Modulo 16, start falls by the number of bits shifted in, and rises by 10 when a code group is taken.',
    );
    const stepOtherwise = m.wire('step_otherwise', stepBy(-width));
    const cut = (place: number): Statements => io.second.set(history.slice(place + 9, place));
    clk.always(
      'Take each code group from history once all its bits have arrived.',
      match(
        start,
        starts.map((place): Case => [place, cut(place)]),
      ),
      when(whole, io.first.set(io.second), odd.set(odd.not())),
      io.pair_ready.set(allOf(whole, odd)),
      start.set(start.add(mux(whole, stepIfWhole, stepOtherwise))),
      when(allOf(comma_at.any(), steady), start.set(afterComma), odd.set(1)),
    );

    m.formal(() => {
      gearboxProperties(m, clk, io);
    });
  });
}
