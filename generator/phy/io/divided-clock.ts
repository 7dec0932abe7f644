/** The dividing global buffer of UltraScale and UltraScale+. */
import { cell, input, output, type ModuleBuilder, type Signal } from '../../hdl/index.js';

const BUFGCE_DIV = cell(
  'BUFGCE_DIV',
  { I: input(), CE: input(), CLR: input(), O: output() },
  { clockSource: { O: 'I' } },
);

/** `source` on global routing, as the wire `name`. */
export function dividedClock(
  m: ModuleBuilder,
  name: string,
  source: Signal,
  divisor: number,
): Signal {
  const parameters = { BUFGCE_DIVIDE: divisor };
  return m
    .instance(`${name}_buffer`, BUFGCE_DIV, { I: source, CE: 1, CLR: 0 }, { parameters })
    .out('O', name);
}
