import { expect, test } from 'vitest';
import { resolveConfiguration } from '../../generator/options/index.js';
import { blockDiagramOf } from '../../generator/project/block-diagram.js';
import { elaborateProject } from '../../generator/project/design.js';
import { symbolOf } from '../../generator/project/symbol.js';

const SGMII = { standard: 'SGMII', physical_interface: 'RocketIO' };

test.for([
  [{}, [['PCS'], ['I/O logic']], { 'tx_code_group[9:0]': 'Ten-bit interface, gtx_clk' }],
  [{ ...SGMII, devicefamily: 'generic' }, [['PCS']], { 'rxdata[7:0]': 'Transceiver, userclk2' }],
  [
    { ...SGMII, device: 'xc5vlx50t', rocketio_tile: 'Both' },
    [['Rate adapter', 'Rate adapter'], ['PCS', 'PCS'], ['Transceiver and its start-up']],
    { mdc: 'MDIO, asynchronous', mgt_rx_reset: 'Transceiver, userclk2' },
  ],
  [
    { ...SGMII, device: 'xc7k325t', pinout: '16.2', transceivercontrol: true },
    [['Rate adapter'], ['PCS'], ['Transceiver and its start-up']],
    { 'gmii_txd[7:0]': 'GMII, userclk2', txp: 'Line, ', gt0_drpclk_in: 'Transceiver control, ' },
  ],
])('the symbol and the blocks of %j', ([options, jobs, places]) => {
  const project = elaborateProject(resolveConfiguration(options));
  const pins = symbolOf(project).flatMap(({ title, timing, pins }) =>
    pins.map(({ name }) => [name, `${title}, ${timing}`]),
  );
  const ports = project.core.nets.filter(({ role }) => role === 'input' || role === 'output');
  expect(pins.map(([name]) => name.replace(/\[.*/, '')).sort()).toEqual(
    ports.map(({ name }) => name).sort(),
  );
  expect(Object.fromEntries(pins)).toMatchObject(places);
  expect(blockDiagramOf(project).stages.map((stage) => stage.map(({ job }) => job))).toEqual(jobs);
});
