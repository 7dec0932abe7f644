import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  input,
  match,
  module,
  mux,
  octet,
  output,
  when,
  type Case,
  type Signal,
} from '../hdl/index.js';
import {
  alternates,
  disparityOf,
  FOUR_BIT_ALTERNATE_7,
  FOUR_BIT_CODES,
  lineBits,
  SIX_BIT_CODES,
  SIX_BIT_K28,
} from './code-groups.js';
import { sixBitFlips } from './sub-blocks.js';

const table = (target: Signal, codes: readonly string[]): Case[] =>
  codes.map((digits, index) => [index, target.set(lineBits(digits))]);

/** The entries that are balanced and still have a form for each disparity. */
const balancedPairs = (codes: readonly string[]): number[] =>
  codes.flatMap((digits, index) =>
    alternates(digits) && disparityOf(digits) === 0 ? [index] : [],
  );

/** A code group before it is encoded. */
export const UNENCODED = {
  line_octet: input(octet),
  line_special: input(bit, 'One of the twelve K codes'),
  line_disparity: input(bit, 'Before this code group; 1 is positive'),
};

export const encoder = module(
  'encoder',
  '8B/10B encoder, IEEE 802.3 tables 36-1 and 36-2. Bit 0 of a code is sent first.',
  { clk: input(), ...UNENCODED, code_group: output(bits(10)) },
  (m, io) => {
    const clk = m.domain(io.clk);
    const { line_octet, line_special, line_disparity, code_group } = io;
    const { six, four } = m.wires({
      six: bits(6).doc('abcdei for a negative disparity'),
      four: bits(4).doc('fghj for a negative disparity'),
    });

    const x = m.wire('x', line_octet.slice(4, 0));
    const y = m.wire('y', line_octet.slice(7, 5));
    const k28 = m.wire('k28', allOf(line_special, x.slice(1, 0).eq(0)));
    const sixFlips = sixBitFlips(m, line_octet, line_special);
    const middle = m.wire('middle_disparity', line_disparity.xor(sixFlips));
    const alternate = m.wire(
      'alternate_7',
      anyOf(line_special, mux(line_disparity, x.oneOf(11, 13, 14), x.oneOf(17, 18, 20))),
      'Use Dx.A7 where abcdei ends in two equal bits that Dx.P7 would extend to a run of five.',
    );

    m.comb(
      '5B/6B.',
      match(x, table(six, SIX_BIT_CODES)),
      when(k28, six.set(lineBits(SIX_BIT_K28))),
    );
    m.comb(
      '3B/4B.',
      match(y, table(four, FOUR_BIT_CODES)),
      when(allOf(y.eq(7), alternate), four.set(lineBits(FOUR_BIT_ALTERNATE_7))),
    );

    const invertSix = m.wire(
      'invert_six',
      allOf(line_disparity, anyOf(sixFlips, x.oneOf(...balancedPairs(SIX_BIT_CODES)))),
    );
    const invertFour = m.wire(
      'invert_four',
      mux(
        y.oneOf(...FOUR_BIT_CODES.flatMap((digits, index) => (alternates(digits) ? [index] : []))),
        middle,
        allOf(k28, line_disparity),
      ),
      'The two forms of K28.y are complements in all ten bits.',
    );
    clk.always(
      'Register the code group.',
      code_group.set(cat(four.xor(invertFour.repeat(4)), six.xor(invertSix.repeat(6)))),
    );
  },
);
