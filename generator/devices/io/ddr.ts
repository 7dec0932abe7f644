/** The double-data-rate registers of the I/O blocks. */
import { primitive, type Primitive } from '../../hdl/index.js';
import type { DdrOutput, IoLogic } from '../family.js';
import { perBit } from './buffers.js';

const CONTROLS = { CE: 1, R: 1, S: 1 };
const FREE_RUNNING = { CE: 1, R: 0, S: 0 };
const SAME_EDGE = { DDR_CLK_EDGE: 'SAME_EDGE' };

function twoClockOutput(name: string): DdrOutput {
  const cell: Primitive = primitive(name, {
    inputs: { C0: 1, C1: 1, D0: 1, D1: 1, ...CONTROLS },
    outputs: { Q: 1 },
    clocked: { C0: ['D0', 'Q', 'CE', 'R', 'S'], C1: ['D1'] },
  });
  return (m, wire, clock, { rising, falling }) =>
    m
      .instance(`${wire}_ddr`, cell, {
        C0: clock,
        C1: clock.not(),
        D0: rising,
        D1: falling,
        ...FREE_RUNNING,
      })
      .out('Q', wire);
}

export const fddrrse = twoClockOutput('FDDRRSE');
export const oddr2 = twoClockOutput('ODDR2');

const ODDR = primitive('ODDR', {
  inputs: { C: 1, D1: 1, D2: 1, ...CONTROLS },
  outputs: { Q: 1 },
  clocked: { C: ['D1', 'D2', 'Q', 'CE', 'R', 'S'] },
});

export const oddr: DdrOutput = (m, wire, clock, { rising, falling }) =>
  m
    .instance(
      `${wire}_ddr`,
      ODDR,
      { C: clock, D1: rising, D2: falling, ...FREE_RUNNING },
      { parameters: SAME_EDGE },
    )
    .out('Q', wire);

const IDDR = primitive('IDDR', {
  inputs: { C: 1, D: 1, ...CONTROLS },
  outputs: { Q1: 1, Q2: 1 },
  clocked: { C: ['D', 'Q1', 'Q2', 'CE', 'R', 'S'] },
});

export const iddr: NonNullable<IoLogic['ddrInput']> = (m, name, clock, data, captured) => {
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
};
