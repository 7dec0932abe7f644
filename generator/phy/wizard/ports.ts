/** The ports between a top and the user's own instance of the UltraScale transceiver wizard. */
import { bit, bits, input, output, timedBy } from '../../hdl/index.js';
import type { PhyOptions } from '../phy.js';

const LEVEL = bit.asynchronous();
const STATUS = {
  gtwiz_reset_tx_done_in: input(LEVEL, 'The transmitter has started'),
  gtwiz_reset_rx_done_in: input(LEVEL, 'The receiver has started'),
};

const RESETS = {
  gtwiz_userclk_tx_active_out: output(bit, 'Repeats mmcm_locked'),
  gtwiz_reset_clk_freerun_out: output(bit, 'Repeats independent_clock_bufg'),
  gtwiz_reset_tx_datapath_out: output(bit, 'The PCS restarts the transmitter'),
  gtwiz_reset_rx_datapath_out: output(bit, 'The PCS restarts the receiver'),
  gtwiz_reset_all_out: output(bit, 'Repeats pma_reset'),
  gtwiz_userclk_rx_active_out: output(bit, 'Repeats rxpmaresetdone_in'),
  gtwiz_reset_tx_pll_and_datapath_out: output(bit, 'Always 0'),
  gtwiz_reset_rx_pll_and_datapath_out: output(bit, 'Always 0'),
};

export const USER_CLOCKS = {
  rxusrclk_out: output(bit, 'Repeats userclk, as do the next three'),
  rxusrclk2_out: output(),
  txusrclk_out: output(),
  txusrclk2_out: output(),
};

const DATA = {
  rxpmaresetdone_in: input(LEVEL),
  txresetdone_in: input(LEVEL, 'Unused'),
  rxresetdone_in: input(LEVEL, 'Unused'),
  rxmcommaalignen_out: output(),
  rxpcommaalignen_out: output(),
  txelecidle_out: output(),
  txpd_out: output(bits(2)),
  rxpd_out: output(bits(2)),
  ...USER_CLOCKS,
  txctrl0_out: output(bits(16), 'The running disparity to set'),
  txctrl1_out: output(bits(16), 'Whether to set it'),
  txctrl2_out: output(bits(8), 'K codes'),
  gtwiz_userdata_tx_out: output(bits(16), 'Two octets, the earlier in the low half'),
  ...timedBy(
    {
      rxctrl0_in: input(bits(16), 'K codes'),
      rxctrl1_in: input(bits(16), 'Disparity errors'),
      rxctrl2_in: input(bits(8), 'Commas'),
      rxctrl3_in: input(bits(8), 'Not in the table'),
      rxclkcorcnt_in: input(bits(2)),
      gtwiz_userdata_rx_in: input(bits(16), 'Two octets, the earlier in the low half'),
      rxbufstatus_in: input(bits(3)),
      txbufstatus_in: input(bits(2)),
    },
    'userclk',
  ),
  cplllock_in: input(LEVEL),
  rx8b10ben_out: output(bit, 'Always 1, as are the next two'),
  tx8b10ben_out: output(),
  rxcommadeten_out: output(),
};

/** Each meets the wizard's port of the same name, with `_in` and `_out` exchanged. They are in the order of the vendor's top. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- Its keys are the port names.
export function wizardPorts({ target }: PhyOptions) {
  const isPlus = target.family.series === 'UltraScale+';
  const gtwiz_userclk_tx_reset_out = isPlus && output(bit, 'Always 0');
  return isPlus
    ? { ...STATUS, gtwiz_userclk_tx_reset_out, ...RESETS, ...DATA }
    : { ...RESETS, ...STATUS, gtwiz_userclk_tx_reset_out, ...DATA };
}

export const atWizard = (port: string): string =>
  port.replace(/_(?:in|out)$/, (end) => (end === '_in' ? '_out' : '_in'));
