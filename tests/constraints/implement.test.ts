import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { execute } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { filesOf, type Settings } from './generated.js';

const TOOLS = ['xst', 'ngdbuild', 'map', 'par', 'trce', 'bitgen', 'netgen'];
const STAND_IN = readFileSync(new URL('ise-stand-in.sh', import.meta.url), 'utf8');
const OUTPUT = "my cores/it's $here";

/** A generated core in an awkward path, and a way to run its script from elsewhere. */
function project(settings: Settings = {}, tools = TOOLS) {
  const folder = workspace(
    new Map([
      ...[...filesOf(settings)].map(([path, text]) => [`${OUTPUT}/${path}`, text] as const),
      ...tools.map((tool) => [`bin/${tool}`, STAND_IN] as const),
      ['log', ''],
    ]),
  );
  for (const tool of tools) chmodSync(join(folder, 'bin', tool), 0o755);
  const at = (path: string) => join(folder, OUTPUT, path);
  const log = join(folder, 'log');
  const implement = async (args: string[] = [], env = {}) => {
    const { code, stderr } = await execute('/bin/sh', [at('n/implement/implement.sh'), ...args], {
      cwd: folder,
      env: { PATH: `${folder}/bin:/usr/bin:/bin`, ISE_LOG: log, ...env },
    });
    return { code, stderr, ran: readFileSync(log, 'utf8').match(/\w+/g) ?? [] };
  };
  return { at, implement };
}

const GT11_SGMII = { device: 'xc4vfx60', physical_interface: 'RocketIO', standard: 'SGMII' };

describe.each([
  ['Verilog', 'v'],
  ['VHDL', 'vhd'],
])('implement.sh in %s', (designentry, extension) => {
  test.each([{ devicefamily: 'spartan3e' }, GT11_SGMII])(
    'runs chapter 15 from source: %j',
    async (settings) => {
      const { at, implement } = project({ ...settings, designentry });
      expect(await implement()).toEqual({ code: 0, stderr: '', ran: TOOLS });
      for (const result of ['routed.bit', 'routed.twr', `routed.${extension}`])
        expect(existsSync(at(`n/implement/results/${result}`))).toBe(true);
    },
  );

  test('takes the netlist in place of the source', async () => {
    const { at, implement } = project({ designentry });
    writeFileSync(at('n.edf'), '(edif n)');
    rmSync(at(`n.${extension}`));
    expect(await implement(['--netlist'])).toEqual({ code: 0, stderr: '', ran: TOOLS });
  });
});

describe('implement.sh stops', () => {
  test('at a tool that fails, and leaves no bitstream of an earlier run', async () => {
    const { at, implement } = project();
    await implement();
    expect(await implement([], { ISE_FAILS: 'map' })).toMatchObject({
      code: 3,
      ran: [...TOOLS, 'xst', 'ngdbuild', 'map'],
    });
    expect(existsSync(at('n/implement/results/routed.bit'))).toBe(false);
  });

  test('before it empties results/, if it has been moved from its files', async () => {
    const { at, implement } = project();
    await implement();
    rmSync(at('n/implement/xst.scr'));
    expect(await implement()).toMatchObject({ code: 2, ran: TOOLS });
    expect(existsSync(at('n/implement/results/routed.bit'))).toBe(true);
  });

  test('at a missing source', async () => {
    const { at, implement } = project();
    rmSync(at('n/example_design/n_block.v'));
    expect(await implement()).toMatchObject({ code: 9, ran: ['xst'] });
  });

  test.each(['1 constraint not met.', '12 constraints not met.'])(
    'with 1 after "%s"',
    async (verdict) => {
      const { code, stderr } = await project().implement([], { ISE_VERDICT: verdict });
      expect([code, stderr]).toEqual([1, expect.stringContaining('results/routed.twr')]);
    },
  );

  test.each([
    [['--netlist'], TOOLS, "n.edf is missing. Make it with 'pcsgen netlist'"],
    [['--fast'], TOOLS, 'usage: implement.sh [--netlist]'],
    [[], TOOLS.slice(0, -1), 'netgen is not on PATH'],
  ])('before it starts, given %j', async (args, tools, message) => {
    const { code, stderr, ran } = await project({}, tools).implement(args);
    expect([code, stderr, ran]).toEqual([2, expect.stringContaining(message), []]);
  });
});

test('implement.bat has the commands of implement.sh, each checked, with DOS line ends', () => {
  const files = filesOf();
  const batch = files.get('n/implement/implement.bat') ?? '';
  const commands = (script = '') =>
    script.split(/\r?\n/).filter((line) => TOOLS.includes(line.split(' ')[0] ?? ''));
  expect(commands(batch)).toHaveLength(TOOLS.length);
  expect(commands(batch)).toEqual(
    commands(files.get('n/implement/implement.sh')).map(
      (line) => `${line.replace('$script', '%script%')} || exit /b 1`,
    ),
  );
  const copied = [...batch.matchAll(/copy (\S+)/g)].map(([, path = '']) =>
    posix.join('n/implement', path.replaceAll('\\', '/')),
  );
  expect(copied).toEqual(['n/example_design/n_example_design.ucf', 'n.edf']);
  expect(batch).not.toMatch(/[^\r]\n/);
});

test.each(['xst.prj', 'xst_netlist.prj'])(
  '%s lists every module that the design needs',
  async (name) => {
    const files = filesOf(GT11_SGMII);
    const sources = files.get(`n/implement/${name}`)?.match(/(?<=^verilog work ").*(?="$)/gm) ?? [];
    const text = sources.map((path) => files.get(posix.join('n/implement', path))).join('');
    const instantiated = new Set(text.match(/(?<=^ +)n(_\w+)?(?= \w+ \($)/gm));
    expect([...instantiated, 'n_example_design'].sort()).toEqual(
      text.match(/(?<=^module )\w+/gm)?.sort(),
    );
    expect(sources.includes('n_mod.v')).toBe(!sources.includes('../../n.v'));
    expect(sources.at(-1)).toBe('../../n/example_design/n_example_design.v');
  },
);

test.each([
  [{ devicefamily: 'virtex5' }, 'xc5vlx50t-ff1136-1'],
  [{ device: 'xc4vlx60', package: 'ff668', speedgrade: '-11' }, 'xc4vlx60-ff668-11'],
  [{ device: 'xc4vlx60' }, 'xc4vlx60'],
])('XST, ngdbuild and the UCF name one part for %j', (settings, part) => {
  const files = filesOf(settings);
  expect(files.get('n/implement/xst.scr')).toContain(`\n-p ${part}\n`);
  expect(files.get('n/implement/implement.sh')).toContain(`ngdbuild -p ${part} `);
  expect(files.get('n/example_design/n_example_design.ucf')).toContain(`CONFIG PART = ${part};`);
});
