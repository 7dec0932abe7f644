import { expect, test } from 'vitest';
import { execute } from '../support/cli.js';
import { FULL, PARTS } from '../vivado/support.js';
import { twoLanes } from './two-lanes.js';

async function expectLinkInVerilator(transceiver) {
  const { sources, ...place } = twoLanes(transceiver);
  const quickBuild = ['-MAKEFLAGS', 'VM_PARALLEL_BUILDS=0 OPT_FAST=-O0 OPT_GLOBAL=-O0'];
  const args = ['--binary', '--top-module', 'bench', ...quickBuild, ...sources];
  const { code, stderr } = await execute('verilator', args, place);
  expect(code, stderr).toBe(0);
  const { stdout } = await execute('obj_dir/Vbench', [], place);
  expect(stdout).toMatch(/^PASS$/m);
  expect(stdout).not.toMatch(/FAIL|WARNING/);
}

// A GTP is the hard case: both channels take their reference from one COMMON block.
test('two GTPE2 tops with shared logic link in Verilator', () => expectLinkInVerilator('GTPE2'));

test.skipIf(!FULL).for(Object.keys(PARTS).filter((name) => name !== 'GTPE2'))(
  'two %s tops with shared logic link in Verilator',
  expectLinkInVerilator,
);
