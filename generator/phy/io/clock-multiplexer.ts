/** The global buffer that changes between two clocks without a glitch, from the 7 series on. */
import { constrain, multiplexedClocks } from '../../hdl/constraints.js';
import { cell, input, output, type ModuleBuilder, type Signal } from '../../hdl/index.js';

const BUFGCTRL = cell(
  'BUFGCTRL',
  {
    ...{ I0: input(), S0: input(), CE0: input(), IGNORE0: input() },
    ...{ I1: input(), S1: input(), CE1: input(), IGNORE1: input() },
    O: output(),
  },
  // Unlike a late CE, a late S only delays the change by a cycle.
  { clockSource: { O: 'I0' }, clocked: { I1: [] }, asynchronous: ['S0', 'S1'] },
);

export interface DividedChoice {
  readonly clock: Signal;
  /** A register on `clock`, whose period is at least `divisor` cycles. It must never stop. */
  readonly divided: Signal;
  readonly divisor: number;
  readonly useDivided: Signal;
}

/** One of the two clocks on global routing, as the wire `name`. */
export function clockOrDivided(m: ModuleBuilder, name: string, choice: DividedChoice): Signal {
  const { clock, divided, divisor, useDivided } = choice;
  const buffer = m.instance(
    `${name}_buffer`,
    BUFGCTRL,
    {
      ...{ I0: clock, S0: m.wire('use_undivided', useDivided.not()), CE0: 1, IGNORE0: 0 },
      ...{ I1: divided, S1: useDivided, CE1: 1, IGNORE1: 0 },
    },
    { parameters: { PRESELECT_I0: true } },
  );
  constrain(
    m,
    `${name} is one of two clocks, never both. The divided one is timed at its highest rate.`,
    multiplexedClocks(buffer, divided, { I0: 1, I1: divisor }),
  );
  return buffer.out('O', name);
}
