/** What several channels can share: the reference buffer, the user clocks and the reset. */
import { bit, input, module, output, resetBridge, type ModuleDefinition } from '../../hdl/index.js';
import type { FrontEndOptions } from '../../devices/front-end.js';
import { dividedClock } from '../io/divided-clock.js';
import { bufferClock, referenceBuffer } from './cells.js';
import type { ChannelKind } from './pins.js';

export function sharedLogic(kind: ChannelKind, options: FrontEndOptions): ModuleDefinition {
  const ports = {
    gtrefclk_p: input(bit, `${options.referenceMegahertz} MHz`),
    gtrefclk_n: input(),
    txoutclk: input(bit, '125 MHz, from one channel'),
    rxoutclk: input(bit, '62.5 MHz, from its line'),
    independent_clock_bufg: input(bit, 'Free-running'),
    reset: input(bit.asynchronous()),
    gtrefclk: output(bit, 'For transceivers only'),
    userclk: output(bit, '62.5 MHz'),
    userclk2: output(bit, '125 MHz'),
    rxuserclk: output(bit, 'rxoutclk, buffered'),
    rxuserclk2: output(bit, 'The same'),
    independent_clock_bufgdiv6: 'independent_clock_bufgdiv6' in options.ports && output(),
    mmcm_locked: output(bit, 'High: there is no MMCM'),
    pma_reset: output(bit, 'reset, and four free-running cycles more'),
  };
  const doc = 'The clocks and the reset that several transceivers can share.';
  return module('shared_logic', doc, ports, (m, io) => {
    const reference = { I: io.gtrefclk_p, IB: io.gtrefclk_n, CEB: 0, O: io.gtrefclk };
    m.instance('gtrefclk_buffer', referenceBuffer(kind), reference);
    bufferClock(m, io.txoutclk, io.userclk2);
    bufferClock(m, io.txoutclk, io.userclk, 2);
    bufferClock(m, io.rxoutclk, io.rxuserclk);
    m.assign(io.rxuserclk2, io.rxuserclk);
    m.assign(io.mmcm_locked, 1);

    const { independent_clock_bufg: clk, independent_clock_bufgdiv6: divided } = io;
    if (divided !== undefined) m.assign(divided, dividedClock(m, 'divided_clock', clk, 6));
    const caught = resetBridge(m, 'reset_caught', clk, io.reset);
    m.assign(io.pma_reset, resetBridge(m, 'reset_stretched', clk, caught));
  });
}
