/** What several LVDS lanes can share: the reference buffer, the MMCM and the reset. */
import {
  bit,
  input,
  membersOf,
  module,
  output,
  required,
  resetBridge,
  type Bundle,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
} from '../../hdl/index.js';
import type { FrontEndOptions } from '../../devices/front-end.js';
import { IBUFDS } from '../io/buffers.js';
import type { IoLayer } from './io-layer.js';
import { NATIVE_SLICES, NATIVE_STATUS } from '../../vendor/vivado/native-ports.js';
import { lvdsReferencePins } from './reference.js';

type Ports = Readonly<Record<string, Signal | undefined>>;

const NATIVE_PORTS: Bundle = {
  ...NATIVE_STATUS,
  ...NATIVE_SLICES,
  dummy_port_in: input(bit.optional()),
};

function restNativePorts(m: ModuleBuilder, io: Ports, ready: Signal, reset: Signal): void {
  for (const name of ['tx_logic_reset', 'rx_logic_reset']) m.assign(required(io, name), reset);
  for (const name of ['tx_locked', 'rx_locked']) m.assign(required(io, name), ready);
  const inputs = [required(io, 'dummy_port_in')];
  for (const [name, { direction }] of membersOf(NATIVE_SLICES)) {
    if (direction === 'input') inputs.push(required(io, name));
    else m.assign(required(io, name), 0);
  }
  m.unused('chain', 'There are no bit slices to calibrate, here or in other cores.', ...inputs);
}

export function lvdsSharedLogic(layer: IoLayer, options: FrontEndOptions): ModuleDefinition {
  const { name: p, complement: n, megahertz } = lvdsReferencePins(options.referenceMegahertz);
  const ports: Bundle = {
    [p]: input(bit, `${megahertz} MHz`),
    [n]: input(),
    reset: input(bit.asynchronous()),
    ...layer.clocks,
    mmcm_locked: output(bit, 'The clocks are stable, and the delays can be used'),
    idelay_rdy:
      'idelay_rdy_in' in options.ports && output(bit, 'High: these delays need no calibration'),
    rst_125: output(bit, 'Lasts until mmcm_locked, and ends on clk125'),
    ...(options.native && NATIVE_PORTS),
  };
  const doc = 'The clocks and the reset that several LVDS lanes can share.';
  return module('shared_logic', doc, ports, (m, io: Ports) => {
    const reset = required(io, 'reset');
    const pad = m.instance(
      'refclk_pad',
      IBUFDS,
      { I: required(io, p), IB: required(io, n) },
      { parameters: { IBUF_LOW_PWR: false } },
    );
    const { clocks, ready } = layer.makeClocks(m, {
      reference: pad.out('O', 'refclk'),
      megahertz,
      reset,
    });
    for (const [name, clock] of Object.entries(clocks)) m.assign(required(io, name), clock);
    m.assign(required(io, 'mmcm_locked'), ready);
    if (io['idelay_rdy'] !== undefined) m.assign(io['idelay_rdy'], 1);

    const held = resetBridge(m, 'held', clocks.clk125, m.wire('hold', reset.or(ready.not())));
    const stretched = resetBridge(m, 'stretched', clocks.clk125, held);
    m.assign(required(io, 'rst_125'), stretched);
    if (options.native) restNativePorts(m, io, ready, stretched);
  });
}
