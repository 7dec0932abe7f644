/** The transceiver of Virtex-5 LXT and SXT. */
import { globalClock } from '../io/buffers.js';
import type { Phy, PhyOptions } from '../phy.js';
import { transceiverCell } from '../primitive-tables.js';
import { serialPhy } from '../serial-phy.js';
import { GTP_LANE, GTP_TILE } from './attributes.js';
import { GTP_DUAL_PINS } from './pins.js';
import { dualTiming, referenceThroughTile, tileOf, type Dual } from './wrapper.js';

const GTP: Dual = {
  name: 'GTP',
  cell: transceiverCell('GTP_DUAL', GTP_DUAL_PINS, dualTiming('GTP')),
  octets: 1,
  tileAttributes: GTP_TILE,
  laneAttributes: GTP_LANE,
  tileTieOffs: { RXENELECIDLERESETB: 1 },
  laneTieOffs: { RXENEQB: 1 },
};

export const gtpDual = (options: PhyOptions): Phy =>
  serialPhy({
    ...tileOf(GTP, options),
    clocking(m, link, sources) {
      const userclk2 = globalClock(m, 'userclk2', referenceThroughTile(m, link, sources));
      link.connect({ userclk2 });
      m.unused('plllkdet', 'There is no DCM to reset.', link.out('plllkdet'));
      return { clock: userclk2 };
    },
  });
