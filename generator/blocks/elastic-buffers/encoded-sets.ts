/** Recognises /I2/ and /C/ in ten-bit code groups, before they are decoded. */
import { allOf, mux, type ModuleBuilder, type Value } from '../../hdl/index.js';
import { complement, lineBits } from '../../line-code/code-groups.js';

/**
 * High if the low bits of `lane` are `digits` or their complement. Testing groups of four bits that
 * overlap by one takes no more logic than testing for one form alone.
 */
function eitherForm(lane: Value, digits: string): Value {
  const parts = Array.from({ length: Math.ceil((digits.length - 1) / 3) }, (_, index) => {
    const low = 3 * index;
    const part = digits.slice(low, low + 4);
    return lane.slice(low + part.length - 1, low).oneOf(lineBits(part), lineBits(complement(part)));
  });
  return allOf(...parts);
}

export const isK28_5 = (lane: Value): Value => eitherForm(lane, '0011111010');
export const isD16_2 = (lane: Value): Value =>
  allOf(eitherForm(lane, '011011'), lane.slice(9, 6).eq(lineBits('0101')));

type Marks = Record<'comma' | 'idle' | 'anchor' | 'opposite', Value>;

/** Classifies a pair for the elastic buffer. A comma is recognised only in the first position. */
export function marksOf(m: ModuleBuilder, first: Value, second: Value): Marks {
  const comma = m.wire('first_k28_5', isK28_5(first), 'K28.5 of either disparity.');
  const opposite = m.wire(
    'opposite_columns',
    first.bit(0).xor(second.bit(0)),
    'The buffer holds encoded code groups, so a clock correction must preserve the running disparity. A pair of K28.5 and D16.2 preserves it if the two differ in bit a, which is 1 in the positive column.',
  );
  const idle = allOf(comma, m.wire('second_d16_2', isD16_2(second)), opposite);
  const endsNegative = allOf(
    comma,
    mux(
      first.bit(0),
      m.wire('second_d21_5', second.eq(lineBits('101010 1010'))),
      m.wire('second_d2_2', second.eq(lineBits('010010 0101'))),
    ),
  );
  return { comma, idle, anchor: endsNegative, opposite };
}
