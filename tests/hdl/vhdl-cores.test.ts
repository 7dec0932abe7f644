import { test } from 'vitest';
import { pcsCore } from '../../generator/core/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { labelOf, legalCores, pairwise } from '../../sim/regression/configurations.js';
import { coreStimulus, expectLinkAndTraffic } from './support/core-stimulus.js';
import { replay } from './support/replay.js';

// The first few of a pairwise choice have every value of every option.
const CORES = process.env.PCSGEN_FULL === '1' ? legalCores() : pairwise(legalCores()).slice(0, 7);

test.each(CORES.map((core) => [labelOf(core), core] as const))(
  'the VHDL of %s behaves as the Verilog, cycle for cycle',
  async (_, options) => {
    const { top } = elaborate(pcsCore(options));
    const outputs = await replay(top, coreStimulus(options, options.autoNegotiation));
    expectLinkAndTraffic(options, outputs, options.autoNegotiation);
  },
);
