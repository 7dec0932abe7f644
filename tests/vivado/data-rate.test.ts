/** MaxDataRate=2_5G: the files that it gives, and its bench. */
import { expect, test } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { generateFiles } from '../../generator/project/generate.js';
import { benchOn } from '../simulation/support.js';
import { onlyInFull, testFor } from '../support/full.js';
import { BARE, configure, PARTS, SHARED, topOf } from './support.js';

const FAST = { MaxDataRate: '2_5G' };
const SGMII = { Standard: 'SGMII' };

const filesOf = (transceiver, ...settings) =>
  generateFiles(configure(transceiver, FAST, ...settings));

/** What the Verilog gives to the parameter or pin `name`, as a number. */
function valueIn(verilog, name) {
  const text = new RegExp(`\\.${name} +\\((.*?)\\)`).exec(verilog)[1].replaceAll('_', '');
  const [, base, digits] = /'([bh])(\w+)/.exec(text) ?? [];
  return base === undefined ? Number(text) : BigInt(`0${base === 'h' ? 'x' : 'b'}${digits}`);
}

const SERIES_7 = {
  TXOUTCLKSEL: 0b011n,
  CLKIN1_PERIOD: 8,
  CLKFBOUT_MULT_F: 7.5,
  CLKOUT0_DIVIDE_F: 3,
  CLKOUT1_DIVIDE: 6,
};
const CPLL = { CPLL_FBDIV: 5, CPLL_FBDIV_45: 5, CPLL_REFCLK_DIV: 1 };
const ULTRASCALE = { ...CPLL, TX_PROGDIV_CFG: 10 };
const PLUS = { ...ULTRASCALE, RXCDR_CFG2: 0x259n, RXCDR_CFG2_GEN2: 0x259n };

test.for([
  ['GTXE2', { ...SERIES_7, ...CPLL, RXCDR_CFG: 0x03000023ff10200020n }],
  ['GTHE2', { ...SERIES_7, ...CPLL, RXCDR_CFG: 0x2007fe1000c2200018n }],
  ['GTPE2', { ...SERIES_7, PLL0_FBDIV: 5, PLL0_FBDIV_45: 5, RXCDR_CFG: 0x107fe206001041010n }],
  ['GTHE3', { ...ULTRASCALE, RXCDR_CFG2: 0x756n }],
  ['GTHE4', PLUS],
  ['GTYE4', PLUS],
])('%s is set up for 3.125 Gb/s', ([transceiver, own]) => {
  const verilog = filesOf(transceiver, SHARED).get('pcs.v');
  const expected = { RXOUT_DIV: 2, TXOUT_DIV: 2, ...own };
  const found = Object.keys(expected).map((name) => [name, valueIn(verilog, name)]);
  expect(Object.fromEntries(found)).toEqual(expected);
});

test.each([
  [156.25, [5, 4, 1]],
  [250, [5, 5, 2]],
  [312.5, [2, 5, 1]],
])('a reference of %f MHz takes the dividers %j', (RefClkRate, dividers) => {
  const verilog = filesOf('GTHE4', { RefClkRate }).get('pcs.v');
  expect(Object.keys(CPLL).map((name) => valueIn(verilog, name))).toEqual(dividers);
});

test.each([
  [{}, []],
  [SGMII, ['speed_is_10_100', 'speed_is_100']],
])('with %j, the ports are those of 1G without %j', (settings, absent) => {
  const ports = (...rate) =>
    portsOf(topOf('GTXE2', settings, ...rate)).map(({ name, direction, width }) => [
      name,
      direction,
      width,
    ]);
  expect(ports(FAST)).toEqual(ports().filter(([name]) => !absent.includes(name)));
});

test.each([
  [{}, /BASEX_TIMER += 10'd793;/, 'counts to 793, which is 10.4 ms'],
  [SGMII, /SGMII_TIMER += 10'd125;/, 'counts to 125, which is 1.6 ms'],
])('with %j, the link timer lasts as long as at 1G', (settings, constant, sentence) => {
  const files = filesOf('GTXE2', settings);
  expect(files.get('pcs.v')).toMatch(constant);
  expect(files.get('pcs/README.md')).toContain(sentence);
});

test('the constraints follow the rate, and txoutclk has 125 MHz on 7-series', () => {
  // The fabric buffer of SGMII brings a crossing with a limit.
  const files = filesOf('GTXE2', SGMII);
  const lines = `${files.get('pcs/pcs.xdc')}${files.get('pcs/pcs_clocks.xdc')}`;
  const clocks = [...lines.matchAll(/-period (\S+) \[get_\w+ (?:\S+\/)?(\w+)\]/g)];
  expect(Object.fromEntries(clocks.map(([, period, at]) => [at, Number(period)]))).toMatchObject({
    gtrefclk: 8,
    TXOUTCLK: 8,
    RXOUTCLK: 6.4,
    userclk: 6.4,
    userclk2: 3.2,
    rxuserclk2: 6.4,
  });
  expect(new Set(lines.match(/(?<=set_max_delay )\S+/g))).toEqual(new Set(['3.2', '2.4']));
});

test.each(Object.keys(PARTS))('the data sheet of %s says what is inferred', (transceiver) => {
  const sheet = filesOf(transceiver, SGMII).get('pcs/README.md');
  expect(sheet).toContain(`the settings of the ${transceiver} are inferred`);
  expect(sheet).toContain('| `userclk2` | input | 312.5 MHz |');
  expect(sheet).toContain('| 2500 Mb/s |');
  expect(sheet).not.toMatch(/1\.25 Gb|62\.5 MHz|\| 100 Mb/);
  expect(generateFiles(configure(transceiver)).get('pcs/README.md')).not.toContain('inferred');
});

testFor([
  ['GTPE2', { ...SGMII, ...BARE, ...SHARED }],
  ...onlyInFull([
    ['GTXE2', { pinout: '15.0' }],
    ['GTHE2', { ...SGMII, SGMII_PHY_Mode: true, TransceiverControl: true }],
    ['GTHE3', { ...SGMII, SGMII_Mode: '100_1000', RefClkRate: 250, DrpClkRate: 6.25 }],
    ['GTHE4', { ...SGMII, ...SHARED, RefClkRate: 156.25, DrpClkRate: 156.25 }],
    ['GTYE4', { Management_Interface: false, TransceiverControl: true, RefClkRate: 312.5 }],
  ]),
])('%s with %o passes its bench at 2500 Mb/s', async ([transceiver, settings]) => {
  const result = await benchOn(filesOf(transceiver, settings));
  expect(result).toMatchObject({ ok: true });
  expect(JSON.stringify(result)).toMatch(/2500 Mb\/s: 4 frames.*cable is out.*2500 Mb\/s/);
});

test('the bench fails if the transceiver keeps the dividers of 1G', async () => {
  const files = filesOf('GTXE2', BARE);
  const slow = files
    .get('pcs.v')
    .replace(/(?<=\.CPLL_FBDIV +\()5/, '4')
    .replace(/(?<=\.[RT]XOUT_DIV +\()2/g, '4');
  expect(JSON.stringify(await benchOn(files.set('pcs.v', slow)))).toMatch(/wrong frequency/);
});
