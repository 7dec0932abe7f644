/** What the ports of the vendor's native mode add: several lanes, and clocks without a lock signal. */
import {
  membersOf,
  module,
  picked,
  required,
  suffixed,
  type Bundle,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
  type Signals,
} from '../../hdl/index.js';
import type { PhyOptions } from '../phy.js';
import { lvdsMmcm } from './mmcm.js';
import { CLOCK_RATES, type Supply } from './ports.js';
import { serializerClocks } from './ultrascale.js';

/** Without shared logic, a native-mode top has ports for only these. */
export const nativeSupply = (supply: Supply, { lvdsClocks }: PhyOptions): Bundle =>
  picked(supply, 'clk125', 'clk312', ...(lvdsClocks === 'shared' ? (['clk625'] as const) : []));

/** What `io` lacks of a channel's supply. `reset` is high until the clocks at the ports are stable. */
function missingSupply(
  m: ModuleBuilder,
  io: Signals<Bundle>,
  reset: Signal,
  { lvdsClocks, target }: PhyOptions,
): Record<string, Signal> {
  if (lvdsClocks === 'shared')
    return {
      mmcm_locked: m.wire(
        'stable',
        reset.not(),
        'The shared logic resets this core until its clocks are stable.',
      ),
    };
  m.unused(
    'clk312',
    'The serialisers need a word clock from the same MMCM as their bit clock.',
    required<string>(io, 'clk312'),
  );
  const source = {
    reference: required<string>(io, 'clk125'),
    megahertz: CLOCK_RATES.clk125,
    reset,
    isGlobal: true,
  };
  const { clockOut, locked } = lvdsMmcm(
    m,
    target.family.series === 'UltraScale+' ? 4 : 3,
    source,
    [],
  );
  return { ...serializerClocks(m, clockOut(0)), mmcm_locked: locked };
}

/** One `channel` for each lane. They share `supply`, which is all or part of `needed`. */
export function nativeLanes(
  channel: ModuleDefinition,
  needed: Supply,
  supply: Bundle,
  options: PhyOptions,
): ModuleDefinition {
  const { lanes, sharedLogic } = options;
  const own = Object.fromEntries(
    membersOf(channel.ports ?? {}).filter(([name]) => !(name in needed)),
  );
  const ports = Object.assign({ ...supply }, ...lanes.map((lane) => suffixed(own, lane))) as Bundle;
  return module('lvds_lanes', 'The LVDS lanes of one top, on the same clocks.', ports, (m, io) => {
    const reset = required<string>(io, `reset${lanes[0] ?? ''}`);
    const made = sharedLogic ? {} : missingSupply(m, io, reset, options);
    for (const lane of lanes) {
      const instance = m.instance(`channel${lane}`, channel);
      for (const [name] of membersOf(own)) instance.connect({ [name]: io[name + lane] });
      // The delays need no calibration, so they are ready even where no port says so.
      for (const [name] of membersOf(needed))
        instance.connect({ [name]: made[name] ?? io[name] ?? 1 });
    }
  });
}
