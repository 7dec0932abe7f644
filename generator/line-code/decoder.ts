import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  comment,
  input,
  match,
  module,
  mux,
  noneOf,
  when,
  type Case,
  type ModuleBuilder,
  type Signal,
  type Statements,
  type Value,
} from '../hdl/index.js';
import {
  alternates,
  complement,
  disparityOf,
  FOUR_BIT_ALTERNATE_7,
  FOUR_BIT_CODES,
  lineBits,
  SIX_BIT_CODES,
  SIX_BIT_K28,
} from './code-groups.js';
import { decoderProperties } from './properties.js';
import { RECEIVED } from './decoded-code-group.js';

const NEGATIVE_K28_5 = `${SIX_BIT_K28}1010`;

const formsOf = (digits: string): Value[] =>
  (alternates(digits) ? [digits, complement(digits)] : [digits]).map(lineBits);

/** Decodes a sub-block by its table. Entry `rest` also takes every value that is in no entry. */
function decode(
  subBlock: Value,
  codes: readonly string[],
  target: Signal,
  rest: number,
): Statements {
  const cases = codes.map((digits, value): Case => [formsOf(digits), target.set(value)]);
  return match(subBlock, cases.toSpliced(rest, 1), target.set(rest));
}

/** The running disparity after a sub-block is positive (36.2.4.4). */
const endsPositive = (digits: string): boolean =>
  disparityOf(digits) > 0 || digits === '000111' || digits === '0011';

type Facts = Record<'fitsNegative' | 'fitsPositive' | 'setsPositive' | 'setsNegative', Signal>;

/**
 * Registers that say which disparity a sub-block may follow and which it leaves, with their
 * assignments.
 */
function classify(
  m: ModuleBuilder,
  subBlock: Signal,
  negativeColumn: readonly string[],
): [Facts, Statements] {
  const { name, width } = subBlock;
  const facts = {
    fitsNegative: m.reg(
      `${name}_fits_negative`,
      bit.doc('The sub-block may follow a negative disparity'),
    ),
    fitsPositive: m.reg(`${name}_fits_positive`),
    setsPositive: m.reg(
      `${name}_sets_positive`,
      bit.doc('The sub-block leaves the disparity positive'),
    ),
    setsNegative: m.reg(`${name}_sets_negative`),
  };
  const all = Array.from({ length: 2 ** width }, (_, value) =>
    value.toString(2).padStart(width, '0'),
  );

  const positiveColumn = negativeColumn.map((digits) =>
    alternates(digits) ? complement(digits) : digits,
  );
  const holdsFor = (fact: Signal, test: (digits: string) => boolean): Statements =>
    match(subBlock, [[all.filter(test).map(lineBits), fact.set(1)]], fact.set(0));
  return [
    facts,
    [
      holdsFor(facts.fitsNegative, (digits) => negativeColumn.includes(digits)),
      holdsFor(facts.fitsPositive, (digits) => positiveColumn.includes(digits)),
      holdsFor(facts.setsPositive, endsPositive),
      holdsFor(facts.setsNegative, (digits) => endsPositive(complement(digits))),
    ],
  ];
}

/** Sets `near` for `digits` and for each value one bit away. */
function nearTo(codeGroup: Value, digits: string, near: Signal): Statements {
  const flipped = Array.from(
    digits,
    (digit, index) => digits.slice(0, index) + complement(digit) + digits.slice(index + 1),
  );
  return match(codeGroup, [[[digits, ...flipped].map(lineBits), near.set(1)]], near.set(0));
}

const DOC =
  '8B/10B decoder, IEEE 802.3 tables 36-1 and 36-2, in two clocks. Bit 0 of a code is received first, so its literal reads jhgf iedcba.';

const PORTS = {
  clk: input(),
  code_group: input(bits(10)),
  code_group_valid: input(bit, 'If low, the code group counts as not in the table'),
  ...RECEIVED,
};

export const decoder = module('decoder', DOC, PORTS, (m, io) => {
  const clk = m.domain(io.clk);
  const { code_group, code_group_valid } = io;
  const { x, y, k28, special, misused_7, near_negative, near_positive, disparity } = m.regs({
    x: bits(5),
    y: bits(3),
    k28: bit,
    special: bit,
    misused_7: bit.doc('Dx.P7 and Dx.A7 are confused, or code_group_valid was low'),
    near_negative: bit.doc('At most one bit from K28.5 of that column'),
    near_positive: bit,
    disparity: bit.doc('Running disparity; 1 is positive'),
  });

  const six = m.wire('six', code_group.slice(5, 0));
  const four = m.wire('four', code_group.slice(9, 6));
  const isK28 = m.wire('is_k28', six.oneOf(...formsOf(SIX_BIT_K28)));
  const usual7 = m.wire('usual_7', four.oneOf(...FOUR_BIT_CODES.slice(7).flatMap(formsOf)));
  const alternate7 = m.wire('alternate_7', four.oneOf(...formsOf(FOUR_BIT_ALTERNATE_7)));
  const specialX = m.wire(
    'x_of_k_7',
    six.oneOf(
      ...SIX_BIT_CODES.filter((_, value) => [23, 27, 29, 30].includes(value)).flatMap(formsOf),
    ),
  );
  const fie = m.wire(
    'fie',
    code_group.slice(6, 4),
    'Bits f, i and e. The alternate form of y = 7 is legal only in a K code, or where it avoids a run of five.',
  );
  const plainFour = m.wire(
    'plain_four',
    four.xor(six.slice(5, 2).eq(0).repeat(4)),
    'K28.y for a positive disparity is the complement of the other form in all ten bits.',
  );

  const [ofSix, classifySix] = classify(m, six, [...SIX_BIT_CODES, SIX_BIT_K28]);
  const [ofFour, classifyFour] = classify(m, four, [...FOUR_BIT_CODES, FOUR_BIT_ALTERNATE_7]);
  clk.always(
    'Decode each sub-block by itself.',
    decode(six, SIX_BIT_CODES, x, 28),
    decode(plainFour, FOUR_BIT_CODES, y, 7),
    k28.set(isK28),
    special.set(anyOf(isK28, allOf(alternate7, fie.bit(0).xor(fie.bit(1))))),
    misused_7.set(
      anyOf(
        code_group_valid.not(),
        allOf(usual7, anyOf(isK28, fie.oneOf(0b000, 0b111))),
        allOf(alternate7, noneOf(isK28, specialX, fie.oneOf(0b011, 0b100))),
      ),
    ),
  );
  clk.always(
    'Find the columns of each sub-block, and the disparity after it (36.2.4.4).',
    classifySix,
    classifyFour,
  );
  clk.always(
    'For carrier_detect: find the values within one bit of each K28.5.',
    nearTo(code_group, NEGATIVE_K28_5, near_negative),
    nearTo(code_group, complement(NEGATIVE_K28_5), near_positive),
  );

  const negative = m.wire(
    'in_negative_column',
    allOf(
      misused_7.not(),
      ofSix.fitsNegative,
      mux(ofSix.setsPositive, ofFour.fitsPositive, ofFour.fitsNegative),
    ),
  );
  const positive = m.wire(
    'in_positive_column',
    allOf(
      misused_7.not(),
      ofSix.fitsPositive,
      mux(ofSix.setsNegative, ofFour.fitsNegative, ofFour.fitsPositive),
    ),
  );
  clk.always(
    'Check the whole code group against the running disparity.',
    io.rx_octet.set(cat(y, x)),
    io.rx_special.set(special),
    io.rx_comma.set(allOf(k28, y.oneOf(1, 5, 7), anyOf(negative, positive))),
    io.rx_not_in_table.set(noneOf(negative, positive)),
    io.rx_disparity_error.set(
      mux(disparity, allOf(negative, positive.not()), allOf(positive, negative.not())),
    ),
    io.rx_near_comma.set(anyOf(allOf(k28, y.eq(5)), mux(disparity, near_positive, near_negative))),
    comment('The disparity follows the received bits, valid or not.'),
    when(ofFour.setsPositive, disparity.set(1))
      .elseWhen(ofFour.setsNegative, disparity.set(0))
      .elseWhen(ofSix.setsPositive, disparity.set(1))
      .elseWhen(ofSix.setsNegative, disparity.set(0)),
  );

  m.formal(() => {
    decoderProperties(m, clk, { ...io, disparity });
  });
});
