/** The ports of UG155 figures 2-3 to 2-7, and what the later versions changed. */
import type { CoreOptions } from '../../../generator/options/configuration.js';
import { portsOf } from '../../../generator/hdl/queries.js';
import { checkSequence } from '../bench/checks.js';
import { controlPorts, mdio, negotiation, switching, tbi, wideStatus, type Case } from '../case.js';

/** `>` marks an output, and `:n` a width. */
function expectedPorts(core: CoreOptions): string[] {
  const groups: (readonly [boolean, string])[] = [
    [true, 'reset signal_detect gmii_txd:8 gmii_tx_en gmii_tx_er'],
    [true, '>gmii_rxd:8 >gmii_rx_dv >gmii_rx_er >gmii_isolate'],
    [true, `>status_vector:${wideStatus(core) ? 16 : 5}`],
    [tbi(core) || !wideStatus(core), 'gtx_clk'],
    [tbi(core), '>tx_code_group:10 >loc_ref >ewrap >en_cdet'],
    [tbi(core), 'rx_code_group0:10 rx_code_group1:10 pma_rx_clk0 pma_rx_clk1'],
    [!tbi(core), '>mgt_rx_reset >mgt_tx_reset userclk userclk2 dcm_locked >powerdown >enablealign'],
    [!tbi(core), 'rxbufstatus:2 rxclkcorcnt:3 rxdata:8 rxchariscomma rxcharisk rxdisperr'],
    [!tbi(core), 'rxnotintable rxrundisp txbuferr'],
    [!tbi(core), '>txchardispmode >txchardispval >txcharisk >txdata:8'],
    [mdio(core), 'mdc mdio_in >mdio_out >mdio_tri phyad:5'],
    [!mdio(core) && !controlPorts(core), 'configuration_vector:4'],
    [negotiation(core), '>an_interrupt'],
    [negotiation(core) && !switching(core), 'link_timer_value:9'],
    [negotiation(core) && switching(core), 'link_timer_basex:9 link_timer_sgmii:9'],
    [switching(core), 'basex_or_sgmii'],
    [controlPorts(core), 'configuration_vector:5'],
    [controlPorts(core) && mdio(core), 'configuration_valid'],
    [controlPorts(core) && negotiation(core), 'an_adv_config_vector:16 an_restart_config'],
    [controlPorts(core) && negotiation(core) && mdio(core), 'an_adv_config_val'],
  ];
  return groups.flatMap(([present, ports]) => (present ? ports.split(' ') : []));
}

export const PINOUT_CASES: readonly Case[] = [
  {
    name: 'pinout/ports',
    tier: 'essential',
    run(t) {
      const ports = portsOf(t.core).map(
        ({ name, direction, width }) =>
          `${direction === 'input' ? '' : '>'}${name}${width > 1 ? `:${width}` : ''}`,
      );
      checkSequence('the port list', ports.sort(), expectedPorts(t.options).sort());
    },
  },
];
