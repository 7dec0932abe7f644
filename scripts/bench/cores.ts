import { pcsCore } from '../../generator/core/index.js';
import { emitVerilog } from '../../generator/emit/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import type { CoreOptions } from '../../generator/options/configuration.js';
import { resolveConfiguration } from '../../generator/options/index.js';

export const TOP = 'pcs';

const core = (settings: Parameters<typeof resolveConfiguration>[0]): CoreOptions =>
  resolveConfiguration({ component_name: TOP, ...settings });

/** The cores that are measured. All are 1000BASE-X with the UG155 ports. */
export const CORES = {
  'RocketIO, MDIO and negotiation': core({ physical_interface: 'RocketIO' }),
  'RocketIO, neither': core({ physical_interface: 'RocketIO', management_interface: false }),
  'TBI, MDIO and negotiation': core({}),
};

export type CoreName = keyof typeof CORES;

export const verilogOf = (options: CoreOptions): string =>
  emitVerilog(elaborate(pcsCore(options)).modules);
