/** The inputs of the register file that the register table can name. */
import { bits, flipped, input } from '../../hdl/index.js';
import { REPORTED } from '../negotiation/ports.js';

/** Ports of the core that load registers. */
export const LOADS = {
  basex_or_sgmii: input(),
  configuration_vector: input(bits(5)),
  configuration_valid: input(),
  an_adv_config_vector: input(bits(16)),
  an_adv_config_val: input(),
};

/** Every input that a field may name. */
export const SOURCES = {
  ...LOADS,
  ...flipped(REPORTED),
  mr_lp_adv_ability: input(bits(16)),
  phy_link_assumed: input(),
  fault_received: input(),
  link_up: input(),
  reset_done: input(),
};

export type Source = keyof typeof SOURCES;
