/** What stays in the top when the transceiver and its start-up are the user's: the gearboxes. */
import {
  allOf,
  bit,
  flipped,
  membersOf,
  module,
  picked,
  type ModuleDefinition,
  type Value,
} from '../../hdl/index.js';
import { LANE } from '../../interfaces/lane.js';
import { PCS_SIDE } from '../lane/ports.js';
import { wireWideLane } from '../lane/two-octets.js';
import type { PhyOptions } from '../phy.js';
import { channelPorts } from '../ultrascale/ports.js';
import { USER_CLOCKS, wizardPorts } from './ports.js';

export const adapterPorts = (options: PhyOptions) =>
  ({
    ...wizardPorts(options),
    ...picked(
      channelPorts(options),
      ...(['resetdone', 'mmcm_reset', 'mmcm_locked', 'userclk', 'userclk2'] as const),
      ...(['rxuserclk', 'rxuserclk2', 'independent_clock_bufg', 'pma_reset'] as const),
    ),
  }) as const;

export function wizardAdapter(options: PhyOptions): ModuleDefinition {
  const ports = {
    ...adapterPorts(options),
    ...flipped(LANE),
    ...picked(PCS_SIDE, 'clocks_stable', 'rx_ready', 'reset_done'),
  };
  const doc = "Joins the PCS to the user's instance of the transceiver wizard.";
  return module('transceiver', doc, ports, (m, io) => {
    const {
      userclk,
      userclk2,
      gtwiz_reset_tx_done_in: txDone,
      gtwiz_reset_rx_done_in: rxDone,
    } = io;
    const flags = [io.rxctrl0_in, io.rxctrl1_in, io.rxctrl2_in, io.rxctrl3_in];
    m.unused(
      'inputs',
      'The data path is narrower than these ports, and needs no fill levels and no more clocks.',
      ...flags.map((flag) => flag.slice(flag.width - 1, 2)),
      ...[io.rxbufstatus_in.slice(1, 0), io.txbufstatus_in.bit(0)],
      ...[io.txresetdone_in, io.rxresetdone_in, io.rxuserclk, io.rxuserclk2],
    );
    const transceiver = {
      received: {
        rxdata: io.gtwiz_userdata_rx_in,
        rxcharisk: io.rxctrl0_in.slice(1, 0),
        rxdisperr: io.rxctrl1_in.slice(1, 0),
        rxchariscomma: io.rxctrl2_in.slice(1, 0),
        rxnotintable: io.rxctrl3_in.slice(1, 0),
      },
      clockCorrection: (): Value => io.rxclkcorcnt_in,
      rxBufferError: io.rxbufstatus_in.msb,
      txBufferError: io.txbufstatus_in.msb,
      started: m.wire('both_done', allOf(txDone, rxDone)),
    };
    const lane = wireWideLane(m, io, { userclk, userclk2 }, transceiver, options.features);
    const { txdata, txchardispval, txchardispmode, txcharisk } = lane.transmitted;
    m.assign(io.gtwiz_userdata_tx_out, txdata);
    m.assign(io.txctrl0_out, txchardispval.zeroExtend(io.txctrl0_out.width));
    m.assign(io.txctrl1_out, txchardispmode.zeroExtend(io.txctrl1_out.width));
    m.assign(io.txctrl2_out, txcharisk.zeroExtend(io.txctrl2_out.width));
    m.assign(io.rxmcommaalignen_out, lane.commaAlign);
    m.assign(io.rxpcommaalignen_out, lane.commaAlign);
    for (const [name] of membersOf(USER_CLOCKS)) m.assign(io[name], userclk);
    for (const port of [io.tx8b10ben_out, io.rx8b10ben_out, io.rxcommadeten_out]) m.assign(port, 1);

    const poweredDown = m.reg('powered_down', bit);
    m.domain(userclk).always('Keep glitches from the power pins.', poweredDown.set(io.powerdown));
    m.assign(io.txelecidle_out, poweredDown);
    for (const port of [io.txpd_out, io.rxpd_out]) m.assign(port, poweredDown.repeat(2));

    m.assign(
      io.gtwiz_reset_tx_datapath_out,
      allOf(io.mgt_tx_reset, txDone),
      'A request ends as soon as the wizard acts on it, since the clock that would end it may stop.',
    );
    m.assign(io.gtwiz_reset_rx_datapath_out, allOf(lane.receiverFailed, rxDone));
    m.assign(io.gtwiz_reset_all_out, io.pma_reset);
    m.assign(io.gtwiz_reset_clk_freerun_out, io.independent_clock_bufg);
    m.assign(io.gtwiz_userclk_tx_active_out, io.mmcm_locked);
    m.assign(io.gtwiz_userclk_rx_active_out, io.rxpmaresetdone_in);
    m.assign(io.gtwiz_reset_tx_pll_and_datapath_out, 0);
    m.assign(io.gtwiz_reset_rx_pll_and_datapath_out, 0);
    if (io.gtwiz_userclk_tx_reset_out !== undefined) m.assign(io.gtwiz_userclk_tx_reset_out, 0);

    m.assign(io.mmcm_reset, io.cplllock_in.not());
    m.assign(io.clocks_stable, io.mmcm_locked);
    m.assign(io.rx_ready, txDone, 'A channel in reset may show no code errors, so drop sync.');
    m.assign(io.reset_done, lane.started);
    m.assign(io.resetdone, lane.started);
  });
}
