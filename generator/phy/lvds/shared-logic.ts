/** What several LVDS lanes can share: the reference buffer, the MMCM and the reset. */
import { lvdsReferencePins } from '../../devices/clock-pin.js';
import { bit, flipped, input, module, output, required, resetBridge } from '../../hdl/index.js';
import { IBUFDS } from '../io/buffers.js';
import type { PhyOptions, SharedLogic } from '../phy.js';
import type { IoLayer } from './io-layer.js';
import type { Supply } from './ports.js';

export function lvdsSharedLogic(
  layer: IoLayer,
  supply: Supply,
  { lvdsReferenceMhz }: PhyOptions,
): SharedLogic {
  const { name: p, complement: n, megahertz } = lvdsReferencePins(lvdsReferenceMhz);
  const ports = {
    ...{ [p]: input(bit, `Reference clock, ${megahertz} MHz`), [n]: input() },
    reset: input(bit.asynchronous()),
    ...flipped(supply),
    rst_125: output(
      bit,
      'A reset for logic on the clock of the PCS. It lasts until the clocks are stable',
    ),
  };
  const doc = 'The clocks and the reset that several LVDS lanes can share.';
  const definition = module('shared_logic', doc, ports, (m, io) => {
    const pad = m.instance(
      'refclk_pad',
      IBUFDS,
      { I: required<string>(io, p), IB: required<string>(io, n) },
      { parameters: { IBUF_LOW_PWR: false } },
    );
    const source = { reference: pad.out('O', 'refclk'), megahertz, reset: io.reset };
    const { clocks, ready } = layer.makeClocks(m, source);
    for (const [name, clock] of Object.entries(clocks)) m.assign(required<string>(io, name), clock);
    m.assign(io.mmcm_locked, ready);
    if (io.idelay_rdy !== undefined)
      m.assign(io.idelay_rdy, 1, 'These delays need no calibration.');

    const held = resetBridge(m, 'held', clocks.clk125, m.wire('hold', io.reset.or(ready.not())));
    m.assign(io.rst_125, resetBridge(m, 'stretched', clocks.clk125, held));
  });
  return { definition, supply, reset: 'rst_125' };
}
