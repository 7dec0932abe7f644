/** The double-data-rate registers of the I/O blocks. */
import type { IoBlocks } from '../../devices/family.js';
import {
  cell,
  input,
  output,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { perBit } from './buffers.js';

/** A DDR output register. Returns the wire `name`, which must go straight to a pad. */
export type DdrOutput = (
  m: ModuleBuilder,
  name: string,
  clock: Signal,
  halves: { readonly rising: Value; readonly falling: Value },
) => Signal;

const CONTROLS = { CE: input(), R: input(), S: input() };
const FREE_RUNNING = { CE: 1, R: 0, S: 0 };
const SAME_EDGE = { DDR_CLK_EDGE: 'SAME_EDGE' };

function twoClockOutput(name: string): DdrOutput {
  const register = cell(
    name,
    { C0: input(), C1: input(), D0: input(), D1: input(), ...CONTROLS, Q: output() },
    { clocked: { C0: ['D0', 'Q', 'CE', 'R', 'S'], C1: ['D1'] } },
  );
  return (m, wire, clock, { rising, falling }) =>
    m
      .instance(`${wire}_ddr`, register, {
        C0: clock,
        C1: clock.not(),
        D0: rising,
        D1: falling,
        ...FREE_RUNNING,
      })
      .out('Q', wire);
}

const ODDR = cell(
  'ODDR',
  { C: input(), D1: input(), D2: input(), ...CONTROLS, Q: output() },
  { clocked: { C: ['D1', 'D2', 'Q', 'CE', 'R', 'S'] } },
);

const oddr: DdrOutput = (m, wire, clock, { rising, falling }) =>
  m
    .instance(
      `${wire}_ddr`,
      ODDR,
      { C: clock, D1: rising, D2: falling, ...FREE_RUNNING },
      { parameters: SAME_EDGE },
    )
    .out('Q', wire);

const ODDRE1 = cell(
  'ODDRE1',
  { C: input(), D1: input(), D2: input(), SR: input(), Q: output() },
  { clocked: { C: ['D1', 'D2', 'SR', 'Q'] } },
);

const oddre1: DdrOutput = (m, wire, clock, { rising, falling }) =>
  m.instance(`${wire}_ddr`, ODDRE1, { C: clock, D1: rising, D2: falling, SR: 0 }).out('Q', wire);

export const DDR_OUTPUTS: Readonly<Record<IoBlocks['ddrOutput'], DdrOutput>> = {
  FDDRRSE: twoClockOutput('FDDRRSE'),
  ODDR2: twoClockOutput('ODDR2'),
  ODDR: oddr,
  ODDRE1: oddre1,
};

const IDDR = cell(
  'IDDR',
  { C: input(), D: input(), ...CONTROLS, Q1: output(), Q2: output() },
  { clocked: { C: ['D', 'Q1', 'Q2', 'CE', 'R', 'S'] } },
);

/** Captures `data` on both edges of `clock`, and gives both samples on the rising edge. */
export function iddr(
  m: ModuleBuilder,
  name: string,
  clock: Signal,
  data: Signal,
  captured: { readonly earlier: Signal; readonly later: Signal },
): void {
  m.instance(
    name,
    IDDR,
    { C: clock, D: data, Q1: captured.later, Q2: captured.earlier, ...FREE_RUNNING },
    {
      ...perBit(data, `${name}_bus`),
      parameters: SAME_EDGE,
      doc: 'Q1 is the sample of a rising edge, and Q2 that of the falling edge before it.',
    },
  );
}
