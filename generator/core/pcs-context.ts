import type { Bundle, Domain, ModuleBuilder, Signals } from '../hdl/index.js';
import type { PcsOptions } from '../options/pcs-options.js';

/** The outermost module of the PCS, as each function that fills it in gets it. */
export interface PcsContext<Ports extends Bundle = Bundle> {
  readonly m: ModuleBuilder;
  readonly clk: Domain;
  readonly io: Signals<Ports>;
  readonly options: PcsOptions;
}
