import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { pcsgen } from '../support/cli.js';
import { workspace } from '../support/workspace.js';

const XCO = 'CSET standard=SGMII\nCSET physical_interface=RocketIO\nCSET auto_negotiation=false\n';

/** Puts a stand-in for iverilog on PATH, which edits the core with `script` before it compiles. */
function withFaultyCore(script: string) {
  const standIn = `#!/bin/sh\nsed -i.bak '${script}' core.v\nPATH="$REAL_PATH" exec iverilog "$@"\n`;
  const cwd = workspace({ 'core.xco': XCO, 'bin/iverilog': standIn });
  chmodSync(join(cwd, 'bin/iverilog'), 0o755);
  const { PATH } = process.env;
  return { cwd, env: { REAL_PATH: PATH, PATH: `${join(cwd, 'bin')}${delimiter}${PATH}` } };
}

test('a passing run shows progress, reports as JSON, and writes nothing', async () => {
  const cwd = workspace({ 'core.xco': XCO });
  const args = [
    'regress',
    'core.xco',
    '--only',
    '*/latency',
    '--jobs',
    '2',
    '--seed',
    '9',
    '--json',
  ];
  const { code, stdout, stderr } = await pcsgen(args, { cwd });
  expect(code).toBe(0);
  expect(stderr).toMatch(/\[2\/2\] ok +v9\.1-sgmii-rocketio-mdio \w+\/latency/);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: true,
    seed: 9,
    passed: 2,
    cases: [
      { case: 'transmit/latency', ok: true },
      { case: 'receive/latency', ok: true },
    ],
  });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});

test('a failure exits 1, reaches the JUnit file, and its command repeats it with waves', async () => {
  const options = withFaultyCore('s/RXD_PREAMBLE *= *8.h55/RXD_PREAMBLE = 84/');
  const args = [
    'regress',
    'core.xco',
    '--only',
    '*/frames',
    '--seed',
    '5',
    '--junit',
    'ci/junit.xml',
  ];
  const { code, stdout } = await pcsgen(args, options);
  expect(code).toBe(1);
  expect(stdout).toContain('1 passed, 1 failed, on 1 core with seed 5.');
  const [, failure, command] = /receive\/frames\n {2}(.*)\n {2}reproduce: pcsgen (.*)/.exec(stdout);
  expect(failure).toContain('[54 55');

  const junit = readFileSync(join(options.cwd, 'ci/junit.xml'), 'utf8');
  expect(junit).toContain('<testsuite name="v9.1-sgmii-rocketio-mdio" tests="2" failures="1"');
  expect(junit).toContain(`<failure message="${failure}">pcsgen ${command}</failure>`);

  const again = await pcsgen(command.split(' '), options);
  expect(again.stdout).toContain(failure);
  const waves = join(options.cwd, 'out/regress/v9.1-sgmii-rocketio-mdio/receive.frames.vcd');
  expect(readFileSync(waves, 'utf8')).toContain('gmii_rx_dv');
});

test('an X on an output fails a case that does not look at that output', async () => {
  const options = withFaultyCore('s/assign powerdown *=.*;//');
  const { code, stdout } = await pcsgen(
    ['regress', 'core.xco', '--only', 'receive/frames'],
    options,
  );
  expect(code).toBe(1);
  expect(stdout).toContain('an output is X');
});

test('--list shows a shard of all the cores without a simulator', async () => {
  const args = ['regress', '--all', '--only', 'pinout', '--shard', '2/4', '--list'];
  const { code, stdout } = await pcsgen(args, { env: { PATH: '' } });
  expect(code).toBe(0);
  // The second quarter of 142 cores.
  expect(stdout).toMatch(/^(v\S+ pinout\/ports\n){36}$/);
});

test.each([
  ['--shard 5/4', 'i from 1 to n'],
  ['--jobs 0', 'from 1 up'],
  ['--junit core.xco', 'ends in .xml'],
  ['--all --set standard=SGMII', 'chooses the cores itself'],
  ['--only recieve', "did you mean 'receive'"],
  ['--only buffer/real-timer-*', 'add --long'],
  ['--only switching', 'does not apply to this core'],
  ['--only pinout', 'sudo apt-get install iverilog'],
])('regress %s exits 2 with a fix', async (args, fix) => {
  const { code, stderr } = await pcsgen(['regress', ...args.split(' ')], { env: { PATH: '' } });
  expect(stderr).toContain(fix);
  expect(code).toBe(2);
});

test('a core for 2.5G runs, with its wider link timer', async () => {
  const core = ['--device', 'xc7k325t', '--pinout', '16.2', '--set', 'MaxDataRate=2_5G'];
  const args = ['regress', ...core, '--only', 'pinout/ports', '--only', 'negotiation/link-timer'];
  const { code, stderr } = await pcsgen(args, { cwd: workspace({}) });
  expect(code).toBe(0);
  expect(stderr).toMatch(/\[2\/2\] ok +v16\.2-basex-rocketio-2\.5g-mdio-an/);
});
