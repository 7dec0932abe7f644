import { describe, expect, test } from 'vitest';
import { BOARDS } from '../../generator/devices/boards.js';
import { DEVICES } from '../../generator/devices/parts.js';
import { portsOf } from '../../generator/hdl/queries.js';
import { elaborateProject } from '../../generator/project/design.js';
import { generate } from '../../generator/project/index.js';
import { configure } from './targets.js';

const filesOf = (options, inputs?) => generate({ component_name: 'pcs', ...options }, inputs);

/** The value of `property` for each port that has it in the UCF. */
function inUcf(options, property) {
  const ucf = filesOf(options).get('pcs/example_design/pcs_example_design.ucf');
  const matches = ucf.matchAll(new RegExp(`^NET "(\\w+)" +${property} = "?(\\w+)`, 'gm'));
  return Object.fromEntries([...matches].map(([, port, value]) => [port, value]));
}

test.for(BOARDS)('$name has a known device, and uses no pin twice', ({ part, links, ...rest }) => {
  expect(DEVICES.has(part.device)).toBe(true);
  for (const link of links) {
    const used = JSON.stringify([rest, link]).match(/(?<="(?:at|p|n)":")\w+/g);
    expect(new Set(used).size).toBe(used.length);
  }
});

test.for([
  [
    { board: 'SP605' },
    { txp0: 'B14', rxp0: 'D13', brefclk_p: 'A12', sfp_tx_disable: 'Y8', sfp_los: 'T17' },
  ],
  [
    { board: 'ml605' },
    { txp: 'C3', rxn: 'E4', mgtrefclk_p: 'H6', sfp_tx_disable_n: 'AP12', sfp_los: 'V23' },
  ],
  [
    { board: 'ML605', standard: 'SGMII' },
    { txp: 'A3', rxn: 'B6', mgtrefclk_n: 'H5', phy_reset_n: 'AH13' },
  ],
])('with %j every port has its pin, and each ordinary one a standard', ([options, some]) => {
  const [places, standards] = [inUcf(options, 'LOC'), inUcf(options, 'IOSTANDARD')];
  expect(places).toMatchObject(some);
  // The tile's site fixes the pins of its idle half.
  const ports = portsOf(elaborateProject(configure(options)).design.top)
    .map(({ name }) => name)
    .filter((name) => !/^[tr]x[pn]1$/.test(name));
  expect(Object.keys(places).sort()).toEqual(ports.sort());
  expect(Object.keys(standards).sort()).toEqual(
    ports.filter((name) => !/^[tr]x[pn]|refclk/.test(name)),
  );
});

describe('the option', () => {
  test('sets the part and the interface, and is stored', () => {
    const files = filesOf({ board: 'ml605' });
    const xco = files.get('pcs.xco');
    expect(xco).toMatch(
      /device = xc6vlx240t\nSET package = ff1156\nSET speedgrade = -1\nSET board = ML605\n/,
    );
    expect(generate({}, { xco })).toEqual(files);
    expect(
      generate({ board: 'none' }, { xco }).get('pcs/example_design/pcs_example_design.v'),
    ).toContain('gmii_txd_pad');
    expect(generate({ board: 'SP605' }, { xco }).get('pcs.xco')).toContain('device = xc6slx45t');
  });

  test("replaces a file's part, and says so", () => {
    const notices = [];
    const xco = filesOf({ device: 'xc5vlx50t', physical_interface: 'RocketIO' }).get('pcs.xco');
    const files = generate({ board: 'SP605' }, { xco, onNotice: (text) => notices.push(text) });
    expect(files.get('pcs.xco')).toContain('devicefamily = spartan6');
    expect(notices.join()).toMatch(/xco:\d+: the SP605 has the xc6slx45t-fgg484-3, which replaces/);
  });

  test.for([
    [{ board: 'ML650' }, "did you mean 'ML605'"],
    [
      { board: 'ML605', device: 'xc6vlx130t' },
      'the ML605 has the xc6vlx240t-ff1156-1, not xc6vlx130t',
    ],
    [{ board: 'ML605', package: 'ff784' }, 'not xc6vlx240t-ff784'],
    [{ board: 'ML605', devicefamily: 'virtex5' }, 'the ML605 has the xc6vlx240t'],
    [{ board: 'ML605', physical_interface: 'TBI' }, 'nothing for physical_interface=TBI'],
    [{ board: 'VCU118', standard: '1000BASEX' }, "the VCU118's PHY speaks SGMII"],
    [{ board: 'SP605', rocketio_tile: 'B' }, 'on transceiver 0'],
    [
      { board: 'SP605', standard: 'SGMII', pinout: '11.5', sgmii_phy_mode: true },
      'no MAC for the PHY side',
    ],
  ])('%j is refused', ([options, message]) => {
    expect(() => filesOf(options)).toThrow(message);
  });
});
