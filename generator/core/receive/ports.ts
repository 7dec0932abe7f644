/** The bundles that the modules of the receive path share, with each other and with negotiation. */
import { bit, input, output } from '../../hdl/index.js';

/** The classes of code group that the synchronisation state machine tests. */
export const CLASSIFIED = { comma: input(), data: input(bit, 'A valid /D/'), invalid: input() };

export const SYNC = { sync_failed: output(), sync_status: output(), rx_even: output() };

/** The conditions that the receive state machine tests, on a code group and the next two. */
export const LOOKAHEAD = {
  k28_5: output(),
  data: output(bit, 'A valid /D/'),
  config_d: output(bit, 'D21.5 or D2.2'),
  start: output(bit, '/S/'),
  carrier: output(bit, 'Differs from K28.5 in two or more bits'),
  ends_early: output(bit, 'Even K28.5/D/K28.5, or even K28.5/(D21.5 or D2.2)/D0.0'),
  ends_packet: output(bit, 'Even /T/R/K28.5/, or /T/R/R/'),
  ends_extended: output(bit, '/T/R/R/ or /R/R/R/'),
  ends_r_r: output(bit, 'Even /R/R/K28.5/, /R/R/R/ or /R/R/S/'),
  ends_r_r_s: output(bit, '/R/R/S/'),
};

/** The variable xmit, which is IDLE when both are low. */
export const XMIT = { xmit_is_data: input(), xmit_is_configuration: input() };

/** The /C/ and /I/ that have been received. */
export const ORDERED_SETS = {
  rx_config_low: output(),
  rudi_c: output(),
  rudi_i: output(),
  rx_interrupted: output(),
};

/** RX_UNITDATA.indicate, IEEE 802.3 36.2.5.1.6. */
export const RUDI = { rudi_invalid: output(), ...ORDERED_SETS };
