/** The double-data-rate output register of UltraScale and UltraScale+. */
import { cell, input, output } from '../../hdl/index.js';
import type { DdrOutput } from '../../devices/family.js';

const ODDRE1 = cell(
  'ODDRE1',
  { C: input(), D1: input(), D2: input(), SR: input(), Q: output() },
  { clocked: { C: ['D1', 'D2', 'SR', 'Q'] } },
);

export const oddre1: DdrOutput = (m, wire, clock, { rising, falling }) =>
  m.instance(`${wire}_ddr`, ODDRE1, { C: clock, D1: rising, D2: falling, SR: 0 }).out('Q', wire);
