/** How many LUTs in a row the PCS has at 2.5G, where its clock has 312.5 MHz. */
import { resolveConfiguration } from '../../generator/options/index.js';
import type { Options } from '../../generator/project/index.js';
import { TOP, verilogOf } from './cores.js';
import { deepestPath } from './logic-depth.js';
import type { Row } from './measure.js';
import { mapped, mapperAtHand, type Mapper } from './size.js';

export const DEEPEST_PCS = 4;

const NO_MDIO = { management_interface: false } as const;
const NO_NEGOTIATION = { auto_negotiation: false } as const;

export const FAST_CORES: Readonly<Record<string, Options>> = {
  '1000BASE-X, MDIO, negotiation': {},
  '1000BASE-X, MDIO': NO_NEGOTIATION,
  '1000BASE-X, negotiation': NO_MDIO,
  '1000BASE-X, bare': { ...NO_MDIO, ...NO_NEGOTIATION },
  'SGMII, MDIO, negotiation': { standard: 'SGMII' },
  'SGMII, negotiation': { standard: 'SGMII', ...NO_MDIO },
  'SGMII PHY side, MDIO, negotiation': { standard: 'SGMII', sgmii_phy_mode: true },
};

export async function pcsDepthOf(options: Options, mapper: Mapper): Promise<number> {
  const configuration = resolveConfiguration({
    component_name: TOP,
    pinout: '16.2',
    device: 'xc7k325t',
    maxdatarate: '2_5G',
    ...options,
  });
  return deepestPath(Object.values((await mapped(verilogOf(configuration), 'xc7', mapper)).cells));
}

export async function pcsDepth(): Promise<Row[]> {
  const mapper = await mapperAtHand();
  const rows: Row[] = [];
  for (const [measure, options] of Object.entries(FAST_CORES))
    rows.push({ measure, result: `${await pcsDepthOf(options, mapper)} LUTs in a row` });
  return rows;
}
