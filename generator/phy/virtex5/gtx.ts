/** The transceiver of Virtex-5 FXT and TXT. */
import { periodOf } from '../../devices/clock-pin.js';
import { globalClock } from '../io/buffers.js';
import { DCM_BASE, deskewingDcm } from '../io/dcm.js';
import type { Phy, PhyOptions } from '../phy.js';
import { transceiverCell } from '../primitive-tables.js';
import { serialPhy } from '../serial-phy.js';
import { GTX_LANE, GTX_TILE } from './attributes.js';
import { GTX_DUAL_PINS } from './pins.js';
import { dualTiming, REFERENCE, referenceThroughTile, tileOf, type Dual } from './wrapper.js';

const GTX: Dual = {
  name: 'GTX',
  cell: transceiverCell('GTX_DUAL', GTX_DUAL_PINS, dualTiming('GTX')),
  octets: 2,
  tileAttributes: GTX_TILE,
  laneAttributes: GTX_LANE,
  tileTieOffs: { GTXTEST: 0b10000000000000 },
  laneTieOffs: { RXEQMIX: 0b11, TXBUFDIFFCTRL: 0b101 },
};

export const gtxDual = (options: PhyOptions): Phy =>
  serialPhy({
    ...tileOf(GTX, options),
    clocking(m, link, sources) {
      const { dcm, clock: userclk2 } = deskewingDcm(m, 'userclk_dcm', DCM_BASE, {
        doc: "Waits for the tile's PLL. The tile's reset must not depend on these clocks.",
        // REFCLKOUT has no dedicated route to a DCM.
        input: globalClock(m, 'refclkout_bufg', referenceThroughTile(m, link, sources)),
        nanoseconds: periodOf(REFERENCE),
        reset: m.wire('pll_unlocked', link.out('plllkdet').not()),
        clk0: 'clk0',
        buffered: 'userclk2',
        // At speed grade -1 the low-frequency mode ends at 120 MHz.
        parameters: { CLKDV_DIVIDE: { real: 2 }, DLL_FREQUENCY_MODE: 'HIGH' },
      });
      const userclk = globalClock(m, 'userclk', dcm.out('CLKDV', 'clkdv'));
      const locked = dcm.out('LOCKED', 'dcm_locked');
      link.connect({ userclk, userclk2, dcm_locked: locked });
      return { clock: userclk2, locked };
    },
  });
