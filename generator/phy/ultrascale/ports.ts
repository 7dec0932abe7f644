/** The ports of an UltraScale channel, under the vendor's names. */
import { bit, input, output } from '../../hdl/index.js';
import { serialPorts } from '../lane/ports.js';
import {
  clockRatesOf,
  clocksAndResets,
  laterClocksAndResets,
  type ClockRates,
} from '../lane/user-clocks.js';
import type { PhyOptions } from '../phy.js';

/** TXOUTCLK has the rate of the PCS, so buffers can make the user clocks without an MMCM. */
export const ratesOf = (options: PhyOptions): ClockRates =>
  clockRatesOf(options, options.lineRate.clockMhz);

/** All but the control ports, and those that face the PCS. */
export const channelPorts = (options: PhyOptions) =>
  ({
    ...clocksAndResets(ratesOf(options)),
    ...laterClocksAndResets(ratesOf(options)),
    independent_clock_bufgdiv6:
      options.features.dividedClockPort &&
      !options.transceiverControl &&
      input(bit, "A sixth of the free-running clock, for the DRP of the vendor's core"),
    gtpowergood: output(bit, "The transceiver's supplies are up"),
    ...serialPorts(options.lineRate),
  }) as const;
