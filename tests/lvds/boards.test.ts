import { expect, test } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { elaborateProject } from '../../generator/project/design.js';
import { generateFiles } from '../../generator/project/generate.js';
import { benchOn } from '../simulation/support.js';
import { onlyInFull, testFor } from '../support/full.js';
import { BARE } from '../vivado/support.js';

const onBoard = (board, settings = {}) =>
  resolveConfiguration({ board, component_name: 'pcs', Physical_Interface: 'LVDS', ...settings });

test.for([
  ['KCU105', { rxp: 'P24', txp: 'N24', refclk625_p: 'P26' }, []],
  ['VCU108', { rxp: 'AR24', txp: 'AR23', refclk625_p: 'AT22' }, []],
  ['KCU116', { rxp: 'U26', txp: 'N24', refclk625_p: 'T24', phy_mdc: 'U25' }, []],
  [
    'VCU118',
    { rxp: 'AU24', txp: 'AU21', phy_mdc: 'AV23' },
    ['refclk625_p', 'refclk625_n', 'rxp', 'rxn'],
  ],
  ['VCU128', { rxp: 'BJ22', txp: 'BG22', refclk625_p: 'BH27', phy_mdc: 'BN27' }, []],
])('on the %s every port has its pin and its standard', ([board, some, terminated]) => {
  const configuration = onBoard(board);
  const xdc = generateFiles(configuration).get('pcs/example_design/pcs_example_design.xdc');
  const valuesOf = (key) =>
    Object.fromEntries(
      [...xdc.matchAll(new RegExp(`${key} (\\w+) \\[get_ports (\\w+)`, 'g'))].map(
        ([, value, port]) => [port, value],
      ),
    );
  const ports = portsOf(elaborateProject(configuration).design.top)
    .map(({ name }) => name)
    .sort();
  expect(valuesOf('PACKAGE_PIN')).toMatchObject(some);
  expect(Object.keys(valuesOf('PACKAGE_PIN')).sort()).toEqual(ports);
  expect(Object.keys(valuesOf('IOSTANDARD')).sort()).toEqual(ports);
  expect(Object.keys(valuesOf('DIFF_TERM_ADV'))).toEqual(terminated);
});

test('another reference than the PHY gives is refused', () => {
  expect(() => onBoard('VCU118', { LvdsRefClk: 125 })).toThrow(/set LvdsRefClk=625/);
});

testFor([
  ['VCU118', BARE],
  ...onlyInFull([
    ['VCU128', {}],
    ['KCU105', {}],
  ]),
])('%s with %o sends frames back', async ([board, settings]) => {
  expect(await benchOn(generateFiles(onBoard(board, settings)))).toMatchObject({ ok: true });
});

test('the bench gives no clock unless the DP83867 is told to', async () => {
  const files = generateFiles(onBoard('KCU116', BARE));
  const [path, text] = [...files].find(([, each]) => each.includes('module pcs_phy_start'));
  files.set(path, text.replace(/assign mdc = .*;/, "assign mdc = 1'b0;"));
  expect(JSON.stringify(await benchOn(files))).toContain('time-out while waiting for sync_led');
});
