/** The LVDS tops: their files, their constraints, and the bench that is delivered with them. */
import { expect, test } from 'vitest';
import { layerOf } from '../../generator/options/index.js';
import { resolveLayers } from '../../generator/options/resolve.js';
import { elaborateProject, hdlSources } from '../../generator/project/design.js';
import { generateFiles } from '../../generator/project/generate.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { lintInVerilator } from '../../generator/tools/verilator.js';
import { VivadoView } from '../constraints/check-xdc.js';
import { elaborateInYosys } from '../constraints/elaborated.js';
import { benchOn } from '../simulation/support.js';
import { describeEach, onlyInFull } from '../support/full.js';
import { workspace } from '../support/workspace.js';
import { BARE, FULL, SHARED } from '../vivado/support.js';
import { lvds } from './support.js';

const VARIANTS = [
  ['7-series', { ...SHARED, ...BARE, LvdsRefClk: 625 }],
  ['UltraScale', { ...BARE, LvdsRefClk: 156.25 }],
  ['UltraScale+', { ...SHARED, Standard: '1000BASEX', LvdsRefClk: 125 }],
  ['UltraScale+', { NumOfLanes: 2, EMAC_IF_TEMAC: 'GEM', ...BARE }],
  ...onlyInFull([
    [
      'UltraScale+',
      { NumOfLanes: 3, Standard: 'BOTH', Management_Interface: false, lvds_clocks: 'shared' },
    ],
    ['UltraScale', { Standard: '1000BASEX' }],
    ['7-series', { pinout: '13.0' }],
    ['7-series', { LvdsRefClk: 156.25, SGMII_PHY_Mode: true }],
    ['UltraScale', { ...SHARED, pinout: '14.3' }],
    ['UltraScale+', { ...SHARED, LvdsRefClk: 625, Ext_Management_Interface: true }],
  ]),
];

describeEach(VARIANTS)('%s with %o', (series, settings) => {
  const files = generateFiles(lvds(series, settings));

  test('GHDL and Verilator have no warning', async () => {
    const configuration = lvds(series, settings, { designentry: 'VHDL' });
    const units = hdlSources(elaborateProject(configuration), 'vhdl').map(({ path }) => path);
    const args = [
      '-c',
      '--std=93',
      '-Wunused',
      '-Wno-binding',
      ...units,
      '-r',
      'pcs_example_design',
    ];
    expect(await runOrThrow('ghdl', args, { cwd: workspace(generateFiles(configuration)) })).toBe(
      '',
    );

    const sources = [...files.keys()].filter((path) =>
      /^pcs(\/(example_design|simulation\/models)\/.*)?\.v$/.test(path),
    );
    const flags =
      '--timing -Wno-fatal -Wno-PINCONNECTEMPTY -Wno-MULTIDRIVEN --top-module pcs_example_design';
    const { ok, output } = await lintInVerilator(workspace(files), sources, flags.split(' '));
    expect(ok, output).toBe(true);
    expect(output.match(/^%Warning-\w+: pcs(\.v|\/example).*/gm) ?? []).toEqual([]);
  });

  test('the XDC resolves, and limits the paths between the word clock and 125 MHz', async () => {
    const design = await elaborateInYosys(files, 'pcs');
    const xdc = files.get('pcs/pcs.xdc');
    const shared = 'SupportLevel' in settings;
    const { nativeLvds, lvdsClocks, laneCount } = lvds(series, settings);
    const ownMmcm = nativeLvds && !shared && lvdsClocks === 'mmcm';
    const outputs = series === '7-series' ? [0, 1, 2, 3] : [0, 1];
    const ownClocks = shared
      ? outputs.map((index) => `shared_logic/mmcm/CLKOUT${index}`)
      : ownMmcm
        ? ['lvds/mmcm/CLKOUT0']
        : [];
    const channel =
      laneCount > 1 ? `channel${laneCount - 1}/` : nativeLvds && !shared ? 'channel/' : '';
    const view = new VivadoView(design, { top: 'pcs', ownClocks });
    expect(await view.problems(files.get('pcs/pcs_clocks.xdc'), xdc)).toEqual([]);
    for (const memory of ['tx_gearbox', 'elastic_buffer'])
      expect(xdc.replace(/ \\\n +/g, ' ')).toMatch(
        new RegExp(`set_max_delay.*-datapath_only.*-through.*lvds/${channel}lane/${memory}/`),
      );
    expect(xdc.match(/^set_property CLOCK_DELAY_GROUP/gm) ?? []).toHaveLength(
      ownMmcm || (shared && series !== '7-series') ? 2 : 0,
    );
  });

  test.runIf(FULL || series === '7-series')('it passes its bench', async () => {
    expect(await benchOn(files)).toMatchObject({ ok: true });
  });
});

test('only the data sheet of native mode says that it feeds no other instance', () => {
  const sheetOf = (series) => generateFiles(lvds(series, SHARED)).get('pcs/README.md');
  expect(sheetOf('UltraScale+')).toContain("cannot feed a vendor's instance");
  expect(sheetOf('UltraScale')).not.toContain('cannot feed');
});

test.for([
  ['SGMII', /^\| 10 Mb\/s \| 2890 /m],
  ['1000BASEX', /^\| 1000 Mb\/s \| 59000 /m],
])("the data sheet for %s gives the limits of the lane's own buffer", ([Standard, row]) => {
  const sheet = generateFiles(lvds('7-series', SHARED, { Standard })).get('pcs/README.md');
  expect(sheet).toMatch(row);
  expect(sheet).toContain('Cycles of `clk125_out`');
});

test.for([
  ['xc7a35tcpg236-1', /too slow.*-2 or faster/],
  ['xc7z020clg400-1', /too slow/],
  ['xc7z030fbg676-1', /only in HP banks/],
  ['xcku040-ffva1156-1-c', /only in HP banks/],
  ['xc7a35tcpg236-2', /^$/],
  ['xczu3eg-sbva484-1-e', /^$/],
])('the note on the speed grade of %s', ([device, note]) => {
  const settings = {
    pinout: '16.2',
    device,
    Physical_Interface: 'LVDS',
    Standard: 'SGMII',
    ...SHARED,
  };
  const { notices } = resolveLayers([layerOf(settings)]);
  expect(notices.filter((each) => each.includes('speed grade')).join()).toMatch(note);
});
