import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../generator/options/errors.js';
import { refusal } from './support.js';
import {
  configurationIn,
  coresIn,
  FORMS,
  json,
  jsonDesign,
  KINTEX,
  tcl,
  xcix,
  xml,
  xmlDesign,
} from './vivado-files.js';

const options = {
  Standard: 'SGMII',
  Management_Interface: 'FALSE',
  SupportLevel: 'Include_Shared_Logic_in_Core',
  DrpClkRate: '50.0',
};

const MEANING = {
  componentName: 'eth',
  version: '16.1',
  standard: 'SGMII',
  physicalInterface: 'RocketIO',
  managementInterface: false,
  autoNegotiation: true,
  sharedLogic: true,
  family: 'kintex7',
  device: 'xc7k160t',
  package: 'ffg676',
  speedGrade: '-2',
};

const MIB = 1024 * 1024;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const SAVED_AS = {
  'UTF-8': (text: string) => text,
  'text with a byte-order mark': (text: string) => `\ufeff${text}`,
  'bytes with a byte-order mark': (text: string) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text: string) => utf16(`\ufeff${text}`),
  'UTF-16, big-endian and unmarked': (text: string) => utf16(text).swap16(),
  CRLF: (text: string) => text.replaceAll('\n', '\r\n'),
  CR: (text: string) => text.replaceAll('\n', '\r'),
  'lower case': (text: string) => text.toLowerCase(),
  'upper case': (text: string) => text.toUpperCase().replace(/\bETH\b/g, 'eth'),
};

describe.each(Object.entries(FORMS))('%s', (_, write) => {
  test.each(Object.entries(SAVED_AS))('is read as %s, with its line numbers', (_, save) => {
    expect(configurationIn(save(write({ options })))).toMatchObject(MEANING);
    const wrong = save(write({ options: { ...options, SupportLevel: 'Inside' } }));
    expect(refusal(() => coresIn(wrong))).toMatch(/^f:8: 'Inside' is not valid for SupportLevel/i);
  });

  test("another core's file is refused by name", () => {
    expect(refusal(() => coresIn(write({ core: 'gig_ethernet_pcs_pma_x' })))).toMatch(
      /^f:4: .* another core, 'gig_ethernet_pcs_pma_x'/,
    );
  });

  test('an unknown key is refused, and a flag mends a value', () => {
    expect(refusal(() => coresIn(write({ options: { GTinExx: 'true' } })))).toMatch(
      /^f:6: unknown option 'gtinexx'\n.*'GTinEx'/,
    );
    const file = write({ options: { Standard: 'QSGMII' } });
    expect(configurationIn(file, { STANDARD: 'both' }).standard).toBe('Both');
  });

  test('a file over 16 MiB is refused', () => {
    expect(refusal(() => coresIn(write().padEnd(16 * MIB + 1)))).toMatch(/^f: .* than 16 MiB/);
  });

  test('any damage gives a result or a clear error', () => {
    const bytes = [...Buffer.from(write({ options }))];
    const edit = fc.tuple(fc.nat(bytes.length), fc.nat(9), fc.constantFrom(...'{}[]<>"$\\&\n; '));
    const check = (edits) => {
      const damaged = [...bytes];
      for (const [at, removed, added] of edits) damaged.splice(at, removed, added.charCodeAt(0));
      try {
        coresIn(Uint8Array.from(damaged));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^f(:\d+)?: [ -~]{10,300}\n {2}fix: [ -~]{8,600}$/);
      }
    };
    const numRuns = process.env.PCSGEN_FULL === '1' ? 20_000 : 200;
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), check), {
      seed: 47,
      numRuns,
    });
  });
});

describe('an .xci file', () => {
  test.each([xml, json])('gives the whole part and the language', (write) => {
    const project = {
      ARCHITECTURE: 'zynquplus',
      DEVICE: 'xczu9eg',
      PACKAGE: 'ffvb1156',
      SPEEDGRADE: '-2L',
      TEMPERATURE_GRADE: 'E',
      SILICON_REVISION: 'es1',
      PREFHDL: 'VHDL',
      BOARD: '',
    };
    expect(configurationIn(write({ project, options: { GT_Location: '' } }))).toMatchObject({
      family: 'zynquplus',
      speedGrade: '-2l-e-es1',
      language: 'vhdl',
      gtLocation: undefined,
    });
    const older = write({ project: { ...KINTEX, TEMPERATURE_GRADE: 'C' } });
    expect(configurationIn(older).speedGrade).toBe('-2');
  });

  test("in Vivado's cache has the module's name among its options", () => {
    const file = xml({ name: '50b043efe6d30240', options: { Component_Name: 'uplink' } });
    expect(configurationIn(file).componentName).toBe('uplink');
  });

  test("of ISE's core has that core's ports", () => {
    const file = xml({ core: 'gig_eth_pcs_pma', version: '11.4' });
    expect(configurationIn(file)).toMatchObject({ version: '11.4', physicalInterface: 'TBI' });
  });

  test.each([
    [xml().replace('\n', '\n<!DOCTYPE d [<!ENTITY a "b">]>\n'), /^f:2: .* entities are not read/],
    [xml({ name: '&secret;' }), /^f:3: the XML is not well formed: invalid character entity/],
    [xml().slice(0, 300), /^f:\d: the XML is not well formed/],
    ['<a>'.repeat(1e5), /^f:1: .* more than 64 levels deep/],
    ['<spirit:component/>', /^f: this is XML, but no .xci file/],
    [json().slice(0, 100), /^f:3: the JSON is not well formed/],
    [`{"a":${'['.repeat(1e5)}`, /^f:1: .* more than 64 levels deep/],
    ['['.repeat(1e5), /^f:1: .* more than 64 levels deep/],
    ['{"design": {}}', /^f: this is JSON, but no .xci file/],
    [xml({ project: {} }), /^f: no part is named.*\n.*--device/],
  ])('is refused: %#', (content, message) => {
    expect(refusal(() => coresIn(content))).toMatch(message);
  });
});

describe.each([jsonDesign, xmlDesign])('a .bd file: %o', (write) => {
  test.each(Object.entries(SAVED_AS))('is read as %s', (_, save) => {
    const design = write({
      mac: { core: 'tri_mode_ethernet_mac', options: { MAC_Speed: '1000' } },
      'port/phy': { name: 'eth', options },
    });
    expect(coresIn(save(design))).toMatchObject([{ configuration: MEANING }]);
  });

  test('gives each cell its own options, and its path for want of a module name', () => {
    const design = write({ 'left/phy': { options }, 'a/b/phy': { version: '15.2' }, third: {} });
    expect(coresIn(design).map(({ configuration }) => configuration)).toMatchObject([
      { componentName: 'left_phy', standard: 'SGMII', version: '16.1' },
      { componentName: 'a_b_phy', standard: '1000BASEX', version: '15.2' },
      { componentName: 'third', standard: '1000BASEX' },
    ]);
  });

  test("takes what it leaves out from the board's interfaces, with a note", () => {
    const read = (options) => coresIn(write({ phy: { options } }, 'xcku040-ffva1156-2-e'))[0];
    const tied = {
      ETHERNET_BOARD_INTERFACE: 'sgmii_lvds',
      DIFFCLK_BOARD_INTERFACE: 'sgmii_phyclk',
      MDIO_BOARD_INTERFACE: 'mdio_mdc',
    };
    expect(read(tied).configuration).toMatchObject({
      standard: 'SGMII',
      physicalInterface: 'LVDS',
      sharedLogic: true,
      lvdsReferenceMhz: 625,
      externalMdio: true,
    });
    expect(read(tied).notices.join()).toContain("'sgmii_lvds' is taken to mean Standard=SGMII");
    expect(read({ ...tied, LvdsRefClk: '125' }).configuration.lvdsReferenceMhz).toBe(125);
    expect(read({ ETHERNET_BOARD_INTERFACE: 'sfp' }).notices.join()).toContain(
      "'sfp' may set options",
    );
  });

  test('is refused at the line of a wrong value', () => {
    const design = write({ phy: { options: { Standard: 'QSGMII' } } });
    const line = design.split('\n').findIndex((text) => text.includes('QSGMII')) + 1;
    expect(refusal(() => coresIn(design))).toContain(`f:${line}: 'QSGMII' is not valid`);
  });

  test.each([
    [
      write({ eth: { core: 'axi_ethernet' } }),
      /^f:\d+: .* another core, 'axi_ethernet'.*\n.*bd_\*\.bd/,
    ],
    [write({}), /^f: the block design creates no gig_ethernet_pcs_pma/],
    [write({ phy: {} }, ''), /no part is named.*\n.*--device/],
    [write({ phy: {} }).slice(0, -30), /^f:\d+: the \w+ is not well formed/],
  ])('is refused: %#', (content, message) => {
    expect(refusal(() => coresIn(content))).toMatch(message);
  });
});

test('a Git LFS pointer is named as one', () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`;
  for (const save of [SAVED_AS['UTF-8'], SAVED_AS.CRLF, SAVED_AS['UTF-16']])
    expect(refusal(() => coresIn(save(pointer)))).toMatch(
      /^f: this is a Git LFS pointer.*\n.*git lfs pull/,
    );
});

describe('an .xcix file', () => {
  test.each([0, 1])('is read whatever else it holds, at compression level %i', (level) => {
    const archive = zipSync({
      'eth/eth.dcp': [Buffer.alloc(17 * MIB), { level }],
      ...unzipSync(xcix(xml({ options }))),
    });
    expect(configurationIn(archive)).toMatchObject(MEANING);
  });

  test.each([xml, json])('is read through the .xci that its index names', (write) => {
    expect(configurationIn(xcix(utf16(write({ options }))))).toMatchObject(MEANING);
    expect(refusal(() => coresIn(xcix(write({ options: { Standard: 'X' } }))))).toMatch(
      /^f\/eth\/eth.xci:6: 'X' is not valid/,
    );
  });

  test('with an .xci over 16 MiB is refused, even if the archive hides its size', () => {
    const archive = Buffer.from(xcix(Buffer.alloc(16 * MIB + 1, ' ')));
    const message = /^f\/eth\/eth.xci: the file is larger than 16 MiB/;
    expect(refusal(() => coresIn(archive))).toMatch(message);
    const size = Buffer.from([1, 0, 0, 1]);
    for (let at = archive.indexOf(size); at >= 0; at = archive.indexOf(size))
      archive.writeUInt32LE(900, at);
    expect(refusal(() => coresIn(archive))).toMatch(message);
  });

  test.each([
    [xcix(xml()).subarray(0, 300), /^f: the zip archive is damaged/],
    [zipSync({}), /no .xcix file: it has no cc.xml/],
    [
      xcix(xml(), { 'cc.xml': Buffer.from('<a><CoreFile>../b.xci</CoreFile></a>') }),
      /^f\/cc.xml:1: .* '..\/b.xci'/,
    ],
    [xcix(xcix(xml())), /^f\/eth\/eth.xci: the file is not text/],
  ])('is refused: %#', (content, message) => {
    expect(refusal(() => coresIn(content))).toMatch(message);
  });
});

test('an XCO file that mentions Tcl is still one', () => {
  const xco = `# ${tcl().split('\n')[3]}\nSET note = set_property x\nCSET component_name=create_ip\n`;
  expect(configurationIn(xco)).toMatchObject({ componentName: 'create_ip', version: '9.1' });
});

test("a script keeps its transceiver when a flag asks for ISE's ports", () => {
  expect(configurationIn(tcl(), { pinout: '11.5' }).physicalInterface).toBe('RocketIO');
});
