import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tclComment, tclList, tclWord } from '../../generator/emit/constraints/tcl.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { elaborateProject } from '../../generator/project/design.js';
import { constraintFiles, scriptFiles } from '../../generator/project/toolchains/index.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { execute } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { filesOf, type Settings } from './generated.js';

const STAND_IN = readFileSync(new URL('vivado-stand-in.tcl', import.meta.url), 'utf8');
const OUTPUT = "my cores/[it's] $here";

/** An example design whose family has both toolchains, in an awkward path. */
function project(settings: Settings = {}) {
  const usual = elaborateProject(resolveConfiguration({ component_name: 'n', ...settings }));
  const family = { ...usual.target.family, otherToolchains: ['vivado'] };
  const both = { ...usual, target: { ...usual.target, family } };
  const added = new Map([...constraintFiles(both), ...scriptFiles(both)]);
  const files = [...filesOf(settings), ...added].map(([path, text]) => [`${OUTPUT}/${path}`, text]);
  const cwd = workspace(new Map([...files, ['vivado.tcl', STAND_IN]]));
  const at = (path: string) => join(cwd, OUTPUT, path);
  const implement = (args: string[] = [], env = {}) =>
    execute('tclsh', ['vivado.tcl', `${OUTPUT}/n/implement/implement.tcl`, ...args], {
      cwd,
      env: { PATH: process.env['PATH'], ...env },
    });
  const hasBitstream = () => existsSync(at('n/implement/vivado_results/routed.bit'));
  return { at, implement, hasBitstream, paths: [...added.keys()] };
}

test.each([
  ['Verilog', 'v'],
  ['VHDL', 'vhd'],
])('implement.tcl builds %s from source and from the netlist', async (designentry, extension) => {
  const { at, implement, hasBitstream } = project({ designentry });
  const { code, stdout } = await implement();
  expect([code, hasBitstream()]).toEqual([0, true]);
  expect(stdout).toContain('synth_design -top n_example_design -part xc5vlx50tff1136-1 ');
  expect(stdout).toContain('read_xdc ../../n/example_design/n_example_design.xdc');

  rmSync(at(`n.${extension}`));
  writeFileSync(at('n.edf'), '(edif n)');
  const second = await implement(['--netlist', '--part', 'xc7a35tcpg236-1']);
  expect(second.code).toBe(0);
  expect(second.stdout).toMatch(/read_edif \.\.\/\.\.\/n\.edf[^]*-part xc7a35tcpg236-1 /);
});

test('a family with two toolchains gets the files of both', () => {
  const names = project().paths.map((path) => path.replace(/.*\//, ''));
  expect(names).toEqual(
    expect.arrayContaining(['n_example_design.ucf', 'n_example_design.xdc', 'implement.sh']),
  );
});

test('implement.tcl leaves a bitstream only if timing is met and every port has a pin', async () => {
  const { implement, hasBitstream } = project();
  for (const [env, code, message] of [
    [{ VERDICT: 'Timing constraints are not met.' }, 1, 'timing is not met'],
    [{ UNPLACED: 'mdc reset' }, 0, 'a PACKAGE_PIN: mdc reset'],
    [{ FAILS: 'route_design' }, 1, 'route_design failed'],
  ]) {
    await implement();
    const result = await implement([], env);
    expect([result.code, hasBitstream()]).toEqual([code, false]);
    expect(result.stdout + result.stderr).toContain(message);
  }
});

test('implement.tcl refuses bad input before it empties its results', async () => {
  const { at, implement, hasBitstream } = project({ device: 'xc4vlx60' });
  const part = ['--part', 'xc7a35tcpg236-1'];
  await implement(part);
  rmSync(at('n/example_design/n_block.v'));
  for (const [args, message] of [
    [[], 'Vivado needs a whole part'],
    [['--part'], 'Vivado needs a whole part'],
    [['--fast'], 'the options are'],
    [['--netlist', ...part], 'n.edf is missing'],
    [part, 'n_block.v is missing'],
  ]) {
    const { code, stderr } = await implement(args);
    expect([code, stderr, hasBitstream()]).toEqual([2, expect.stringContaining(message), true]);
  }
});

test('Tcl reads quoted text as that text', async () => {
  const texts = [
    '',
    'a[0].b',
    '$x [exit 1]',
    '{',
    '}{',
    'a\\',
    'a\nb\tc',
    '"a";#',
    "4'b01",
    '{*}a',
  ];
  const script = [
    'proc show {text} { puts [binary encode hex $text] }',
    ...texts.flatMap((text) => [...tclComment(text), `show ${tclWord(text)}`]),
    `foreach text ${tclList(texts)} { show $text }`,
  ].join('\n');
  const output = await runOrThrow('tclsh', ['run.tcl'], { cwd: workspace({ 'run.tcl': script }) });
  expect(output).toBe(
    [...texts, ...texts].map((text) => `${Buffer.from(text).toString('hex')}\n`).join(''),
  );
});
