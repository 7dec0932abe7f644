import { expect, test } from 'vitest';
import { FAMILIES, familyOfDevice, transceiverOf } from '../../generator/devices/index.js';
import { DEVICES } from '../../generator/devices/parts.js';
import { transceiverKindOf } from '../../generator/devices/families/ultrascale.js';
import { targetOf } from '../../generator/devices/target.js';
import { refuseTransceiverType } from '../../generator/options/part-notices.js';
import { vivadoPart } from '../../generator/project/toolchains/vivado/part.js';
import { open, refusal } from './support.js';

const SERIAL = 'CSET physical_interface=Transceiver';

test.each([
  ['qvirtex4', 'xq4vfx60', 'virtex4'],
  ['qrvirtex4', 'xqr4vsx55', 'virtex4'],
  ['qvirtex5', 'xq5vfx70t', 'virtex5'],
  ['qrvirtex5', 'xqr5vfx130', 'virtex5'],
  ['spartan3a', 'xc3s700an', 'spartan3an'],
  ['Spartan3A and Spartan3AN', 'xc3s700an', 'spartan3an'],
  ['Spartan3A and Spartan3AN', 'xc3s700a', 'spartan3a'],
  ['Automotive Spartan-3A DSP', 'xa3sd1800a', 'spartan3adsp'],
  ['Space-Grade Virtex-4QV', 'xqr4vfx60', 'virtex4'],
  ['QPro Virtex4 Hi-Rel', 'xq4vlx25', 'virtex4'],
  ['Defense-Grade Virtex-5Q', 'xq5vlx85', 'virtex5'],
  ['Defense-Grade Spartan-6Q Lower Power', 'xq6slx75l', 'spartan6'],
  ['Virtex6 Lower Power', 'xc6vlx240tl', 'virtex6'],
  ['Kintex7 Low Voltage', 'xc7k325tl', 'kintex7'],
  ['Automotive Zynq', 'xa7z020', 'zynq'],
  ['kintexuplus', 'xcau15p', 'kintexuplus'],
  ['Artix UltraScale+', 'xcau25p', 'kintexuplus'],
  ['virtexuplushbm', 'xcvu37p', 'virtexuplusHBM'],
  ['virtexuplusHBMes1', 'xcvu37p', 'virtexuplusHBM'],
  ['virtexuplus', 'xcu280', 'virtexuplusHBM'],
  ['virtexuplus58g', 'xcvu29p', 'virtexuplus'],
  ['zynquplusRFSOC', 'xczu28dr', 'zynquplus'],
  ['Zynq UltraScale+ MPSoC', 'xck26', 'zynquplus'],
  ['qrkintexu', 'xqrku060', 'kintexu'],
])('%s with %s is %s', (title, device, family) => {
  const { configuration, notices } = open(`SET devicefamily = ${title}\nSET device = ${device}`);
  expect(configuration).toMatchObject({ family, device });
  expect(notices.join()).not.toContain(device);
});

test.each(FAMILIES.filter(({ name }) => name !== 'generic'))('$title may go by that', (family) => {
  expect(open(`SET devicefamily = ${family.title}`).configuration.family).toBe(family.name);
});

test('every listed device is accepted as it stands, and has a family', () => {
  for (const device of DEVICES.keys()) {
    const { configuration } = open(`SET device = ${device}`);
    expect(configuration).toMatchObject({ device, family: familyOfDevice(device)?.name });
  }
});

// From the families' overview data sheets.
test.each([
  ['xc2vpx20', 'GT10'],
  ['xq4vfx60', 'GT11'],
  ['xc5vsx50t', 'GTP_DUAL'],
  ['xc5vtx240t', 'GTX_DUAL'],
  ['xa6slx45t', 'GTPA1'],
  ['xc6vhx255t', 'GTXE1'],
  ['xc7z015', 'GTPE2'],
  ['xc7z045', 'GTXE2'],
  ['xc7vx485t', 'GTXE2'],
  ['xc7vx690t', 'GTHE2'],
])('%s has the %s', (device, kind) => {
  expect(DEVICES.get(device)?.transceiver).toBe(kind);
});

test('the table picks the wrapper where the name does not tell', () => {
  expect(transceiverOf(familyOfDevice('xqr5vfx130'), 'xqr5vfx130')?.name).toBe('GTX');
});

test.each([
  ['xc6slx45', 'xc6slx45 has no transceiver'],
  ['xc7z020clg484-1', 'xc7z020 has no transceiver'],
  ['xc6vlx760', 'xc6vlx760 has no transceiver'],
  ['xc7s50', 'xc7s50 has no transceiver'],
  ['xc7a35t-csg324', 'xc7a35t has no transceiver pins in the csg324 package'],
  ['xc5vlx5t', 'xc5vlx5t is not a known Virtex-5 device. The nearest is xc5vlx50t.'],
  ['xc7k325', 'The nearest is xc7k325t.'],
  ['xczu3eg-sbva484-1-e', 'xczu3eg has no transceiver'],
  ['xczu8eg-ffvb1156-2-e', 'xczu8eg is not a known Zynq UltraScale+ device'],
])('%s gets a core, and a note', (device, note) => {
  expect(open(SERIAL, { device }).notices).toContainEqual(expect.stringContaining(note));
});

test.each([
  [SERIAL, { device: 'xc7a35t-csg325' }],
  [SERIAL, { device: 'xc7z999', devicefamily: 'generic' }],
  ['CSET physical_interface=TBI', { device: 'xc7z020' }],
])('%s with %j gets no note on the part', (xco, flags) => {
  expect(open(xco, flags).notices.join()).not.toContain('xc7');
});

test.each([
  ['xc5vl50t', /did you mean 'xc5vlx50t'/],
  ['xc5vlx51', /not a known device.*\n.*did you mean 'xc5vlx50'/],
  ['xc2vpx20', /GT10 transceiver, for which there is no wrapper/],
  ['xcvc1902-vsva2197-2MP-e-S', /Versal is not supported/],
  ['xcve2302', /Versal is not supported/],
])('%s is refused', (device, message) => {
  expect(refusal(() => open(SERIAL, { device }))).toMatch(message);
});

const targetFor = (device) => targetOf(open(SERIAL, { device }).configuration);

test.each([
  ['xck26-sfvc784-2LV-c', 'zynquplus'],
  ['xcau15p-ffvb676-2-e', 'kintexuplus'],
  ['xcvu37p-fsvh2892-2L-e', 'virtexuplusHBM'],
  ['xczu9eg-ffvb1156-2L-e-es1', 'zynquplus'],
  ['xczu48dr-fsvg1517-2LVI-i', 'zynquplus'],
  ['xazu3eg-sfvc784-1Q-q', 'zynquplus'],
  ['xqku040-rfa1156-1M-m', 'kintexu'],
  ['xcvu095-ffva2104-2-e', 'virtexu'],
  ['xcvu9p_CIV-flga2104-2L-e', 'virtexuplus'],
  ['xcu250-figd2104-2L-e', 'virtexuplus'],
  ['xcvu99p-flga2104-2-e', 'virtexuplus'],
  ['xc7k325tffg900-2', 'kintex7'],
  ['xc7a35ticsg324-1L', 'artix7'],
  ['xc7s50csga324-1IL', 'spartan7'],
  ['xa7z020clg484-1Q', 'zynq'],
  ['xc7vh580thcg1155-2G', 'virtex7'],
])('%s is of %s in any letter case, and goes back to Vivado as it came', (code, family) => {
  for (const spelling of [code, code.toUpperCase()]) {
    const target = targetFor(spelling);
    expect([target.family.name, vivadoPart(target.part)]).toEqual([family, code]);
  }
});

test.each([
  ['XCZU9EG-2FFVB1156E', 'xczu9eg-ffvb1156-2-e'],
  ['XCVU9P-L2FLGA2104E', 'xcvu9p-flga2104-2L-e'],
  ['xczu9egffvb1156-2-i', 'xczu9eg-ffvb1156-2-i'],
  ['xczu9eg-ffvb1156-2', 'xczu9eg-ffvb1156-2-e'],
  ['xcku040-ffva1156-1', 'xcku040-ffva1156-1-c'],
  ['xcku5p-ffvb676-1L', 'xcku5p-ffvb676-1L-i'],
])('Vivado knows %s as %s', (code, part) => {
  expect(vivadoPart(targetFor(code).part)).toBe(part);
});

// From the families' overview data sheets.
test.each([
  ['xcku040', 'GTH', 'GTHE3', undefined],
  ['xcku040', 'GTY', 'GTHE3', /xcku040 has no GTY/],
  ['xcvu095', 'GTY', 'GTYE3', /GTYE3, is not supported/],
  ['xcau15p', 'GTH', 'GTHE4', undefined],
  ['xcau25p', 'GTH', 'GTYE4', undefined],
  ['xcku15p', 'GTH', 'GTHE4', undefined],
  ['xcku15p', 'GTY', 'GTYE4', undefined],
  ['xck26', 'GTH', 'GTHE4', undefined],
  ['xczu99dr', 'GTH', 'GTYE4', undefined],
  ['xczu3eg', 'GTH', undefined, /xczu3eg has no transceiver/],
])('%s with GT_Type %s takes %s', (device, type, kind, cause) => {
  const target = targetFor(device);
  expect(transceiverKindOf(target.family, device, type)).toBe(kind);
  expect(refuseTransceiverType(target, type)?.[0]).toEqual(cause && expect.stringMatching(cause));
});
