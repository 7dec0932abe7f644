import { pcsCore } from '../../generator/core/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { labelOf, legalCores, pairwise } from '../../sim/regression/configurations.js';
import { sample, testEach } from '../support/full.js';
import { coreStimulus, expectLinkAndTraffic } from './support/core-stimulus.js';
import { replay } from './support/replay.js';

// The first few of a pairwise choice have every value of every option.
const USUAL = pairwise(legalCores()).slice(0, 7).map(labelOf);

testEach(
  sample(
    legalCores().map((core) => [labelOf(core), core]),
    ([label]) => USUAL.includes(label),
  ),
)('the VHDL of %s behaves as the Verilog, cycle for cycle', async (_, options) => {
  const { top } = elaborate(pcsCore(options));
  const outputs = await replay(top, coreStimulus(options, options.autoNegotiation));
  expectLinkAndTraffic(options, outputs, options.autoNegotiation);
});
