import { describe, expect, test } from 'vitest';
import { resolveConfiguration as resolve } from '../../generator/options/index.js';
import { open, refusal, SELECT } from './support.js';

const ROCKETIO = { physical_interface: 'RocketIO' };

test('the defaults are those of UG155 table 3-1', () => {
  expect(resolve()).toMatchObject({
    componentName: 'gig_eth_pcs_pma_v9_1',
    standard: '1000BASEX',
    physicalInterface: 'TBI',
    managementInterface: true,
    autoNegotiation: true,
    mgtCrcEnabled: false,
    sgmiiMode: '10_100_1000',
    rocketioTile: 'A',
    pinout: '9.1',
    family: 'virtex5',
    language: 'verilog',
  });
  expect(open('CSET standard=Both').notices).toEqual([expect.stringContaining('Virtex-5')]);
});

test('flags beat the XCO file, which beats the project file', () => {
  const project = 'SET designentry=VHDL\nSET busformat=BusFormatParen\nSET devicefamily=virtex2';
  const xco = 'SET devicefamily=virtex4\nCSET standard=SGMII';
  expect(open(xco, { standard: 'Both' }, project).configuration).toMatchObject({
    standard: 'Both',
    family: 'virtex4',
    language: 'vhdl',
    busFormat: 'BusFormatParen',
  });
});

test('a flag mends a value that the file has wrong', () => {
  const xco = 'SET devicefamily=kintexu\nCSET enable_1588=true';
  const flags = { devicefamily: 'generic', enable_1588: false };
  expect(open(xco, flags).configuration.family).toBe('generic');
});

describe('an option that does not apply is ignored', () => {
  const crc = { ...ROCKETIO, devicefamily: 'virtex2p', mgt_crc_enabled: true };
  const phy = { standard: 'SGMII', pinout: '11.1', sgmii_phy_mode: true };
  const mode = { ...ROCKETIO, standard: 'Both', sgmii_mode: '100_1000' };
  const tile = { ...ROCKETIO, rocketio_tile: 'Both' };
  test.each([
    [{ management_interface: false, auto_negotiation: true }, { autoNegotiation: false }],
    [{ management_interface: false, pinout: '11.1' }, { autoNegotiation: false }],
    [{ management_interface: false, pinout: '11.2' }, { autoNegotiation: true }],
    [crc, { mgtCrcEnabled: true }],
    [{ ...crc, devicefamily: 'virtex4' }, { mgtCrcEnabled: false }],
    [{ ...crc, standard: 'SGMII' }, { mgtCrcEnabled: false }],
    [{ ...crc, physical_interface: 'TBI' }, { mgtCrcEnabled: false }],
    [{ ...crc, pinout: '11.5' }, { mgtCrcEnabled: false }],
    [phy, { sgmiiPhyMode: true }],
    [{ ...phy, standard: 'Both' }, { sgmiiPhyMode: true }],
    [{ ...phy, standard: '1000BASEX' }, { sgmiiPhyMode: false }],
    [{ ...phy, pinout: '9.1' }, { sgmiiPhyMode: false }],
    [mode, { sgmiiMode: '100_1000' }],
    [{ ...mode, standard: '1000BASEX' }, { sgmiiMode: '10_100_1000' }],
    [{ ...mode, physical_interface: 'TBI' }, { sgmiiMode: '10_100_1000' }],
    [tile, { rocketioTile: 'Both' }],
    [{ ...tile, devicefamily: 'virtex2p' }, { rocketioTile: 'A' }],
    [{ ...tile, physical_interface: 'TBI' }, { rocketioTile: 'A' }],
    [{ tbi_receiver_method: 2 }, { tbiReceiverMethod: 2 }],
    [{ tbi_receiver_method: 1, devicefamily: 'spartan3' }, { tbiReceiverMethod: 2 }],
  ])('%j', (settings, expected) => {
    expect(resolve(settings)).toMatchObject(expected);
  });

  test('with a note only for a feature that was turned on', () => {
    const xco = 'SET devicefamily=virtex5\nCSET sgmii_mode=100_1000\nCSET mgt_crc_enabled=true';
    expect(open(xco).notices).toEqual([
      expect.stringMatching(/^a\.xco:3: ignoring mgt_crc_enabled=true.*Virtex-II Pro/),
    ]);
  });
});

test.each([
  [{ standard: 'SGMII', management_interface: false }, /SGMII needs the MDIO.*\n.*--pinout/],
  [{ standard: 'Both', management_interface: false, pinout: '11.1' }, /needs the MDIO/],
  [{ ...ROCKETIO, devicefamily: 'spartan3' }, /Spartan-3 has no RocketIO.*\n.*TBI.*xc2vp7.*xc4vfx/],
  [{ ...ROCKETIO, device: 'xc5vlx50' }, /xc5vlx50 has no RocketIO.*\n.*xc5vlx50t.*xc5vfx70t/],
  [{ ...ROCKETIO, device: 'xc4vfx12' }, /xc4vfx12 has no RocketIO/],
  [{ devicefamily: 'virtex4', device: 'xc5vlx50t' }, /not a Virtex-4 device\n.*virtex5/],
  [{ device: 'ep4ce22' }, /--family generic/],
  [{ device: 'xc5v; rm' }, /not valid for device/],
  [{ enable_1588: true }, /enable_1588=true is not supported/],
  [{ component_name: 'a__b', designentry: 'VHDL' }, /not a VHDL name/],
  [{ flowvendor: 'a\nCSET standard=Both' }, /one word/],
])('refuses %j', (settings, message) => {
  expect(refusal(() => resolve(settings))).toMatch(message);
});

describe('the target', () => {
  const XCO =
    'SET devicefamily=virtex5\nSET device=xc5vlx110t\nSET package=ff1738\nSET speedgrade=-3';
  test.each([
    [{}, ['virtex5', 'xc5vlx110t', 'ff1738', '-3']],
    [{ devicefamily: 'Virtex5' }, ['virtex5', 'xc5vlx110t', 'ff1738', '-3']],
    [{ device: 'xc5vlx110t' }, ['virtex5', 'xc5vlx110t', 'ff1738', '-3']],
    [{ speedgrade: 2 }, ['virtex5', 'xc5vlx110t', 'ff1738', '-2']],
    [{ devicefamily: 'kintex7' }, ['kintex7', undefined, undefined, undefined]],
    [{ device: 'xc4vfx100' }, ['virtex4', 'xc4vfx100', undefined, undefined]],
    [{ device: 'XC5VFX100T-2FFG1136C' }, ['virtex5', 'xc5vfx100t', 'ffg1136', '-2']],
    [{ device: 'xc3s500e-pq208-4' }, ['spartan3e', 'xc3s500e', 'pq208', '-4']],
    [{ device: 'xc7k325tffg900-2' }, ['kintex7', 'xc7k325t', 'ffg900', '-2']],
    [{ device: 'xc3s1000l' }, ['spartan3', 'xc3s1000l', undefined, undefined]],
  ])('under the flags %j', (flags, expected) => {
    const { family, device, package: pack, speedGrade } = open(XCO, flags).configuration;
    expect([family, device, pack, speedGrade]).toEqual(expected);
  });

  test('is an example part that has the physical interface', () => {
    expect(resolve({ devicefamily: 'virtex4', ...ROCKETIO }).device).toMatch(/^xc4vfx/);
  });

  test('may lack a transceiver, and then gets the core alone', () => {
    const { notices } = open('SET device=xc7z020\nCSET physical_interface=Transceiver');
    expect(notices).toEqual([
      expect.stringMatching(/^xc7z020 has no transceiver/),
      expect.stringMatching(/^No transceiver wrapper[^\n]*zynq[^\n]*--pinout 16\.2\.$/),
    ]);
  });
});

test.each([
  ['9.1', '9.1', false],
  ['11.1', '11.1', false],
  ['11.2', '11.2', false],
  ['11.5', '11.2', false],
  ['8.1', '9.1', true],
  ['10.1', '9.1', true],
  ['10.3', '11.1', true],
  ['11.10', '11.2', true],
  ['14.3', '11.2', true],
])('v%s has the ports of v%s', (version, pinout, isGuess) => {
  const xco = `SET devicefamily=virtex5\n${SELECT} xilinx.com:ip:gig_eth_pcs_pma:${version}`;
  const { configuration, notices } = open(xco);
  expect(configuration.pinout).toBe(pinout);
  expect(notices).toEqual(isGuess ? [expect.stringContaining(`those of v${pinout}`)] : []);
  expect(open(xco, { pinout: 'v11.1' }).configuration.pinout).toBe('11.1');
});

test.each([
  ['SET vhdlsim=True\nSET verilogsim=false', 'vhdl'],
  ['SET vhdlsim=true\nSET verilogsim=true', 'verilog'],
  ['', 'verilog'],
])('designentry Advanced with %j is %s', (lines, language) => {
  expect(open(`SET designentry=Advanced\n${lines}`).configuration.language).toBe(language);
});
