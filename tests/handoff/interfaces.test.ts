/** The names and values here are those of the vendor's IP-XACT description, v16.2 and v17.0. */
import { expect, test } from 'vitest';
import { emitHdl } from '../../generator/emit/index.js';
import { BARE, SHARED, topOf } from '../vivado/support.js';

const LVDS = { Physical_Interface: 'LVDS', Standard: 'SGMII' };
const NATIVE = { Physical_Interface: 'LVDS', ...SHARED };
const GEM = { EMAC_IF_TEMAC: 'GEM' };
const CONTROL = { TransceiverControl: true };
const DEBUG = 'display_gig_ethernet_pcs_pma:gt_xcvr_debug_io:1.0';

const attributesOf = (part, settings, port) =>
  topOf(part, BARE, settings).nets.find(({ name }) => name === port).attributes;

test.for([
  ['GTXE2', {}, 'gmii_txd', 'interface:gmii:1.0 gmii_pcs_pma TXD'],
  ['GTHE4', GEM, 'gmii_rxclk', 'interface:gmii:1.0 gmii_gem_pcs_pma RX_CLK'],
  ['GTHE4', { ...NATIVE, ...GEM }, 'gmii_txd_0', 'interface:gmii:1.0 gmii_pcs_pma_0 TXD'],
  ['GTHE4', { ...NATIVE, ...GEM }, 'gmii_rxclk_0', 'signal:clock:1.0 gmii_rxclk_0_port CLK'],
  ['GTXE2', { Standard: 'BOTH' }, 'txp', 'interface:sfp:1.0 sfp TXP'],
  ['GTHE4', { ...NATIVE, Standard: 'BOTH' }, 'txp_0', 'interface:sgmii:1.0 sgmii_0 TXP'],
  ['GTHE4', NATIVE, 'txp_0', 'interface:sfp:1.0 sfp_0 TXP'],
  ['GTPE2', {}, 'gt0_pll0reset_out', 'signal:reset:1.0 gt0_pll0reset_out_port RST'],
  ['GTXE2', CONTROL, 'gt0_drprdy_out', 'interface:drp:1.0 drp_interface DRDY'],
  ['GTXE2', CONTROL, 'gt0_drpclk_in', 'signal:clock:1.0 drpclk_port CLK'],
  ['GTHE3', CONTROL, 'gt_drpaddr', 'interface:drp:1.0 gt_drp DADDR'],
  ['GTHE2', CONTROL, 'gt0_txinhibit_in', `${DEBUG} transceiver_debug txinhibit`],
  ['GTPE2', CONTROL, 'gt0_rxlpmreset_in', `${DEBUG} transceiver_debug_gtp rxlpmreset`],
  ['GTYE4', CONTROL, 'gt_pcsrsvdin', `${DEBUG} transceiver_debug_ser8 pcsrsvdin`],
])('%s with %o: %s is in %s', ([part, settings, port, info]) => {
  expect(attributesOf(part, settings, port).X_INTERFACE_INFO).toBe(`xilinx.com:${info}`);
});

test.for([
  ['GTXE2', SHARED, 'gtrefclk_p', undefined],
  ['GTXE2', { pinout: '17.0' }, 'userclk2', undefined],
  ['GTXE2', { ...LVDS, ...SHARED }, 'refclk125_p', 'refclk125_in, FREQ_HZ 125000000'],
  ['GTXE2', LVDS, 'clk104', 'clk104_port, FREQ_HZ 104166666, PHASE 0'],
  ['GTXE2', LVDS, 'clk208', 'clk208_port, FREQ_HZ 208333333, PHASE 0'],
  [
    'GTXE2',
    LVDS,
    'clk125m',
    'clk125m_port, FREQ_HZ 125000000, PHASE 0, ASSOCIATED_RESET reset_port',
  ],
  ['GTHE3', CONTROL, 'gt_drpclk', 'drp_clk_port, ASSOCIATED_BUSIF gt_drp'],
])('%s with %o: the parameters of %s are %s', ([part, settings, port, parameters]) => {
  expect(attributesOf(part, settings, port).X_INTERFACE_PARAMETER).toBe(
    parameters && `XIL_INTERFACENAME ${parameters}`,
  );
});

test.for([
  [
    'GTHE3',
    { ...CONTROL, Ext_Management_Interface: true },
    `ext_mdio_i '1', gt_cpllrefclksel "001", gt_rxlpmen '1', gt_txdiffctrl "1000", mdio_i '1', signal_detect '1'`,
  ],
  ['GTHE3', { ...BARE, ...LVDS }, "idelay_rdy_in '1', signal_detect '1'"],
])('%s with %o: open inputs of the VHDL have the vendor’s levels', ([part, settings, levels]) => {
  const vhdl = emitHdl('vhdl', [topOf(part, settings)]);
  const [entity] = /^entity pcs is[^]*?^end pcs;/m.exec(vhdl);
  const defaults = [...entity.matchAll(/(\w+) +: in .*? := (['"][01]+['"])/g)];
  expect(
    defaults
      .map(([, port, level]) => `${port} ${level}`)
      .sort()
      .join(', '),
  ).toBe(levels);
});
