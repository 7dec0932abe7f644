/** What several channels can share: the reference buffer, the user clocks and the reset. */
import { flipped, module, picked } from '../../hdl/index.js';
import { dividedClock } from '../io/divided-clock.js';
import { clockSources, stretchReset } from '../lane/user-clocks.js';
import type { PhyOptions, SharedLogic } from '../phy.js';
import { bufferClock, referenceBuffer } from './cells.js';
import type { ChannelKind } from './pins.js';
import { channelPorts, ratesOf } from './ports.js';

export function ultraScaleSharedLogic(kind: ChannelKind, options: PhyOptions): SharedLogic {
  const channel = channelPorts(options);
  const supply = {
    ...picked(
      channel,
      'txoutclk',
      'rxoutclk',
      'gtrefclk',
      'userclk',
      'userclk2',
      'rxuserclk',
      'rxuserclk2',
    ),
    ...picked(channel, 'independent_clock_bufgdiv6', 'mmcm_locked', 'pma_reset'),
  };
  const sources = clockSources(ratesOf(options));
  const served = flipped(supply);
  // Designs may connect by position, so this order stays as it was first released.
  const ports = {
    ...picked(sources, 'gtrefclk_p', 'gtrefclk_n'),
    ...picked(served, 'txoutclk', 'rxoutclk'),
    ...sources,
    ...served,
  };
  const doc = 'The clocks and the reset that several transceivers can share.';
  const definition = module('shared_logic', doc, ports, (m, io) => {
    const reference = { I: io.gtrefclk_p, IB: io.gtrefclk_n, CEB: 0, O: io.gtrefclk };
    m.instance('gtrefclk_buffer', referenceBuffer(kind), reference);
    bufferClock(m, io.txoutclk, io.userclk2);
    bufferClock(m, io.txoutclk, io.userclk, 2);
    bufferClock(m, io.rxoutclk, io.rxuserclk);
    m.assign(io.rxuserclk2, io.rxuserclk);
    m.assign(io.mmcm_locked, 1, 'There is no MMCM.');

    const { independent_clock_bufg: clk, independent_clock_bufgdiv6: divided } = io;
    if (divided !== undefined) m.assign(divided, dividedClock(m, 'divided_clock', clk, 6));
    stretchReset(m, io);
  });
  return { definition, supply, reset: 'pma_reset' };
}
