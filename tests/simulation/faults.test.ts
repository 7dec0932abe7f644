/** The bench must fail, and say why, when the core or a wrapper is wrong. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { elaborateProject } from '../../generator/project/design.js';
import { runBench } from '../../generator/tools/simulate.js';
import { workspace } from '../support/workspace.js';
import { benchOn, filesOf, QUICK, TRANSCEIVERS, type Settings } from './support.js';

/** Runs the core inside a shell, in which `port` passes through `fault`. There, $ is its value. */
function benchWithFault(settings: Settings, port: string, fault: string) {
  const alone = { component_name: 'pcs', devicefamily: 'generic', ...settings };
  const files = filesOf(alone);
  const ports = portsOf(elaborateProject(resolveConfiguration(alone)).core);
  const faulty = ports.find(({ name }) => name === port);
  if (faulty === undefined) throw new Error(`no port ${port}`);
  const [to, from] = faulty.direction === 'input' ? ['inner', port] : [port, 'inner'];
  const shell = `\`timescale 1ps / 1ps
    module pcs (${ports.map(({ direction, width, name }) => `${direction} [${width - 1}:0] ${name}`).join()});
      wire [${faulty.width - 1}:0] inner;
      assign ${to} = ${fault.replaceAll('$', from)};
      sound core (${ports.map(({ name }) => `.${name}(${name === port ? 'inner' : name})`).join()});
    endmodule`;
  const core = files.get('pcs.v')?.replace(/^module pcs\b/m, 'module sound') ?? '';
  const folder = workspace(new Map([...files, ['shell.v', shell], ['sound.v', core]]));
  const coreSources = ['shell.v', 'sound.v'].map((name) => join(folder, name));
  return runBench(folder, 'pcs', { coreSources });
}

describe('a broken core', () => {
  const SERIAL = { ...QUICK, physical_interface: 'RocketIO' };
  const MDIO = { auto_negotiation: false };
  const VECTORS = { pinout: '11.5', management_interface: false };

  test('passes in the shell while there is no fault', async () => {
    expect((await benchWithFault(QUICK, 'gmii_rxd', '$')).failure).toBeUndefined();
  });

  test.each<[Settings, string, string, RegExp]>([
    [QUICK, 'gmii_rxd', "$ == 8'hA7 ? 8'hA6 : $", /at the GMII: frame \d: octet \d+ is a6, not a7/],
    [QUICK, 'gmii_txd', "$ == 8'h3C ? 8'h3D : $", /at the link partner: .* is 3d, not 3c/],
    [QUICK, 'gmii_rx_er', "1'b0", /at the GMII: frame 2: its error was lost/],
    [QUICK, 'gmii_tx_er', "1'b0", /at the link partner: frame 2: its error was lost/],
    [QUICK, 'gmii_rx_dv', "1'b0", /time-out while waiting for frames|rx_er is high/],
    [QUICK, 'gmii_tx_en', "$ && gmii_txd != 8'h3C", /at the link partner: .* ends early/],
    [QUICK, 'gmii_isolate', "1'b1", /stays isolated/],
    [QUICK, 'status_vector', "{1'bx, $[3:0]}", /status_vector is X or Z/],
    [QUICK, 'status_vector', '{$[4:1], $[0] && !gmii_rx_er}', /the link went down/],
    [QUICK, 'tx_code_group', '~$', /time-out while waiting for ordered sets/],
    [QUICK, 'tx_code_group', "$ == 10'b0110011100 ? $ ^ 10'h020 : $", /the core sent/],
    [QUICK, 'en_cdet', "1'b0", /time-out while waiting for the core to synchronise/],
    [QUICK, 'signal_detect', "1'b1", /time-out while waiting for signal_detect/],
    [SERIAL, 'rxdisperr', "1'b0", /at the GMII: rx_er is high between frames/],
    [SERIAL, 'rxnotintable', "1'b0", /at the GMII: (a frame that was never sent|rx_er is high)/],
    [QUICK, 'status_vector', "$ | 5'b00010", /link|disparity errors/],
    [SERIAL, 'enablealign', "1'b0", /time-out while waiting for the core to synchronise/],
    [MDIO, 'phyad', "$ ^ 5'd1", /does not answer an MDIO read/],
    [MDIO, 'mdio_tri', "1'b0", /drives MDIO out of turn/],
    [MDIO, 'mdio_out', "1'b0", /register 0 reads 0000, not 1540/],
    [VECTORS, 'an_adv_config_vector', "$ ^ 16'h0100", /advertises the wrong page/],
    [VECTORS, 'link_timer_value', "9'd317", /time-out while waiting for auto-negotiation/],
    [VECTORS, 'status_vector', '{$[14], $[15], $[13:0]}', /does not show the result/],
  ])('fails (%#): %j, %s = %s', async (settings, port, fault, cause) => {
    const { ok, failure } = await benchWithFault(settings, port, fault);
    expect(failure).toMatch(cause);
    expect(ok).toBe(false);
  });
});

describe('a miswired example design', () => {
  const FABRIC_BUFFER = { standard: 'SGMII', auto_negotiation: false };
  const { MGT, GT11, GTP, GTX } = TRANSCEIVERS;
  const DESIGNS = {
    MGT: { ...MGT, ...QUICK },
    'MGT with CRC': { ...MGT, ...QUICK, mgt_crc_enabled: true },
    'MGT, SGMII': { ...MGT, ...FABRIC_BUFFER },
    GT11: { ...GT11, ...QUICK },
    'GT11, SGMII': { ...GT11, ...FABRIC_BUFFER },
    GTP: { ...GTP, ...QUICK },
    'GTP, SGMII': { ...GTP, ...FABRIC_BUFFER },
    GTX: { ...GTX, ...QUICK },
    'GTX, SGMII': { ...GTX, ...FABRIC_BUFFER },
    'Spartan-3': { devicefamily: 'spartan3', ...QUICK },
    'Virtex-4': { devicefamily: 'virtex4', ...QUICK },
  };
  const NO_SYNC = /time-out while waiting for the core to synchronise/;

  test.each<[keyof typeof DESIGNS, Record<string, string>, RegExp]>([
    ['MGT', { REF_CLK_V_SEL: '0' }, NO_SYNC],
    ['MGT', { SERDES_10B: '"TRUE"' }, /do not give 1.25 Gb\/s/],
    ['MGT', { CLK2X: 'clk2x180', CLK2X180: '' }, /wrong phase/],
    ['MGT', { TXUSRCLK: 'userclk2' }, /USRCLK is stopped or has the wrong frequency/],
    ['MGT with CRC', { TX_CRC_USE: '"FALSE"' }, /at the link partner: frame 1: octet 68 is 00/],
    ['MGT with CRC', { RX_CRC_USE: '"FALSE"' }, /rxcheckingcrc/],
    ['MGT, SGMII', { RX_DATA_WIDTH: '1' }, /wrong frequency|must be the recovered clock/],
    ['GT11', { COMBUSIN: "16'd0" }, /COMBUSIN/],
    ['GT11', { RXPLLNDIVSEL: '20' }, /do not give 1.25 Gb\/s/],
    ['GT11', { DADDR: "8'h4D" }, /DADDR/],
    ['GT11, SGMII', { RXSYNC: "1'b0" }, NO_SYNC],
    ['GTP', { RXDEC8B10BUSE0: "1'b0" }, /RXDEC8B10BUSE must be 1/],
    ['GTP', { CHAN_BOND_MODE_0: '"MASTER"' }, /CHAN_BOND_MODE must be OFF/],
    ['GTP', { RXN0: 'rxp0' }, NO_SYNC],
    ['GTP', { TXPOLARITY0: "1'b1" }, /time-out while waiting for ordered sets/],
    ['GTP', { RXENMCOMMAALIGN0: "1'b0", RXENPCOMMAALIGN0: "1'b0" }, NO_SYNC],
    ['GTP', { TXCHARISK0: "2'd0" }, /time-out while waiting for ordered sets/],
    ['GTP', { TXPOWERDOWN0: "2'd3" }, /time-out while waiting for ordered sets/],
    ['GTP, SGMII', { RXDATAWIDTH0: "1'b1" }, /wrong frequency|synchronise/],
    ['GTX', { RXUSRCLK0: 'userclk2' }, /USRCLK is stopped or has the wrong frequency/],
    ['GTX, SGMII', { RXUSRCLK20: 'userclk2' }, /wrong frequency/],
    ['Spartan-3', { CLKFB: "1'b0" }, /time-out/],
    ['Spartan-3', { CLKIN_PERIOD: '10.0' }, /CLKIN does not have the period/],
    ['Virtex-4', { REFCLK: "1'b0" }, /IDELAYCTRL is not ready/],
    ['Virtex-4', { Q1: 'rx_code_group1_reg[i]', Q2: 'rx_code_group0_reg[i]' }, /frame|link|core/],
  ])('fails: %s with %j', async (design, pins, cause) => {
    const files = filesOf(DESIGNS[design]);
    const paths = [...files.keys()].filter((path) => /example_design\/.*\.v$/.test(path));
    for (const [pin, value] of Object.entries(pins)) {
      const connection = new RegExp(`^( +\\.${pin} *)\\(.*\\)`, 'gm');
      const holders = paths.filter((path) => files.get(path)?.match(connection) != null);
      expect(holders, pin).not.toEqual([]);
      for (const path of holders)
        files.set(path, files.get(path)?.replace(connection, `$1(${value})`) ?? '');
    }
    const { failure } = await benchOn(files);
    expect(failure).toMatch(cause);
    expect(failure).not.toMatch(/no verdict/);
  });
});
