/** The transceiver of Virtex-5 LXT and SXT. */
import { globalClock } from '../io/buffers.js';
import { transceiver } from '../phy.js';
import { transceiverCell } from '../primitive-tables.js';
import { GTP_LANE, GTP_TILE } from './attributes.js';
import { dualTiming, dualWrapper, REFERENCE, referenceThroughTile, type Dual } from './wrapper.js';
import { GTP_DUAL_PINS } from './pins.js';

const GTP: Dual = {
  name: 'GTP',
  cell: transceiverCell('GTP_DUAL', GTP_DUAL_PINS, dualTiming('GTP')),
  octets: 1,
  tileAttributes: GTP_TILE,
  laneAttributes: GTP_LANE,
  tileTieOffs: { RXENELECIDLERESETB: 1 },
  laneTieOffs: { RXENEQB: 1 },
};

export const gtp = transceiver({
  name: GTP.name,
  kind: 'GTP_DUAL',
  devices: /5v[ls]x\d+t$/,
  exampleDevice: 'xc5vlx50t',
  paired: true,
  hasCrc: false,
  resetPort: 'pma_reset',
  reference: REFERENCE,
  wrapper: (options) => dualWrapper(GTP, options),
  clocking(m, block) {
    const userclk2 = globalClock(m, 'userclk2', referenceThroughTile(m, block));
    block.connect({ userclk2 });
    m.unused('plllkdet', 'There is no DCM to reset.', block.out('plllkdet'));
    return { clock: userclk2 };
  },
});
