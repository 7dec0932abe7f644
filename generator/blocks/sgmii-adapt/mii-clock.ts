import {
  allOf,
  bit,
  bits,
  input,
  literal,
  module,
  mux,
  output,
  when,
  type Value,
} from '../../hdl/index.js';

/** Cycles of 125 MHz in a period of the fastest divided clock, 25 MHz. */
export const MII_CLOCK_DIVISOR = 5;

const HALF_PERIODS = { high100: 3, low100: MII_CLOCK_DIVISOR - 3, at10: 25 };

/** It has no reset: a clock multiplexer can only leave a clock that runs. */
export const miiClock = module(
  'mii_clk_gen',
  'Divides 125 MHz to 25 or 2.5 MHz, and marks the cycles in which nibbles and octets move.',
  {
    clk125m: input(),
    speed: input(bits(2), '0 is 10 Mb/s, 1 is 100 Mb/s, and the others are 1000 Mb/s.'),
    is_10_100: output(bit, 'The GMII carries nibbles, on the divided clock.'),
    divided: output(bit, '2.5 MHz at 10 Mb/s, and otherwise 25 MHz.'),
    nibble_en: output(bit, 'High in the cycle before divided falls; always at 1000 Mb/s.'),
    octet_en: output(bit, 'High with every second nibble_en; always at 1000 Mb/s.'),
  },
  (m, { clk125m, speed, is_10_100, divided, nibble_en, octet_en }) => {
    const domain = m.domain(clk125m);
    const { is_10, remaining, second } = m.regs({
      is_10: bit,
      remaining: bits(5).doc('Cycles until divided changes.'),
      second: bit.doc('This period moves the second nibble of an octet.'),
    });
    domain.always('Decode the speed.', is_10_100.set(speed.msb.not()), is_10.set(speed.eq(0)));

    const load = (cycles: number): Value => literal(5, cycles - 1);
    const { high100, low100, at10 } = HALF_PERIODS;
    domain.always(
      'The length of a half period is chosen as it begins, so a change of speed cuts no pulse short.',
      when(
        remaining.eq(0),
        divided.set(divided.not()),
        when(is_10, remaining.set(load(at10))).otherwise(
          remaining.set(mux(divided, load(low100), load(high100))),
        ),
      ).otherwise(remaining.set(remaining.sub(1))),
    );

    const falls_next = m.wire('falls_next', allOf(divided, remaining.eq(1)));
    domain.always(
      'Data moves as the clock falls, far from the edge that the MAC uses.',
      when(falls_next, second.set(second.not())),
      nibble_en.set(falls_next.or(is_10_100.not())),
      octet_en.set(allOf(falls_next, second).or(is_10_100.not())),
    );
  },
);
