/** `N.dtsi`, compiled by dtc within the node of a MAC. */
import { expect, test } from 'vitest';
import { generateFiles } from '../../generator/project/generate.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { lvds } from '../lvds/support.js';
import { execute } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { configure, SHARED } from '../vivado/support.js';

/** Compiles a tree without a warning, and returns what reads a property of one of the MAC's nodes. */
async function compiled(configuration, overrides = '') {
  const tree = `/dts-v1/;
    / { gem0: ethernet { }; };
    &gem0 {
      status = "okay";
      /include/ "pcs/pcs.dtsi"
    };
    ${overrides}`;
  const cwd = workspace(new Map([...generateFiles(configuration), ['board.dts', tree]]));
  const { code, stderr } = await execute('dtc', ['-o', 'board.dtb', 'board.dts'], { cwd });
  expect([code, stderr]).toEqual([0, '']);
  return async (node, property) =>
    Number(await runOrThrow('fdtget', ['board.dtb', `/ethernet${node}`, property], { cwd }));
}

test.for([
  ['1000BASE-X', () => configure('GTHE4', { EMAC_IF_TEMAC: 'GEM' }), 1, 5],
  ['SGMII on native LVDS', () => lvds('UltraScale+', SHARED), 1, 4],
  ['a built-in address', () => configure('GTXE2', { pinout: '15.2', C_PHYADDR: 26 }), 26, 5],
])(
  '%s: the MAC points to a PHY of that address and type',
  async ([, configured, address, type]) => {
    const read = await compiled(configured());
    const phy = `/phy@${address.toString(16)}`;
    expect(await read('', 'phy-handle')).toBe(await read(phy, 'phandle'));
    expect([await read(phy, 'reg'), await read(phy, 'xlnx,phy-type')]).toEqual([address, type]);
  },
);

test("the overrides in the file's header work", async () => {
  const configuration = configure('GTXE2', { Standard: 'BOTH' });
  const header = generateFiles(configuration).get('pcs/pcs.dtsi');
  const overrides = header.match(/&pcs_phy \{.*/g).join('\n');
  const read = await compiled(configuration, overrides.replace('ADDRESS', '9'));
  expect([await read('/phy@1', 'reg'), await read('/phy@1', 'xlnx,phy-type')]).toEqual([9, 4]);
});

test('a core without MDIO has no node', () => {
  const files = generateFiles(configure('GTXE2', { Management_Interface: false }));
  expect(files.has('pcs/pcs.dtsi')).toBe(false);
});
