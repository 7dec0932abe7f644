/** The names that Vivado's board files give to the connectors and clocks of the boards here. */
import { ac701 } from './ac701.js';
import { kc705 } from './kc705.js';
import { kcu105 } from './kcu105.js';
import { kcu116 } from './kcu116.js';
import type { Board, BoardFlow, Link } from './types.js';
import { vc707 } from './vc707.js';
import { vcu108 } from './vcu108.js';
import { vcu118 } from './vcu118.js';
import { vcu128 } from './vcu128.js';

function linkTo({ name, links }: Board, to: Link['to']): Link {
  const link = links.find((each) => each.to === to);
  if (link === undefined) throw new RangeError(`the ${name} has no link to ${to}`);
  return link;
}

/** A cage has one name for 1000BASE-X and another for SGMII. */
function cage(board: Board, number = ''): BoardFlow['lines'] {
  const link = linkTo(board, 'SFP');
  return { [`sfp${number}`]: link, [`sfp_sgmii${number}`]: link };
}

const mdioAt = (mdc: string, mdio: string, standard = 'LVCMOS18'): BoardFlow['mdio'] => ({
  mdio_mdc: { mdc: { at: mdc, standard }, mdio: { at: mdio, standard } },
});

function withTransceiverPhy(board: Board, mdio: BoardFlow['mdio']): BoardFlow {
  const phy = linkTo(board, 'PHY');
  const lines = { ...cage(board), sgmii: phy };
  return { board, lines, clocks: { sgmii_mgt_clk: phy }, mdio };
}

function withLvdsPhy(board: Board, mdio: BoardFlow['mdio'] = {}): BoardFlow {
  const phy = linkTo(board, 'PHY');
  return {
    board,
    lines: { sgmii_lvds: phy },
    clocks: { sgmii_phyclk: phy },
    mdio: phy.dp83867 === undefined ? mdio : { mdio_mdc: phy.dp83867 },
  };
}

const kcu105Phy = withLvdsPhy(kcu105, mdioAt('L25', 'H26'));

export const BOARD_FLOWS: readonly BoardFlow[] = [
  {
    board: ac701,
    lines: cage(ac701),
    clocks: { sfp_mgt_clk0: linkTo(ac701, 'SFP') },
    mdio: mdioAt('W18', 'T14'),
  },
  withTransceiverPhy(kc705, mdioAt('R23', 'J21', 'LVCMOS25')),
  withTransceiverPhy(vc707, mdioAt('AH31', 'AK33')),
  {
    ...kcu105Phy,
    lines: { ...kcu105Phy.lines, ...cage(kcu105, '0') },
    clocks: { ...kcu105Phy.clocks, mgt_si570_clk: linkTo(kcu105, 'SFP') },
  },
  withLvdsPhy(vcu108, mdioAt('AV21', 'AV24')),
  withLvdsPhy(kcu116),
  withLvdsPhy(vcu118),
  withLvdsPhy(vcu128),
];
