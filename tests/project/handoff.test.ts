import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { generate } from '../../generator/project/index.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { workspace } from '../support/workspace.js';

const ROCKETIO = { physical_interface: 'RocketIO' };
const CASES = {
  plain: {},
  bare: { management_interface: false, devicefamily: 'spartan3', designentry: 'VHDL' },
  both: { ...ROCKETIO, standard: 'Both', rocketio_tile: 'Both' },
  phy: {
    ...ROCKETIO,
    standard: 'SGMII',
    sgmii_phy_mode: true,
    pinout: '11.5',
    device: 'xc7z020',
  },
};
const outputs = Object.fromEntries(
  Object.entries(CASES).map(([name, options]) => [
    name,
    generate({ ...options, component_name: name }),
  ]),
);
const fileOf = (name: string, file: string) => String(outputs[name].get(`${name}/${file}`));

describe('the C header', () => {
  // From UG155 tables 9-3, 9-4, 9-6, 9-23 and 9-35.
  const expected = {
    PLAIN_REG_CONTROL: 0,
    PLAIN_REG_CONTROL_RESET: 0x1540,
    PLAIN_SOFT_RESET_MASK: 0x8000,
    PLAIN_ISOLATE_MASK: 0x0400,
    PLAIN_LINK_STATUS_SHIFT: 2,
    PLAIN_ADV_PAUSE_MASK: 0x0180,
    PLAIN_REG_AN_INTERRUPT_CONTROL: 16,
    BOTH_REG_AN_ADVERTISEMENT_RESET_1000BASEX: 0x01a0,
    BOTH_REG_AN_ADVERTISEMENT_RESET_SGMII: 0x0001,
    BOTH_LP_PHY_SPEED_MASK: 0x0c00,
    BOTH_REG_STANDARD_SELECTION: 17,
    PHY_ADV_PHY_SPEED_SHIFT: 10,
    PHY_HAS_MDIO: 1,
    BARE_HAS_MDIO: 0,
  };

  test.each([
    ['cc', 'c', 'c89'],
    ['c++', 'c++', 'c++11'],
  ])('of four cores compiles in one program with %s', async (compiler, language, standard) => {
    const headers = Object.keys(CASES).map((name) => [`${name}.h`, fileOf(name, `${name}_regs.h`)]);
    const program = [
      '#include <stdio.h>',
      ...[...headers, ...headers].map(([file]) => `#include "${file}"`),
      'int main(void) {',
      ...Object.keys(expected).map((macro) => `printf("%u\\n", (unsigned)${macro});`),
      'return 0; }\n',
    ].join('\n');
    const cwd = workspace({ ...Object.fromEntries(headers), 'main.c': program });
    const flags = ['-x', language, `-std=${standard}`, '-pedantic', '-Wall', '-Wextra', '-Werror'];
    await runOrThrow(compiler, [...flags, 'main.c', '-o', 'main'], { cwd });
    const printed = await runOrThrow('./main', [], { cwd });
    expect(printed.trim().split('\n').map(Number)).toEqual(Object.values(expected));
  });
});

describe('the data sheet', () => {
  test.each(['plain', 'both', 'phy'])('of %s lists the ports that Yosys finds', async (name) => {
    const cwd = workspace({ 'core.v': String(outputs[name].get(`${name}.v`)) });
    const log = await runOrThrow('yosys', ['-q', '-p', 'read_verilog -lib core.v; write_json'], {
      cwd,
    });
    const ports = Object.entries(JSON.parse(log).modules[name].ports).map(
      ([port, { direction, bits }]) =>
        `${port}${bits.length > 1 ? `[${bits.length - 1}:0]` : ''} ${direction}`,
    );
    const [own] = fileOf(name, 'README.md').split('## Ports of');
    const rows = own.matchAll(/^\| `(.+?)` \| (input|output) \|/gm);
    // Yosys does not tell a one-bit vector from a scalar.
    expect(
      [...rows].map(([, port, direction]) => `${port.replace('[0:0]', '')} ${direction}`).sort(),
    ).toEqual(ports.sort());
  });

  test.each(Object.keys(CASES))('of %s names only files that exist', (name) => {
    const sheet = fileOf(name, 'README.md');
    const table = sheet.slice(sheet.indexOf('## Files'), sheet.indexOf('## Options'));
    const named = [...table.matchAll(/^\| `(.+?)`/gm)].map(([, path]) => posix.join(name, path));
    const paths = [...outputs[name].keys()];
    expect(named.length).toBeGreaterThan(5);
    expect(named.filter((start) => !paths.some((path) => path.startsWith(start)))).toEqual([]);
    expect(sheet).not.toMatch(/undefined|\[object|\n\n\n/);
  });

  test('holds what its configuration has, and nothing else', () => {
    const [plain, bare, both, phy] = Object.keys(CASES).map((name) => fileOf(name, 'README.md'));
    expect(plain).toMatch(/^\| 2 \| `link_status` \| latch-low /m);
    expect(plain).not.toMatch(/Register 17|sgmii_mode|10 Mb\/s/);
    expect(bare).not.toMatch(/### Register|link timer/);
    expect(both).toMatch(/Register 4 in 1000BASEX[^]*Register 4 in SGMII[^]*Register 17/);
    expect(Number(/^\| 10 Mb\/s \| (\d+)/m.exec(both)?.[1])).toBeGreaterThanOrEqual(2800);
    expect(phy).toMatch(/`sgmii_phy_mode` \| `true`[^]*The core sets no limit/);
  });
});

describe('the FuseSoC core', () => {
  function coreOf(text: string) {
    const [version, ...rest] = text.split('\n');
    expect(version).toBe('CAPI=2:');
    return parse(rest.join('\n'));
  }

  function filesOf(name: string, target: string, folder = ''): string[] {
    const { filesets, targets } = coreOf(outputs[name].get(posix.join(folder, `${name}.core`)));
    return targets[target].filesets
      .flatMap((entry) => filesets[entry.replace(/^\w+\? \((\w+)\)$/, '$1')].files)
      .map((path) => posix.join(folder, path));
  }

  test.each([
    ['plain', 'example_design'],
    ['bare', 'example_design'],
    ['both', 'example_design'],
    ['phy', 'constrained'],
  ])('of %s has every source and constraint in its target %s', (name, target) => {
    const sources = [...outputs[name].keys()].filter(
      (path) => /\.(v|vhd|ucf|xdc)$/.test(path) && !/simulation|implement/.test(path),
    );
    expect(filesOf(name, target).sort()).toEqual(sources.sort());
    expect(filesOf(name, target, name).sort()).toEqual(sources.sort());
  });

  test('beside the source has the higher version, and no path that leaves its folder', () => {
    const texts = ['plain.core', 'plain/plain.core'].map((path) => outputs.plain.get(path));
    expect(texts.map((text) => coreOf(text).name)).toEqual([
      'pcsgen:ethernet:plain:1',
      'pcsgen:ethernet:plain:0',
    ]);
    expect(texts[0]).not.toContain('../');
  });

  test.each([
    [
      'xq5vfx70t-1ef1136',
      { ise: { family: 'qvirtex5', device: 'xq5vfx70t', package: 'ef1136', speed: '-1' } },
    ],
    [
      'xc3s700an',
      {
        ise: {
          family: 'Spartan3A and Spartan3AN',
          device: 'xc3s700an',
          package: 'fgg484',
          speed: '-5',
        },
      },
    ],
    ['xc7k325t-2Lffg900', { vivado: { part: 'xc7k325tffg900-2L' } }],
    ['xc7k325t', undefined],
  ])('gives the tool the part %s', (device, tools) => {
    const { targets } = coreOf(generate({ component_name: 'n', device }).get('n.core'));
    expect((targets.example_design ?? targets.constrained).tools).toEqual(tools);
  });

  test('gives a dependent core the block level, but not the example top or its constraints', () => {
    expect(filesOf('both', 'default').at(0)).toBe('both.v');
    expect(filesOf('both', 'default')).toContain('both/example_design/both_block.v');
    expect(filesOf('both', 'default').join()).not.toContain('both_example_design');
  });
});

test('a family with no example design has the black box too, with the ports of the core', async () => {
  const cwd = workspace({
    'core.v': outputs.phy.get('phy.v'),
    'box.v': fileOf('phy', 'implement/phy_mod.v'),
  });
  const portsIn = async (file) => {
    const log = await runOrThrow('yosys', ['-q', '-p', `read_verilog -lib ${file}; write_json`], {
      cwd,
    });
    return JSON.parse(log).modules.phy.ports;
  };
  expect(await portsIn('box.v')).toEqual(await portsIn('core.v'));
});

test.each([
  [{ component_name: 'demo_tb' }, /module of the simulation/],
  [{ component_name: 'bufg', designentry: 'VHDL' }, /module of the simulation/],
  [{ component_name: 'Reset', designentry: 'VHDL' }, /signal or instance of the block/],
])('%j is refused, because the output could not be compiled', (options, message) => {
  expect(() => generate(options)).toThrow(message);
});
