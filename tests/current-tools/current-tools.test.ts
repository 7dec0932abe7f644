/** `npm run test:current-tools` runs these, with newer tools than Debian's first on the PATH. */
import { describe, expect, test } from 'vitest';
import { pcsCore } from '../../generator/core/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { generateFiles } from '../../generator/project/generate.js';
import { synthesize } from '../../generator/tools/netlist/index.js';
import { lintInVerilator } from '../../generator/tools/verilator.js';
import { twoLanes } from '../handoff/two-lanes.js';
import { coreStimulus, expectLinkAndTraffic } from '../hdl/support/core-stimulus.js';
import { replayNetlist } from '../hdl/support/replay.js';
import { readEdif } from '../netlist/support.js';
import { benchOn } from '../simulation/support.js';
import { execute } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { configure, TARGETS } from '../tops/targets.js';
import { BARE, PARTS, SHARED } from '../vivado/support.js';

const SGMII = { standard: 'SGMII' };
const vivado = (device, ...settings) => Object.assign({ pinout: '16.2', device }, ...settings);
const LVDS = { ...SGMII, ...SHARED, Physical_Interface: 'LVDS' };

const DESIGNS = {
  'Spartan-3 TBI': { ...TARGETS.spartan3, ...SGMII },
  'Virtex-4 GT11': { ...TARGETS.GT11, standard: 'Both' },
  'Virtex-5 GTP': { ...TARGETS.GTP, ...BARE },
  'Virtex-6 GTX': { ...TARGETS.virtex6, ...SGMII },
  'Kintex-7 top': vivado(PARTS.GTXE2, SGMII, SHARED),
  'Artix-7 top': vivado(PARTS.GTPE2),
  'UltraScale+ top': vivado(PARTS.GTHE4, SHARED, BARE),
  '7-series LVDS top': vivado('xc7k325t-2ffg900', LVDS),
  'UltraScale LVDS top': vivado(PARTS.GTHE3, LVDS),
};
const filesOf = (name) => generateFiles(configure(DESIGNS[name]));
const sourcesIn = (files) =>
  [...files.keys()].filter((path) => /^pcs(\/example_design\/.*)?\.v$/.test(path));
const MODELS = ['-y', 'pcs/simulation/models'];

describe.skipIf(process.env['PCSGEN_CURRENT_TOOLS'] !== '1')('current tools', () => {
  test.for(Object.keys(DESIGNS))('%s passes -Wall with the waivers of the manual', async (name) => {
    const files = filesOf(name);
    const flags =
      '--timing -Wno-fatal -Wno-PROCASSINIT -Wno-PINCONNECTEMPTY --top-module pcs_example_design';
    const { ok, output } = await lintInVerilator(workspace(files), sourcesIn(files), [
      ...flags.split(' '),
      ...MODELS,
    ]);
    expect(ok, output).toBe(true);
    const warnings = output
      .split(/^(?=%)/m)
      .filter((warning) => /^%Warning-\w+: pcs(\.v|\/example)/.test(warning))
      .filter(
        (warning) => !/^%Warning-SYNCASYNCNET[^]*(simulation\/models|\.lane_reset')/.test(warning),
      );
    expect(warnings).toEqual([]);
  });

  test.for(['Spartan-3 TBI', 'Virtex-4 GT11', 'Virtex-6 GTX'])(
    'the PCS of %s needs no waiver for its pins or resets',
    async (name) => {
      const result = await lintInVerilator(
        workspace(filesOf(name)),
        ['pcs.v'],
        ['-Wno-PROCASSINIT'],
      );
      expect(result).toMatchObject({ ok: true, output: '' });
    },
  );

  test.for(Object.keys(DESIGNS))('Verilator and slang take %s with its models', async (name) => {
    const files = filesOf(name);
    const [cwd, sources] = [workspace(files), [...sourcesIn(files), ...MODELS]];
    for (const command of ['verilator --lint-only --timing --top-module', 'slang --top']) {
      const [program, ...flags] = command.split(' ');
      const { code, stderr } = await execute(
        program,
        [...flags, 'pcs_example_design', ...sources],
        { cwd },
      );
      expect(code, stderr).toBe(0);
    }
  });

  test.for(Object.keys(PARTS))('slang takes the lists of two %s tops together', async (name) => {
    const { sources, ...place } = twoLanes(name);
    const { code, stderr } = await execute('slang', ['--top', 'bench', ...sources], place);
    expect([code, stderr]).toEqual([0, '']);
  });

  test.for(['Virtex-5 GTP', 'UltraScale+ top'])('%s passes its bench in Icarus', async (name) => {
    const { failure, log } = await benchOn(filesOf(name));
    expect(failure).toBeUndefined();
    expect(log).not.toMatch(/warning/i);
  });

  test.for(['spartan3', 'kintex7'])(
    'the netlist for %s behaves as the source',
    async (devicefamily) => {
      const configuration = configure({ devicefamily, auto_negotiation: false }, SGMII);
      const { files } = await synthesize(configuration, { yosys: 'yosys' });
      const { top } = elaborate(pcsCore(configuration));
      const { verilog } = readEdif(files.get('pcs.edf'));
      const outputs = await replayNetlist(top, verilog, coreStimulus(configuration, false));
      expectLinkAndTraffic(configuration, outputs, false);
    },
  );

  test("a Vivado top's netlist keeps its transceiver", async () => {
    const { cells } = await synthesize(configure(DESIGNS['UltraScale+ top']), { yosys: 'yosys' });
    expect(cells).toMatchObject({ GTHE4_CHANNEL: 1 });
  });
});
