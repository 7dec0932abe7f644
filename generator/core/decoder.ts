import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  comment,
  literal,
  match,
  module,
  mux,
  noneOf,
  when,
  type Case,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../hdl/index.js';
import {
  alternates,
  complement,
  disparityOf,
  FOUR_BIT_ALTERNATE_7,
  FOUR_BIT_CODES,
  lineBits,
  maskOf,
  SIX_BIT_CODES,
  SIX_BIT_K28,
} from './code-groups.js';
import { RECEIVED } from './received.js';
import { decoderProperties } from './properties/codec.js';

const formsOf = (digits: string): string[] =>
  alternates(digits) ? [digits, complement(digits)] : [digits];

const decodes = (target: Signal, value: number, ...codes: string[]): Case => [
  codes.flatMap(formsOf).map(lineBits),
  target.set(value),
];

/** The running disparity after a sub-block is positive (36.2.4.4). */
const endsPositive = (digits: string): boolean =>
  disparityOf(digits) > 0 || digits === '000111' || digits === '0011';

/** Looks up a fact about every possible value of a sub-block. */
function lookUp(
  m: ModuleBuilder,
  name: string,
  subBlock: Value,
  test: (digits: string) => boolean,
): Value {
  const all = Array.from({ length: 2 ** subBlock.width }, (_, value) =>
    value.toString(2).padStart(subBlock.width, '0').split('').reverse().join(''),
  );
  return m.wire(`${name}_table`, literal(all.length, maskOf(all, test))).at(subBlock);
}

/** Registers in which columns a sub-block stands, and the disparity that it leaves. */
function disparityFacts(
  m: ModuleBuilder,
  name: string,
  subBlock: Value,
  codes: readonly string[],
): Record<'fitsNegative' | 'fitsPositive' | 'setsPositive' | 'setsNegative', [Signal, Value]> {
  const fact = (suffix: string, test: (digits: string) => boolean): [Signal, Value] => [
    m.reg(`${name}_${suffix}`),
    lookUp(m, `${name}_${suffix}`, subBlock, test),
  ];
  return {
    fitsNegative: fact('fits_negative', (digits) => codes.includes(digits)),
    fitsPositive: fact('fits_positive', (digits) => codes.includes(complement(digits))),
    setsPositive: fact('sets_positive', endsPositive),
    setsNegative: fact('sets_negative', (digits) => endsPositive(complement(digits))),
  };
}

/** High when no more than one bit is. */
function atMostOne(value: Value): Value {
  if (value.width <= 4)
    return value.oneOf(0, ...Array.from({ length: value.width }, (_, index) => 1 << index));
  const [high, low] = [value.slice(value.width - 1, 3), value.slice(2, 0)];
  return anyOf(allOf(atMostOne(high), low.eq(0)), allOf(high.eq(0), atMostOne(low)));
}

export const decoder = module(
  'decoder',
  '8B/10B decoder, IEEE 802.3 tables 36-1 and 36-2. Two clocks of latency.',
  (m) => {
    const clk = m.domain(m.input('clk'));
    const { code_group, code_group_valid } = m.inputs({
      code_group: bits(10).doc('Bit 0 was received first'),
      code_group_valid: bit.doc('If low, the code group counts as not in the table'),
    });
    const out = m.outputs(RECEIVED);
    const { x, y, k28, special, misused_7, near_negative, near_positive, disparity } = m.regs({
      x: bits(5),
      y: bits(3),
      k28: bit,
      special: bit,
      misused_7: bit.doc('The wrong one of the two forms of y = 7, or no code group at all'),
      near_negative: bit,
      near_positive: bit,
      disparity: bit.doc('Running disparity; 1 is positive'),
    });

    const six = m.wire('six', code_group.slice(5, 0));
    const four = m.wire('four', code_group.slice(9, 6));
    const [e, i, f] = [code_group.bit(4), code_group.bit(5), code_group.bit(6)];
    const isK28 = m.wire('is_k28', six.oneOf(...formsOf(SIX_BIT_K28).map(lineBits)));
    const isSeven = (digits: string): Value => four.oneOf(...formsOf(digits).map(lineBits));
    const usual7 = m.wire('usual_7', isSeven(FOUR_BIT_CODES[7] ?? ''));
    const alternate7 = m.wire('alternate_7', isSeven(FOUR_BIT_ALTERNATE_7));
    const specialX = m.wire(
      'x_of_k_7',
      six.oneOf(
        ...[23, 27, 29, 30].flatMap((value) => formsOf(SIX_BIT_CODES[value] ?? '')).map(lineBits),
      ),
    );
    const plainFour = m.wire(
      'plain_four',
      four.xor(six.slice(5, 2).eq(0).repeat(4)),
      'K28.y for a positive disparity is the complement of the other form throughout.',
    );
    const difference = m.wire('comma_difference', code_group.xor(lineBits(`${SIX_BIT_K28} 1010`)));

    const neutralSix = SIX_BIT_CODES.filter((digits) => !alternates(digits)).map(complement);
    const sixFacts = disparityFacts(m, 'six', six, [...SIX_BIT_CODES, SIX_BIT_K28, ...neutralSix]);
    const fourFacts = disparityFacts(m, 'four', four, [...FOUR_BIT_CODES, FOUR_BIT_ALTERNATE_7]);

    clk.always(
      'Look at each sub-block by itself.',
      match(
        six,
        SIX_BIT_CODES.flatMap((digits, value) => (value === 28 ? [] : [decodes(x, value, digits)])),
        x.set(28),
      ),
      match(
        plainFour,
        FOUR_BIT_CODES.slice(0, 7).map((digits, value) => decodes(y, value, digits)),
        y.set(7),
      ),
      k28.set(isK28),
      special.set(anyOf(isK28, allOf(alternate7, e.xor(i)))),
      misused_7.set(
        anyOf(
          code_group_valid.not(),
          allOf(usual7, anyOf(isK28, cat(f, i, e).oneOf(0, 7))),
          allOf(alternate7, noneOf(isK28, specialX, cat(f, i, e).oneOf(3, 4))),
        ),
      ),
      near_negative.set(atMostOne(difference)),
      near_positive.set(atMostOne(difference.not())),
      [...Object.values(sixFacts), ...Object.values(fourFacts)].map(([register, value]) =>
        register.set(value),
      ),
    );

    const [sixSetsPositive, sixSetsNegative] = [sixFacts.setsPositive[0], sixFacts.setsNegative[0]];
    const [fourFitsPositive, fourFitsNegative] = [
      fourFacts.fitsPositive[0],
      fourFacts.fitsNegative[0],
    ];
    const negativeColumn = m.wire(
      'in_negative_column',
      allOf(
        misused_7.not(),
        sixFacts.fitsNegative[0],
        mux(sixSetsPositive, fourFitsPositive, fourFitsNegative),
      ),
    );
    const positiveColumn = m.wire(
      'in_positive_column',
      allOf(
        misused_7.not(),
        sixFacts.fitsPositive[0],
        mux(sixSetsNegative, fourFitsNegative, fourFitsPositive),
      ),
    );
    clk.always(
      'Judge the whole code group against the running disparity.',
      out.rx_octet.set(cat(y, x)),
      out.rx_special.set(special),
      out.rx_comma.set(allOf(k28, y.oneOf(1, 5, 7), anyOf(negativeColumn, positiveColumn))),
      out.rx_not_in_table.set(noneOf(negativeColumn, positiveColumn)),
      out.rx_disparity_error.set(
        mux(
          disparity,
          allOf(negativeColumn, positiveColumn.not()),
          allOf(positiveColumn, negativeColumn.not()),
        ),
      ),
      out.rx_near_comma.set(
        anyOf(allOf(k28, y.eq(5)), mux(disparity, near_positive, near_negative)),
      ),
      comment('The disparity follows the received bits, valid or not.'),
      when(fourFacts.setsPositive[0], disparity.set(1))
        .elseWhen(fourFacts.setsNegative[0], disparity.set(0))
        .elseWhen(sixSetsPositive, disparity.set(1))
        .elseWhen(sixSetsNegative, disparity.set(0)),
    );

    m.formal(() => {
      decoderProperties(m, clk, { ...out, code_group, code_group_valid, disparity });
    });
  },
);
