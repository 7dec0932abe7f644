import { describe, expect, test } from 'vitest';
import { FAMILIES } from '../../generator/devices/index.js';
import { sample, testEach } from '../support/full.js';
import { pinProblems } from './check-pins.js';
import { parseUcf, ucfProblems } from './check-ucf.js';
import { elaborateInYosys } from './elaborated.js';
import { filesOf, type Settings } from './generated.js';

const UCF = 'n/example_design/n_example_design.ucf';

async function generated(settings: Settings) {
  const files = filesOf(settings);
  return { ucf: files.get(UCF) ?? '', design: await elaborateInYosys(files, 'n_example_design') };
}

const TILES = ['B', 'Both', 'A'];

const TRANSCEIVERS = FAMILIES.flatMap(({ transceivers }) => transceivers);
const isFirstOfItsKind = (transceiver) =>
  TRANSCEIVERS.find(({ kind }) => kind === transceiver.kind) === transceiver;

/** Every way that the wrappers differ. The options inside the core do not reach the UCF. */
const wrappersOn = (tilesFor) =>
  FAMILIES.flatMap(({ name: devicefamily, tbiReceiverMethods, transceivers }) => [
    ...tbiReceiverMethods.flatMap((tbi_receiver_method) =>
      ['1000BASEX', 'SGMII'].map((standard) => ({
        devicefamily,
        physical_interface: 'TBI',
        tbi_receiver_method,
        standard,
      })),
    ),
    ...transceivers.filter(isFirstOfItsKind).flatMap(({ exampleDevice: device, paired, hasCrc }) =>
      [
        { standard: '1000BASEX' },
        { standard: 'SGMII', sgmii_mode: '10_100_1000' },
        { standard: 'SGMII', sgmii_mode: '100_1000' },
        ...(hasCrc ? [{ standard: '1000BASEX', mgt_crc_enabled: true }] : []),
      ].flatMap((options, index) =>
        (paired ? tilesFor(index) : ['A']).map((rocketio_tile) => ({
          devicefamily,
          device,
          physical_interface: 'RocketIO',
          rocketio_tile,
          ...options,
        })),
      ),
    ),
  ]);

const USUAL = wrappersOn((index) => TILES.slice(index, index + 1));
const WRAPPERS = wrappersOn(() => TILES);
const nameOf = (settings) => Object.values(settings).join(' ');
const isUsual = (settings) => USUAL.map(nameOf).includes(nameOf(settings));

testEach(
  sample(
    WRAPPERS.map((settings) => [nameOf(settings), settings]),
    ([, settings]) => isUsual(settings),
  ),
)(
  'every name resolves, and every clock, crossing and pin is constrained: %s',
  async (_, settings) => {
    const { ucf, design } = await generated(settings);
    expect(ucfProblems(ucf, design)).toEqual([]);
    expect(pinProblems(ucf, design)).toEqual([]);
    // Nothing inside the core is named, so its netlist can stand in for its source.
    expect(ucf).not.toMatch(/gig_eth_pcs_pma_core/);
  },
);

testEach(
  sample(
    WRAPPERS.filter(({ standard }) => standard === '1000BASEX'),
    isUsual,
  ),
)(
  'in VHDL, each register and net named is a signal of the VHDL: $devicefamily $physical_interface',
  (settings) => {
    const files = filesOf({ ...settings, designentry: 'VHDL' });
    const vhdl = [...files]
      .flatMap(([path, text]) => (path.endsWith('.vhd') ? [text] : []))
      .join('');
    const ucf = parseUcf(files.get(UCF) ?? '');
    const leaf = (name = '') => name.replace(/^.*\/|_\?+$/g, '');
    expect(ucf('iob')).not.toEqual([]);
    for (const [name] of ucf('iob'))
      expect(vhdl).toMatch(new RegExp(`^ {6,}${leaf(name)} <=`, 'm'));
    for (const [name] of ucf('group')) expect(vhdl).toMatch(new RegExp(`\\b${leaf(name)} +: `));
  },
);

describe('UG155 chapter 12', () => {
  const periodsOf = (settings: Settings) =>
    parseUcf(filesOf(settings).get(UCF) ?? '')('period')
      .map(([, nanoseconds]) => Number(nanoseconds))
      .sort((a, b) => a - b);

  test('the two TBI receive clocks have 16 ns, and half of it from one to the other', () => {
    const settings = { devicefamily: 'spartan3', physical_interface: 'TBI' };
    expect(periodsOf(settings)).toEqual([8, 8, 16, 16]);
    expect(filesOf(settings).get(UCF)).toMatch(/FROM "pma_rx_clk0\w*" TO "pma_rx_clk1\w*" 8 ns;/);
  });

  test.each([
    ['xc2vp7', 16],
    ['xc4vfx60', 16],
    ['xc5vlx50t', 8],
    ['xc5vfx70t', 16],
  ])('the recovered clock of an %s has %i ns', (device, nanoseconds) => {
    const ucf = filesOf({ device, physical_interface: 'RocketIO', standard: 'SGMII' }).get(UCF);
    expect(ucf).toMatch(new RegExp(`PERIOD "rxrecclk\\w*" ${nanoseconds} ns`));
  });
});

test.each([
  ['xc2vp7', 'IBUFGDS'],
  ['xc5vlx50t', 'IBUFDS'],
  ['xc5vfx70t', 'IBUFDS'],
])('the reference clock of an %s enters through an %s', (device, buffer) => {
  const top = filesOf({ device, physical_interface: 'RocketIO' }).get(UCF.replace('.ucf', '.v'));
  expect(top).toMatch(new RegExp(`^ +${buffer} brefclk_pad `, 'm'));
});

test.each([
  ['virtex2', 2, 2],
  ['spartan3a', 2, 2],
  ['virtex4', -6, 2],
  ['virtex5', -6, 2],
])(
  'on %s the TBI window opens %i ns before its clock, and the GMII window %i',
  (devicefamily, tbi, gmii) => {
    const offsets = parseUcf(filesOf({ devicefamily }).get(UCF) ?? '')('offset');
    expect(offsets.map(([, before, valid]) => [Number(before), Number(valid)])).toEqual([
      [tbi, 2],
      [tbi, 2],
      [gmii, 2],
    ]);
  },
);

test('the pin check finds each kind of fault', async () => {
  const { ucf, design } = await generated({ devicefamily: 'virtex4' });
  const faults: [RegExp, string, RegExp][] = [
    [/NET "mdc" IOSTANDARD.*/, '', /mdc has 0 standards/],
    [/(NET "refclk" IOSTANDARD =) \w+/, '$1 LVCMOS25', /no global-clock bank is free for refclk/],
    [/(NET "gmii_tx_er" IOSTANDARD =) \w+/, '$1 LVCMOS25', /bank 6 needs 3.3 V and 2.5 V/],
    [/"W13"/, '"W31"', /W31 is not a known pin/],
    [/NET "pma_tx_clk" SLEW.*/, '', /pma_tx_clk is slow/],
    [/.*FALLING;/, '', /rx_code_group<0> has no offset to pma_rx_clk0 FALLING/],
    [/BEFORE "gmii_tx_clk"/, 'BEFORE "gtx_clk"', /gmii_tx_en is not sampled by gtx_clk/],
  ];
  for (const [original, fault, problem] of faults)
    expect(pinProblems(ucf.replace(original, fault), design).join('\n')).toMatch(problem);
});

test('the check finds each kind of fault', async () => {
  const { ucf, design } = await generated({ devicefamily: 'spartan3', physical_interface: 'TBI' });
  const faults: [RegExp, string, RegExp][] = [
    [/NET "gtx_clk\w*" TNM_NET/, 'NET "gtx_clock" TNM_NET', /no net gtx_clock/],
    [/TIMESPEC.*PERIOD "gtx_clk.*/, '', /no period/],
    [/TIMESPEC.*DATAPATHONLY;/, '', /no limit/],
    [/FROM "(pma_rx_clk0)_domain"/, 'FROM "$1"', /no period/],
    [/FROM "(pma_rx_clk0\w*)" TO "(pma_rx_clk1\w*)"/, 'FROM "$2" TO "$1"', /no path/],
    [/" IOB/, 's" IOB', /no flip-flop/],
    [/" IOSTANDARD/, 's" IOSTANDARD', /no pad/],
    [/PHASE_SHIFT = "-10"/, 'PHASE_SHIFT = "-11"', /no cell/],
  ];
  for (const [original, fault, problem] of faults)
    expect(ucfProblems(ucf.replace(original, fault), design).join('\n')).toMatch(problem);
  expect(() => parseUcf('NET "clk" TNM_NET = "clk"')).toThrow('not a UCF statement');
});
