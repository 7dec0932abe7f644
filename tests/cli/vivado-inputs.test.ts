import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { generateCommand } from '../../generator/cli/commands/generate.js';
import { regressCommand } from '../../generator/cli/commands/regress.js';
import { loadRequests } from '../../generator/cli/core-options.js';
import { generate as generateInMemory } from '../../generator/project/index.js';
import { refusal } from '../options/support.js';
import { coresIn, OURS, tcl, xcix, xml } from '../options/vivado-files.js';
import { workspace } from '../support/workspace.js';
import { filesIn, generate } from './support.js';

const example = (name: string) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));

/** The portable core is far quicker to generate than a top module, and takes the same way to disk. */
const QUICK = { pinout: '11.5', family: 'generic' };
const QUICK_FLAGS = ['--pinout', '11.5', '--family', 'generic'];

const TWO = `foreach name {a b} { create_ip -name ${OURS} -module_name $name }\n`;

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

async function resultOf(command, ...args: string[]) {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  await command.parseAsync([...args, '--json'], { from: 'user' });
  return JSON.parse(String(write.mock.lastCall?.[0]));
}

test('the examples say what their comments claim', () => {
  const read = (name: string, flags = {}) =>
    coresIn(example(name), flags).map(({ configuration }) => configuration);
  expect(read('kc705-sgmii.tcl')).toMatchObject([{ device: 'xc7k325t', standard: 'SGMII' }]);
  expect(read('zcu102-gem.xci')).toMatchObject([{ gem: true, referenceMhz: 156.25 }]);
  expect(read('two-sfp-ports.tcl', { device: 'xc7a200tfbg676-2' })).toMatchObject([
    { componentName: 'sfp0', sharedLogic: true },
    { componentName: 'sfp1', sharedLogic: false },
  ]);
});

test('the stored file of a Vivado core gives the same bytes again', () => {
  const files = generateInMemory({}, { file: example('kc705-sgmii.tcl') });
  const stored = files.get('sgmii_phy.xco');
  expect(stored).toContain(`xilinx.com:ip:${OURS}:16.2\n`);
  expect(files.get('sgmii_phy.veo')).toContain('gtrefclk_p');
  expect(generateInMemory({}, { xco: stored })).toEqual(files);
});

test("a file that gives ISE's core the version 16.2 keeps its ports, run after run", () => {
  const original = readFileSync(new URL('../options/stored/unknown-v16.2.xco', import.meta.url));
  const files = generateInMemory({}, { xco: original });
  expect(files.get('later.xco')).toContain('xilinx.com:ip:gig_eth_pcs_pma:16.2\n');
  expect(files.get('later.veo')).toContain('dcm_locked');
  expect(generateInMemory({}, { xco: files.get('later.xco') })).toEqual(files);
  expect(coresIn(original, { pinout: '16.2' })[0].configuration.version).toBe('16.2');
});

test('several cores are listed under cores, each as it would stand alone', async () => {
  const folder = workspace({ 'two.tcl': TWO });
  const args = [join(folder, 'two.tcl'), '-o', folder, ...QUICK_FLAGS];
  const core = (name: string) => ({
    ok: true,
    configuration: { componentName: name },
    directory: folder,
  });
  const result = await resultOf(generateCommand(), ...args);
  expect(result).toMatchObject({ ok: true, cores: [core('a'), core('b')] });
  expect(result.cores[1].written).toContain('b.v');

  writeFileSync(join(folder, 'b.v'), '');
  expect(await resultOf(generateCommand(), ...args, '--check')).toMatchObject({
    ok: false,
    cores: [{ ok: true }, { ok: false, stale: ['b.v'] }],
  });
});

test.each([
  [
    { 'two.tcl': `${TWO}set_property CONFIG.AXILite_Interface true [get_ips b]` },
    /AXILite_Interface=true is not supported/,
  ],
  [{ 'two.tcl': TWO, 'b.v': 'module mine;' }, /b\.v: pcsgen did not generate this file/],
])('no core is written unless all are: %#', (files, message) => {
  const folder = workspace(files);
  expect(refusal(() => generate(folder, QUICK, join(folder, 'two.tcl')))).toMatch(message);
  expect(filesIn(folder)).toEqual(files);
});

test('an input that lies where an output belongs is never changed', () => {
  const inputs = { 'eth.xco': xml(), 'eth.v': tcl() };
  const forced = (name: string) => {
    const folder = workspace({ [name]: inputs[name] });
    return { folder, run: () => generate(folder, { ...QUICK, force: true }, join(folder, name)) };
  };
  const stored = forced('eth.xco');
  expect(stored.run().notes).toMatch(/eth\.xco is the input, and stays/);
  expect(filesIn(stored.folder, /^eth\.xco/)).toEqual({ 'eth.xco': inputs['eth.xco'] });
  const source = forced('eth.v');
  expect(refusal(source.run)).toMatch(/this is the input/);
  expect(filesIn(source.folder)).toEqual({ 'eth.v': inputs['eth.v'] });
});

test('regress takes each distinct PCS of a script, whatever drives its line', async () => {
  const lvds = `create_ip -name ${OURS} -module_name c
    set_property -dict {CONFIG.Standard SGMII CONFIG.Physical_Interface LVDS} [get_ips c]`;
  const file = join(workspace({ 'in.xml': TWO + lvds }), 'in.xml');
  const { cases } = await resultOf(regressCommand(), file, '--device', 'xc7k325t', '--list');
  const cores = cases.filter((each) => each.case === cases[0].case).map(({ core }) => core);
  expect(cores).toEqual(['v16.2-basex-rocketio-mdio-an', 'v16.2-sgmii-rocketio-mdio-an']);
  await expect(resultOf(regressCommand(), file, '--junit', file)).rejects.toThrow(
    /replace the input/,
  );
});

test('a script is read with the files that it sources', () => {
  const folder = workspace({
    'top.tcl': `source [file join [file dirname [file normalize [info script]]] cores.tcl]
      source options.tcl
      source [file dirname [info script]]
      set_property CONFIG.Standard $standard [get_ips b]`,
    'cores.tcl': TWO,
    'options.tcl': 'set standard SGMII\nreturn\nset standard BOTH',
    'wrong.tcl': 'source cores.tcl; source values.tcl',
    'values.tcl': '\nset_property CONFIG.Standard QSGMII [get_ips a]',
    'endless.tcl': 'source endless.tcl',
  });
  const notes = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const load = (name: string) => loadRequests(join(folder, name), { device: 'xc7k325t' });
  expect(load('top.tcl').map(({ configuration }) => configuration.standard)).toEqual([
    '1000BASEX',
    'SGMII',
  ]);
  expect(notes.mock.calls.join('')).toMatch(/top\.tcl:3: the sourced file .* cannot be found/);
  expect(refusal(() => load('wrong.tcl'))).toMatch(/values\.tcl:2: 'QSGMII' is not valid/);
  expect(refusal(() => load('endless.tcl'))).toMatch(/endless\.tcl:1: .* levels deep/);
});

test('an .xcix file may be larger than any other input', () => {
  const file = join(workspace({}), 'eth.xcix');
  writeFileSync(file, xcix(xml(), { 'eth/eth.dcp': [Buffer.alloc(17 << 20), { level: 0 }] }));
  expect(loadRequests(file, {})).toMatchObject([{ configuration: { componentName: 'eth' } }]);
});
