/**
 * The ports of every core, in order: UG155 figures 2-3 to 2-7, and the vendor's v11 netlists.
 * They are written out, and ask for no feature, so that they share no rule with the generator.
 * `>` marks an output, and `:n` a vector of n bits.
 */
import type { Module } from '../../../generator/hdl/ir.js';
import { isPort } from '../../../generator/hdl/queries.js';
import type { CoreOptions } from '../../../generator/options/configuration.js';

const TBI = `reset signal_detect gtx_clk
  gmii_txd:8 gmii_tx_en gmii_tx_er >gmii_rxd:8 >gmii_rx_dv >gmii_rx_er >gmii_isolate
  >tx_code_group:10 >loc_ref >ewrap >en_cdet
  pma_rx_clk0 pma_rx_clk1 rx_code_group0:10 rx_code_group1:10`;

const ROCKETIO_9_1 = `reset signal_detect gtx_clk userclk userclk2 dcm_locked
  gmii_txd:8 gmii_tx_en gmii_tx_er >gmii_rxd:8 >gmii_rx_dv >gmii_rx_er >gmii_isolate
  >mgt_rx_reset >mgt_tx_reset rxbufstatus:2 rxchariscomma rxcharisk rxclkcorcnt:3 rxdata:8
  rxdisperr rxnotintable rxrundisp txbuferr
  >powerdown >txchardispmode >txchardispval >txcharisk >txdata:8 >enablealign`;

const TRANSCEIVER_11_1 = `reset signal_detect userclk userclk2 dcm_locked
  gmii_txd:8 gmii_tx_en gmii_tx_er >gmii_rxd:8 >gmii_rx_dv >gmii_rx_er >gmii_isolate
  >mgt_rx_reset >mgt_tx_reset rxbufstatus:2 rxchariscomma rxcharisk rxclkcorcnt:3 rxdata:8
  rxdisperr rxnotintable rxrundisp txbuferr
  >powerdown >txchardispmode >txchardispval >txcharisk >txdata:8 >enablealign`;

const TRANSCEIVER_11_5 = `reset signal_detect userclk userclk2 dcm_locked
  gmii_txd:8 gmii_tx_en gmii_tx_er >gmii_rxd:8 >gmii_rx_dv >gmii_rx_er >gmii_isolate
  >mgt_rx_reset >mgt_tx_reset rxbufstatus:2 rxchariscomma:1 rxcharisk:1 rxclkcorcnt:3 rxdata:8
  rxdisperr:1 rxnotintable:1 rxrundisp:1 txbuferr
  >powerdown >txchardispmode >txchardispval >txcharisk >txdata:8 >enablealign`;

/** From v13 these are the ports of the PCS inside the top. */
const TRANSCEIVER_14_2 = TRANSCEIVER_11_1.replace('dcm_locked', 'dcm_locked reset_done');

const MDIO = 'mdc mdio_in >mdio_out >mdio_tri phyad:5';

/** By the options that are on: MDIO, auto-negotiation, both standards. */
type ControlLists = Readonly<Record<string, string>>;

const CONTROL_9_1: ControlLists = {
  '': 'configuration_vector:4 >status_vector:5',
  mdio: `${MDIO} >status_vector:5`,
  'mdio an': `${MDIO} >an_interrupt link_timer_value:9 >status_vector:5`,
  'mdio both': `${MDIO} basex_or_sgmii >status_vector:5`,
  'mdio an both': `${MDIO} >an_interrupt link_timer_basex:9 link_timer_sgmii:9 basex_or_sgmii
    >status_vector:5`,
};

const CONTROL_11_1: ControlLists = {
  '': 'configuration_vector:4 >status_vector:16',
  mdio: `${MDIO} >status_vector:16`,
  'mdio an': `${MDIO} >an_interrupt link_timer_value:9 >status_vector:16`,
  'mdio both': `${MDIO} basex_or_sgmii >status_vector:16`,
  'mdio an both': `${MDIO} >an_interrupt link_timer_basex:9 link_timer_sgmii:9 basex_or_sgmii
    >status_vector:16`,
};

const CONTROL_11_2: ControlLists = {
  '': 'configuration_vector:5 >status_vector:16',
  an: `configuration_vector:5 >an_interrupt link_timer_value:9
    an_adv_config_vector:16 an_restart_config >status_vector:16`,
  both: 'configuration_vector:5 basex_or_sgmii >status_vector:16',
  'an both': `configuration_vector:5 >an_interrupt link_timer_basex:9 link_timer_sgmii:9
    basex_or_sgmii an_adv_config_vector:16 an_restart_config >status_vector:16`,
  mdio: `${MDIO} configuration_vector:5 configuration_valid >status_vector:16`,
  'mdio an': `${MDIO} configuration_vector:5 configuration_valid >an_interrupt link_timer_value:9
    an_adv_config_vector:16 an_adv_config_val an_restart_config >status_vector:16`,
  'mdio both': `${MDIO} configuration_vector:5 configuration_valid basex_or_sgmii
    >status_vector:16`,
  'mdio an both': `${MDIO} configuration_vector:5 configuration_valid >an_interrupt
    link_timer_basex:9 link_timer_sgmii:9 basex_or_sgmii
    an_adv_config_vector:16 an_adv_config_val an_restart_config >status_vector:16`,
};

const LISTS: Readonly<Record<string, { TBI: string; RocketIO: string; control: ControlLists }>> = {
  '9.1': { TBI, RocketIO: ROCKETIO_9_1, control: CONTROL_9_1 },
  '11.1': { TBI, RocketIO: TRANSCEIVER_11_1, control: CONTROL_11_1 },
  '11.2': { TBI, RocketIO: TRANSCEIVER_11_1, control: CONTROL_11_2 },
  '11.3': { TBI, RocketIO: TRANSCEIVER_11_1, control: CONTROL_11_2 },
  '11.4': { TBI, RocketIO: TRANSCEIVER_11_1, control: CONTROL_11_2 },
  '11.5': { TBI, RocketIO: TRANSCEIVER_11_5, control: CONTROL_11_2 },
  '13.0': { TBI, RocketIO: TRANSCEIVER_11_1, control: CONTROL_11_2 },
  '14.0': { TBI, RocketIO: TRANSCEIVER_11_1, control: CONTROL_11_2 },
  '14.1': { TBI, RocketIO: TRANSCEIVER_11_1, control: CONTROL_11_2 },
  '14.2': { TBI, RocketIO: TRANSCEIVER_14_2, control: CONTROL_11_2 },
  '14.3': { TBI, RocketIO: TRANSCEIVER_14_2, control: CONTROL_11_2 },
  '15.0': { TBI, RocketIO: TRANSCEIVER_14_2, control: CONTROL_11_2 },
  '15.1': { TBI, RocketIO: TRANSCEIVER_14_2, control: CONTROL_11_2 },
  '15.2': { TBI, RocketIO: TRANSCEIVER_14_2, control: CONTROL_11_2 },
  '16.0': { TBI, RocketIO: TRANSCEIVER_14_2, control: CONTROL_11_2 },
  '16.1': { TBI, RocketIO: TRANSCEIVER_14_2, control: CONTROL_11_2 },
  '16.2': { TBI, RocketIO: TRANSCEIVER_14_2, control: CONTROL_11_2 },
  '17.0': { TBI, RocketIO: TRANSCEIVER_14_2, control: CONTROL_11_2 },
};

/** Throws for a core that has no list, so that none passes unchecked. */
export function expectedPorts(core: CoreOptions): string[] {
  const options = [
    ...(core.managementInterface ? ['mdio'] : []),
    ...(core.autoNegotiation ? ['an'] : []),
    ...(core.standard === 'Both' ? ['both'] : []),
  ].join(' ');
  const lists = LISTS[core.version];
  // Ten milliseconds at 2.5G need a tenth bit.
  const timerBits = core.lineRate.megabaud === 3125 ? 10 : 9;
  const control = lists?.control[options]?.replace('timer_value:9', `timer_value:${timerBits}`);
  if (lists === undefined || control === undefined)
    throw new RangeError(`There is no port list for v${core.version} with options '${options}'`);
  const line = lists[core.physicalInterface === 'TBI' ? 'TBI' : 'RocketIO'];
  const clocks = core.recoveredRxClock ? 'userclk2 rxuserclk2' : 'userclk2';
  return `${line.replace('userclk2', clocks)} ${control}`.split(/\s+/);
}

/** The ports of a module, in the notation of the lists. */
export function actualPorts(module: Module): string[] {
  return module.nets
    .filter(isPort)
    .map(
      ({ name, role, width, vector }) =>
        `${role === 'input' ? '' : '>'}${name}${width > 1 || vector === true ? `:${width}` : ''}`,
    );
}
