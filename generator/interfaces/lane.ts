/** What runs between the PCS and one transceiver, as the PCS sees it: UG155 table 2-7. */
import { bits, input, octet, output } from '../hdl/index.js';

/** The digit that ends the names of a lane's ports, where a PHY has more than one lane. */
export type Lane = '' | '0' | '1' | '2';

export const LANE_CONTROL = {
  mgt_rx_reset: output(),
  mgt_tx_reset: output(),
  powerdown: output(),
  enablealign: output(),
};

export const TX_CHARACTER = {
  txdata: output(octet),
  txcharisk: output(),
  txchardispmode: output(),
  txchardispval: output(),
};

export const RX_CHARACTER = {
  rxdata: input(octet),
  rxchariscomma: input(),
  rxcharisk: input(),
  rxdisperr: input(),
  rxnotintable: input(),
  rxrundisp: input(),
};

export const LANE_STATUS = {
  rxclkcorcnt: input(bits(3)),
  rxbufstatus: input(bits(2)),
  txbuferr: input(),
};

export const LANE = { ...LANE_CONTROL, ...TX_CHARACTER, ...RX_CHARACTER, ...LANE_STATUS };
