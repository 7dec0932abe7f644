import type { Bundle, Domain, ModuleBuilder, Signals } from '../hdl/index.js';
import type { PcsOptions } from '../options/pcs-options.js';

/** The top module of the PCS, passed to each function that adds logic to it. */
export interface PcsContext<Ports extends Bundle = Bundle> {
  readonly m: ModuleBuilder;
  readonly clk: Domain;
  readonly io: Signals<Ports>;
  readonly options: PcsOptions;
}
