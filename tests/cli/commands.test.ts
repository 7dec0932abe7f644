import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pcsgen, ROOT } from '../support/cli.js';
import { treeOf } from '../support/tree.js';
import { workspace } from '../support/workspace.js';

test('generate writes the documented files to out, and says which family it took', async () => {
  const cwd = workspace();
  const { code, stdout, stderr } = await pcsgen(['generate', '--set', 'component_name=N'], { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Generated N: 1000BASE-X, TBI, MDIO, auto-negotiation/);
  expect(stderr).toMatch(/^note: .*Virtex-5[^\n]*\n$/);
  const tree = treeOf(join(cwd, 'out'));
  const files = Object.keys(tree).filter((path) => tree[path] !== '(folder)');
  expect(files).toEqual(
    expect.arrayContaining([
      ...['N.v', 'N.veo', 'N.xco', 'N_flist.txt', 'N/README.md', 'N/N.core', 'N/N_regs.h'],
      ...['N_example_design.v', 'N_example_design.ucf', 'N_block.v'].map(
        (name) => `N/example_design/${name}`,
      ),
      ...['implement.sh', 'implement.bat', 'xst.prj', 'xst.scr', 'N_mod.v'].map(
        (name) => `N/implement/${name}`,
      ),
      'N/simulation/demo_tb.v',
    ]),
  );
  expect(tree['N_flist.txt'].split('\n').filter((line) => /^[^#]/.test(line))).toEqual(files);
});

test('--check lists what is stale, and writes nothing', async () => {
  const cwd = workspace();
  const args = ['generate', `${ROOT}examples/minimal-spartan3-vhdl.xco`, '-o', 'my ip'];
  await pcsgen(args, { cwd });
  expect(await pcsgen([...args, '--check'], { cwd })).toMatchObject({ code: 0 });

  appendFileSync(join(cwd, 'my ip/fixed_link.vhd'), ' ');
  rmSync(join(cwd, 'my ip/fixed_link.vho'));
  const before = treeOf(cwd);
  const text = await pcsgen([...args, '--check'], { cwd });
  expect(text.code).toBe(1);
  expect(text.stdout).toMatch(/:\n {2}my ip\/fixed_link\.vhd\n {2}my ip\/fixed_link\.vho\n$/);
  const json = await pcsgen([...args, '--check', '--json'], { cwd });
  expect(json.code).toBe(1);
  expect(JSON.parse(json.stdout)).toMatchObject({
    ok: false,
    stale: ['fixed_link.vhd', 'fixed_link.vho'],
  });
  expect(treeOf(cwd)).toEqual(before);
});

test("-b writes to the project's folder, with the project's options", async () => {
  const cwd = workspace({
    'a.xco': 'CSET component_name=n',
    'ip/coregen.cgp': 'SET devicefamily = kintex7\nSET designentry = VHDL',
  });
  const { code, stdout } = await pcsgen(['-p', 'ip/coregen.cgp', '-b', 'a.xco', '--json'], { cwd });
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: true,
    directory: 'ip',
    configuration: { family: 'kintex7' },
    notices: [expect.stringContaining('No transceiver wrapper')],
  });
  expect(treeOf(cwd)['ip/n.vhd']).toContain('entity n is');
});

test.each([
  [['generate', 'absent.xco'], /absent\.xco: cannot read: no such file/],
  [['generate', '.'], /it is a folder/],
  [['generate', 'huge.xco'], /larger than 1 MiB/],
  [['generate', 'bad.xco'], /bad\.xco:2: 'SGMI'.*\n {2}fix: did you mean 'SGMII'/],
  [['generate', '--set', 'standard'], /--set: 'standard' is not an assignment/],
  [['generate', '--family', 'virtex4', '--set', 'devicefamily=zynq'], /keep one of the two/],
  [['generate', '--set', 'component_name=demo_tb'], /'demo_tb'.*simulation/],
  [['generate', '-o', 'bad.xco/out'], /not a folder/],
  [['generate', '--famly', 'x'], /Did you mean --family/],
  [['-b'], /no XCO file/],
  [['init'], /no terminal.*\n.*--yes.*--set/],
  [['init', 'bad.xco', '--yes'], /exists.*\n.*--force/],
])('%j exits 2, with no trace and no file', async (args, message) => {
  const cwd = workspace({ 'bad.xco': '\nCSET standard=SGMI', 'huge.xco': '#'.repeat(2 ** 21) });
  const before = treeOf(cwd);
  const { code, stdout, stderr } = await pcsgen([...args, '--json'], { cwd });
  expect(code).toBe(2);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    error: { message: expect.stringMatching(message) },
  });
  expect(treeOf(cwd)).toEqual(before);
});

test('init --yes writes the flags to a file', async () => {
  const cwd = workspace();
  const flags = [
    '--yes',
    '--device',
    'xc2vp7',
    '--set',
    'component_name=n',
    '--set',
    'standard=both',
  ];
  expect((await pcsgen(['init', ...flags], { cwd })).code).toBe(0);
  expect(treeOf(cwd)['n.xco']).toMatch(/devicefamily = virtex2p\n[^]*CSET standard=Both\n/);
});

test('devices lists each family with its transceivers', async () => {
  const { stdout } = await pcsgen(['devices']);
  expect(stdout).toMatch(/^virtex5 +Virtex-5 .*GTP.*GTX/m);
  expect(stdout).toMatch(/^kintexu +Kintex UltraScale +GTHE3, LVDS \(Vivado/m);
  expect(stdout).toMatch(/^spartan7 +Spartan-7 +LVDS \(Vivado/m);
  const { families } = JSON.parse((await pcsgen(['devices', '--json'])).stdout);
  expect(families).toContainEqual(expect.objectContaining({ name: 'zynq', constraints: 'xdc' }));
  expect(families.find(({ name }) => name === 'zynquplus').vivadoTopOnly).toEqual([
    'GTHE4',
    'GTYE4',
    'LVDS',
  ]);
});

test.each(['generate', 'simulate', 'netlist', 'regress', 'init', 'devices'])(
  '%s --help shows examples and --json',
  async (command) => {
    const { code, stdout } = await pcsgen([command, '--help']);
    expect(code).toBe(0);
    expect(stdout).toMatch(new RegExp(`--json[^]*Examples:[^]*pcsgen ${command}`));
  },
);

test('with no command, the usage goes to standard error', async () => {
  expect(await pcsgen([])).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('-b FILE.xco'),
  });
});
