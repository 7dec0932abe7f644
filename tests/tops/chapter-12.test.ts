/** The constraints that UG155 chapter 12 lists for each target, with its names and values. */
import { expect, test } from 'vitest';
import { FAMILIES } from '../../generator/devices/index.js';
import { constraintFiles } from '../../generator/project/toolchains/index.js';
import { elaborateProject } from '../../generator/project/design.js';
import { configure, TARGETS } from './targets.js';

/** The statements of the UCF, without quotes or comments. */
function ucfOf(...settings) {
  const files = constraintFiles(elaborateProject(configure(...settings)));
  return files
    .get('pcs/example_design/pcs_example_design.ucf')
    .replace(/#.*|"/g, '')
    .split(';')
    .map((statement) => statement.trim().replace(/\s+/g, ' '));
}

/** Each period in ns, by the net that it is on. */
function periodsOf(ucf) {
  return Object.fromEntries(
    ucf.flatMap((statement) => {
      const [, group, ns] = /PERIOD (\S+) (\S+) ns/.exec(statement) ?? [];
      const net = ucf.find((each) => each.endsWith(`TNM_NET = ${group}`))?.split(' ')[1];
      return group === undefined ? [] : [[net, Number(ns)]];
    }),
  );
}

const SGMII = { standard: 'SGMII' };
const ROCKETIO = 'core_wrapper/rocketio';

test.for([
  ['virtex2', {}, { gtx_clk: 8, pma_rx_clk0: 16, pma_rx_clk1: 16, gmii_tx_clk: 8 }],
  ['virtex5', SGMII, { gtx_clk: 8, pma_rx_clk0: 16, refclk: 5 }],
  ['MGT', {}, { brefclk_ibufg: 16, [`${ROCKETIO}/rxrecclk`]: 16, gmii_tx_clk: 8 }],
  ['GT11', SGMII, { txoutclk: 8, dclk: 20, [`${ROCKETIO}/rxrecclk10`]: 16 }],
  ['GTP', SGMII, { clkin: 8, refclkout: 8, [`${ROCKETIO}/rxrecclk0`]: 8 }],
  ['GTX', SGMII, { clkin: 8, refclkout: 8, [`${ROCKETIO}/rxrecclk0`]: 16 }],
])('the periods of %s', ([name, settings, periods]) => {
  expect(periodsOf(ucfOf(TARGETS[name], settings))).toEqual(periods);
});

const dcm = (path, shift) =>
  ['CLKOUT_PHASE_SHIFT = FIXED', `PHASE_SHIFT = ${shift}`, 'DESKEW_ADJUST = 0'].map(
    (setting) => `INST ${path} ${setting}`,
  );

const taps = (attribute, clock, data) => [
  `INST core_wrapper/delay_pma_rx_clk ${attribute} = ${clock}`,
  `INST core_wrapper/tbi_rx_data_bus[9].delay_tbi_rx_data ${attribute} = 0`,
  ...['delay_gmii_tx_en', 'delay_gmii_tx_er', 'gmii_data_bus[7].delay_gmii_txd'].map(
    (path) => `INST ${path} ${attribute} = ${data}`,
  ),
];

const IOB_REGISTERS =
  `core_wrapper/tx_code_group_reg_? core_wrapper/ewrap_reg core_wrapper/en_cdet_reg
  core_wrapper/rx_code_group0_reg_? core_wrapper/rx_code_group1_reg_? gmii_txd_int_? gmii_tx_en_int
  gmii_tx_er_int gmii_rxd_obuf_? gmii_rx_dv_obuf gmii_rx_er_obuf`.split(/\s+/);

const LVTTL_PINS =
  `tx_code_group<*> pma_tx_clk rx_code_group<*> pma_rx_clk0 pma_rx_clk1 loc_ref ewrap
  en_cdet gmii_txd<*> gmii_tx_en gmii_tx_er gmii_rxd<*> gmii_rx_dv gmii_rx_er gmii_tx_clk
  gmii_rx_clk`.split(/\s+/);

test.for([
  [
    'virtex2',
    [
      ...IOB_REGISTERS.map((path) => `INST ${path} IOB = TRUE`),
      ...LVTTL_PINS.map((pin) => `NET ${pin} IOSTANDARD = LVTTL`),
    ],
  ],
  [
    'spartan3a',
    [
      ...dcm('core_wrapper/tbi_rx_clk0_dcm', -10),
      ...dcm('core_wrapper/tbi_rx_clk1_dcm', -10),
      ...dcm('gmii_tx_dcm', -20),
    ],
  ],
  ['virtex4', taps('IOBDELAY_VALUE', 40, 53)],
  ['virtex5', taps('IDELAY_VALUE', 63, 33)],
  [
    'MGT',
    [
      ...[
        'TX_CRC_USE = FALSE',
        'RX_CRC_USE = FALSE',
        'REF_CLK_V_SEL = 1',
        'TERMINATION_IMP = 50',
        'TX_DIFF_CTRL = 500',
        'TX_PREEMPHASIS = 0',
        'LOC = GT_X0Y1',
      ].map((setting) => `INST ${ROCKETIO}/mgt ${setting}`),
      `INST ${ROCKETIO}/serdes_alignment LOC = SLICE_X15Y72`,
    ],
  ],
  [
    'GT11',
    [
      `INST ${ROCKETIO}/GT11_1000X_A LOC = GT11_X0Y5`,
      `INST ${ROCKETIO}/GT11_1000X_B LOC = GT11_X0Y4`,
      'INST GT11CLK_MGT_INST LOC = GT11CLK_X0Y3',
      ...Object.entries({
        brefclk_p: 'F26',
        rxp0: 'J26',
        txn0: 'N26',
        rxn1: 'V26',
        txp1: 'P26',
      }).map(([port, pin]) => `NET ${port} LOC = ${pin}`),
    ],
  ],
])('the I/O, tuning and placement of %s', ([name, statements]) => {
  expect(ucfOf(TARGETS[name])).toEqual(expect.arrayContaining(statements));
});

test('the UCF does not undo the CRC option', () => {
  expect(ucfOf(TARGETS.MGT, { mgt_crc_enabled: true })).toContain(
    `INST ${ROCKETIO}/mgt TX_CRC_USE = TRUE`,
  );
});

const locationsOf = (...settings) =>
  ucfOf(...settings).filter((each) => / (LOC|RANGE) =/.test(each));

test.for([
  ['MGT', { device: 'xc2vp30' }],
  ['GT11', { device: 'xc4vfx40', package: 'ff672' }],
  ['GT11', { package: 'ff1152' }],
  ['GTP', { package: 'ff665' }],
  ['GTP', { device: 'xc5vlx110t', package: 'ff1136' }],
  ['GTX', {}],
  ['virtex4', { device: 'xc4vlx25', package: 'ff668' }],
  ['spartan3', {}],
])('%s %j has no known location, so none is written', ([name, part]) => {
  expect(locationsOf(TARGETS[name], part, SGMII)).toEqual([]);
});

test('every known location reaches the UCF of its part', () => {
  for (const { name, placements, transceivers } of FAMILIES) {
    for (const { device, pins = {}, sites = {}, regions = {}, ...part } of placements) {
      const hasTransceiver = transceivers.some(({ devices }) => devices.test(device));
      const settings = hasTransceiver ? { physical_interface: 'RocketIO', ...SGMII } : {};
      const written = locationsOf({ devicefamily: name, device }, part, settings);
      for (const [object, location] of Object.entries({ ...pins, ...sites }))
        expect(written).toContainEqual(
          expect.stringMatching(new RegExp(`\\b${object}(<\\d>)? LOC = ${location}$`)),
        );
      for (const range of Object.values(regions).flat())
        expect(written).toContainEqual(expect.stringContaining(`RANGE = ${range}`));
    }
  }
});
