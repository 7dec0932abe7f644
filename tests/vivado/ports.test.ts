/** The top's ports as they are delivered, against lists written out from the vendor's. */
import { describe, expect, test } from 'vitest';
import { targetOf } from '../../generator/devices/target.js';
import { membersOf } from '../../generator/hdl/index.js';
import { generateFiles } from '../../generator/project/generate.js';
import { exampleOf } from '../../generator/vendor/index.js';
import { BARE, configure, SHARED } from './support.js';

/** `>` marks an output, and `:n` a bus. */
const spelled = (name, isOutput, width) =>
  `${isOutput ? '>' : ''}${name}${width > 1 ? `:${width}` : ''}`;
const words = (text) => text.trim().split(/\s+/);

function delivered(transceiver, ...settings) {
  const files = (designentry) =>
    generateFiles(configure(transceiver, ...settings, { designentry }));
  const verilog = /^module pcs\b.*?^\);/ms.exec(files('Verilog').get('pcs.v'))[0];
  const vhdl = /^entity pcs is.*?^end/ms.exec(files('VHDL').get('pcs.vhd'))[0];
  return [
    {
      parameter: verilog.includes('parameter EXAMPLE_SIMULATION = 0'),
      ports: [...verilog.matchAll(/^ +(in|out)put +\w+ +(?:\[(\d+):0\] +)?(\w+)/gm)].map(
        ([, way, top = 0, name]) => spelled(name, way === 'out', Number(top) + 1),
      ),
    },
    {
      parameter: /EXAMPLE_SIMULATION : integer := 0/.test(vhdl),
      ports: [
        ...vhdl.matchAll(/^ +(\w+) +: (in|out) +std_logic(?:_vector\((\d+) downto 0\))?/gm),
      ].map(([, name, way, top = 0]) => spelled(name, way === 'out', Number(top) + 1)),
    },
  ];
}

const LINE = '>txp >txn rxp rxn';
const GMII = 'gmii_txd:8 gmii_tx_en gmii_tx_er >gmii_rxd:8 >gmii_rx_dv >gmii_rx_er >gmii_isolate';
const MDIO = 'mdc mdio_i >mdio_o >mdio_t';
const VECTOR = 'configuration_vector:5 configuration_valid';
const AN = '>an_interrupt an_adv_config_vector:16 an_adv_config_val an_restart_config';
const SGMII_CLOCK = '>sgmii_clk_r >sgmii_clk_f >sgmii_clk_en';
const SPEED = 'speed_is_10_100 speed_is_100';
const CLOCKS_OUT =
  '>userclk_out >userclk2_out >rxuserclk_out >rxuserclk2_out independent_clock_bufg';
const CLOCKS_IN =
  '>txoutclk >rxoutclk userclk userclk2 rxuserclk rxuserclk2 independent_clock_bufg';
const SGMII = { Standard: 'SGMII' };

test.for([
  [
    'v13.0, both standards',
    ['GTXE2', { pinout: '13.0', Standard: 'BOTH' }],
    true,
    `drpaddr_in:9 drpclk_in drpdi_in:16 >drpdo_out:16 drpen_in >drprdy_out drpwe_in gtrefclk ${LINE}
    >txoutclk >resetdone mmcm_locked userclk userclk2 independent_clock_bufg pma_reset ${SGMII_CLOCK}
    ${GMII} ${MDIO} ${VECTOR} ${AN} link_timer_basex:9 link_timer_sgmii:9 basex_or_sgmii ${SPEED}
    >status_vector:16 reset signal_detect`,
  ],
  [
    'v14.2 with shared logic and external MDIO',
    ['GTXE2', SHARED, { pinout: '14.2', Ext_Management_Interface: true }],
    false,
    `gtrefclk_p gtrefclk_n >gtrefclk_out ${LINE} >resetdone ${CLOCKS_OUT} >pma_reset_out >mmcm_locked_out
    ${GMII} >ext_mdc ext_mdio_i >ext_mdio_o >ext_mdio_t mdio_t_in ${MDIO} ${VECTOR} ${AN}
    >status_vector:16 reset signal_detect >gt0_qplloutclk_out >gt0_qplloutrefclk_out`,
  ],
  [
    'v14.3 on UltraScale',
    ['GTHE3', BARE, { pinout: '14.3' }],
    false,
    `gtrefclk ${LINE} >resetdone >cplllock ${CLOCKS_IN} independent_clock_bufgdiv6 pma_reset mmcm_locked
    ${GMII} configuration_vector:5 >status_vector:16 reset signal_detect`,
  ],
  [
    'v16.1, SGMII on a GTP',
    ['GTPE2', SGMII, { pinout: '16.1' }],
    true,
    `gtrefclk gtrefclk_bufg ${LINE} >resetdone >cplllock >mmcm_reset ${CLOCKS_IN} pma_reset mmcm_locked
    ${SGMII_CLOCK} ${GMII} ${MDIO} phyaddr:5 ${VECTOR} ${AN} ${SPEED} >status_vector:16 reset signal_detect
    gt0_pll0outclk_in gt0_pll0outrefclk_in gt0_pll1outclk_in gt0_pll1outrefclk_in gt0_pll0lock_in
    gt0_pll0refclklost_in >gt0_pll0reset_out`,
  ],
  [
    'v15.1 with the control ports of a GTH',
    ['GTHE2', BARE, SHARED, { pinout: '15.1', TransceiverControl: true }],
    false,
    `gtrefclk_p gtrefclk_n >gtrefclk_out >gtrefclk_bufg_out ${LINE} >resetdone ${CLOCKS_OUT} >pma_reset_out
    >mmcm_locked_out ${GMII} configuration_vector:5 >status_vector:16 reset
    gt0_txpmareset_in gt0_txpcsreset_in gt0_rxpmareset_in gt0_rxpcsreset_in gt0_rxbufreset_in
    >gt0_rxpmaresetdone_out >gt0_rxbufstatus_out:3 >gt0_txbufstatus_out:2 >gt0_dmonitorout_out:15
    gt0_drpaddr_in:9 gt0_drpclk_in gt0_drpdi_in:16 >gt0_drpdo_out:16 gt0_drpen_in >gt0_drprdy_out gt0_drpwe_in
    >gt0_rxchariscomma_out:2 >gt0_rxcharisk_out:2 >gt0_rxbyteisaligned_out >gt0_rxbyterealign_out
    >gt0_rxcommadet_out gt0_txpolarity_in gt0_txdiffctrl_in:4 gt0_txinhibit_in gt0_txpostcursor_in:5
    gt0_txprecursor_in:5 gt0_rxpolarity_in gt0_rxdfelpmreset_in gt0_rxdfeagcovrden_in gt0_rxlpmen_in
    gt0_txprbssel_in:3 gt0_txprbsforceerr_in gt0_rxprbscntreset_in >gt0_rxprbserr_out gt0_rxprbssel_in:3
    gt0_loopback_in:3 >gt0_txresetdone_out >gt0_rxresetdone_out >gt0_rxdisperr_out:2 >gt0_rxnotintable_out:2
    gt0_eyescanreset_in >gt0_eyescandataerror_out gt0_eyescantrigger_in gt0_rxcdrhold_in
    >gt0_rxmonitorout_out:7 gt0_rxmonitorsel_in:2 signal_detect >gt0_qplloutclk_out >gt0_qplloutrefclk_out`,
  ],
  [
    'v17.0 with a GEM and the control ports of UltraScale+',
    ['GTHE4', SHARED, { pinout: '17.0', EMAC_IF_TEMAC: 'GEM', TransceiverControl: true }],
    true,
    `gtrefclk_p gtrefclk_n >gtrefclk_out ${LINE} >resetdone ${CLOCKS_OUT} >pma_reset_out >mmcm_locked_out
    >gmii_txclk >gmii_rxclk ${GMII} ${MDIO} phyaddr:5 ${VECTOR} ${AN} >status_vector:16 reset
    gt_drpaddr:10 gt_drpclk gt_drpdi:16 >gt_drpdo:16 gt_drpen >gt_drprdy gt_drpwe >gt_rxcommadet
    gt_txpolarity gt_txdiffctrl:5 gt_txpostcursor:5 gt_txprecursor:5 gt_rxpolarity gt_txprbssel:3
    gt_txprbsforceerr gt_rxprbscntreset >gt_rxprbserr gt_rxprbssel:3 gt_loopback:3 >gt_txresetdone
    >gt_rxresetdone >gt_rxdisperr:2 >gt_rxnotintable:2 gt_eyescanreset >gt_eyescandataerror gt_eyescantrigger
    gt_rxcdrhold gt_rxdfelpmreset gt_rxlpmen gt_txpmareset gt_rxpmareset gt_txpcsreset gt_rxpcsreset
    gt_rxbufreset gt_gtrefclk1 >gt_rxpmaresetdone >gt_rxbufstatus:3 >gt_txbufstatus:2 gt_rxrate:3
    gt_cpllrefclksel:3 >gt_dmonitorout:16 gt_txinhibit gt_pcsrsvdin:16 >gtpowergood signal_detect`,
  ],
])('%s', ([, settings, parameter, ports]) => {
  const expected = { parameter, ports: words(ports) };
  expect(delivered(...settings)).toEqual([expected, expected]);
});

describe('the table for LVDS', () => {
  const table = (part, ...settings) => {
    const configuration = configure(part, { Physical_Interface: 'LVDS' }, SGMII, BARE, ...settings);
    return membersOf(exampleOf(configuration, targetOf(configuration)).link.ports.bundle).map(
      ([name, { direction, shape }]) => spelled(name, direction === 'output', shape.type.width),
    );
  };
  const CLIENT = `${SGMII_CLOCK} ${SPEED} ${GMII} configuration_vector:5 >status_vector:16 reset signal_detect`;

  test('7 series, without shared logic', () => {
    expect(table('GTXE2')).toEqual(
      words(`${LINE} clk125m clk625 clk208 clk104 mmcm_locked ${CLIENT}`),
    );
  });

  test('UltraScale, with shared logic', () => {
    expect(table('GTHE3', SHARED, { LvdsRefClk: 156.25 })).toEqual(
      words(`${LINE} refclk156_25_p refclk156_25_n >clk125_out >idelay_rdy_out >clk625_out >clk312_out
        >rst_125_out >mmcm_locked_out ${CLIENT}`),
    );
  });

  test('native mode numbers the lane, and ends with the ports that chain instances', () => {
    const ports = table('GTYE4', SHARED, { LvdsRefClk: 625 });
    const lane = words(
      `${LINE} signal_detect ${GMII} ${SGMII_CLOCK} ${SPEED} >status_vector:16 configuration_vector:5`,
    );
    expect(ports.slice(0, lane.length + 3)).toEqual([
      ...lane.map((port) => port.replace(/(:\d+)?$/, '_0$1')),
      ...words('refclk625_p refclk625_n >clk125_out'),
    ]);
    expect(ports.slice(-5)).toEqual(
      words('tx_vtc_rdy_3 >tx_pll_clk_out >rx_pll_clk_out >tx_rdclk_out reset'),
    );
  });
});
