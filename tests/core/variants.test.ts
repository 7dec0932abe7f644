import { describe, expect, test } from 'vitest';
import { pcsCore } from '../../generator/core/index.js';
import { emitVerilog } from '../../generator/emit/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { VERSIONS } from '../../generator/options/versions.js';
import { compileInIcarus } from '../../generator/tools/icarus.js';
import { lintInVerilator } from '../../generator/tools/verilator.js';
import { actualPorts, expectedPorts } from '../../sim/regression/cases/port-lists.js';
import { labelOf, legalCores, pairwise } from '../../sim/regression/configurations.js';
import { sample, testEach } from '../support/full.js';
import { workspace } from '../support/workspace.js';

const ALL = legalCores();
const labelled = (cores) => [...new Set(cores)].map((core) => [labelOf(core), core]);

describe.each(labelled(ALL))('%s', (_, options) => {
  test('has exactly its ports, and no block of an option that is off', () => {
    const { top, modules } = elaborate(pcsCore(options));
    expect(actualPorts(top)).toEqual(expectedPorts(options));

    const has = (block) => modules.some(({ name }) => name === `${top.name}_${block}`);
    expect([has('mdio'), has('auto_negotiation'), has('encoder'), has('lane_receiver')]).toEqual([
      options.managementInterface,
      options.autoNegotiation,
      options.physicalInterface === 'TBI',
      options.physicalInterface === 'RocketIO',
    ]);
    expect(modules.every(({ name }) => name.startsWith(options.componentName))).toBe(true);
  });
});

test.each(VERSIONS)('v%s has the ports that are listed for it', (pinout) => {
  const options = resolveConfiguration({
    pinout,
    devicefamily: 'kintex7',
    physical_interface: 'RocketIO',
  });
  expect(options.version).toBe(pinout);
  expect(actualPorts(elaborate(pcsCore(options)).top)).toEqual(expectedPorts(options));
});

const LINTED = [...ALL.filter(({ version }) => version === VERSIONS[0]), ...pairwise(ALL)];

testEach(sample(labelled(ALL), ([, core]) => LINTED.includes(core)))(
  '%s draws no warning from Verilator or Icarus',
  async (_, options) => {
    const verilog = emitVerilog(elaborate(pcsCore(options)).modules);
    const cwd = workspace({ 'core.v': verilog });
    expect(verilog).not.toMatch(/lint_off|\b(assert|assume|cover) \(|\bf_\w+/);
    const quiet = { ok: true, output: '' };
    expect(await compileInIcarus({ cwd, sources: ['core.v'], strict: true })).toMatchObject(quiet);
    expect(await lintInVerilator(cwd, ['core.v'])).toMatchObject(quiet);
  },
);
