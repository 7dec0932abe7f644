import { bit, octet, output, type Signals } from '../hdl/index.js';

/** A decoded code group, as every physical interface delivers it. */
export const RECEIVED = {
  rx_octet: output(octet),
  rx_special: output(bit, 'A K code'),
  rx_comma: output(bit, 'K28.1, K28.5 or K28.7'),
  rx_not_in_table: output(bit, 'In neither column'),
  rx_disparity_error: output(bit, 'In the wrong column'),
  rx_near_comma: output(bit, 'K28.5, or one bit away from the K28.5 that the disparity calls for'),
};

export type Received = Signals<typeof RECEIVED>;
