import {
  bits,
  constant,
  when,
  type Domain,
  type ModuleBuilder,
  type Value,
} from '../../hdl/index.js';

const CLOCKS = 16;
const WIDTH = Math.log2(CLOCKS) + 1;
const START = constant(
  'STRETCH_START',
  WIDTH,
  CLOCKS,
  `The top bit then stays set for ${CLOCKS} clocks`,
);

/** Stretches a pulse: high for 16 clocks after `start` was last high, and after power-up. */
export function stretched(
  m: ModuleBuilder,
  clk: Domain,
  name: string,
  doc: string,
  start: (active: Value) => Value,
): Value {
  const count = m.reg(
    `${name}_count`,
    bits(WIDTH).startsAt(CLOCKS).doc('Runs while its top bit is set'),
  );
  clk.always(
    doc,
    when(start(count.msb), count.set(START)).otherwise(
      count.set(count.add(count.msb.zeroExtend(count.width))),
    ),
  );
  return count.msb;
}
