/** A signal ends a command with all that it started, and leaves no temporary file. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { inTemporaryFolder } from '../../generator/tools/cleanup.js';
import { run } from '../../generator/tools/process.js';
import { execute, pcsgen, ROOT } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { QUICK_FLAGS, withPrograms } from './support.js';

const CODES = { INT: 130, TERM: 143, HUP: 129 };
const REGRESS = ['regress', '--only', 'pinout/ports', '--jobs', '1'];

/** Like a compiler, it has a child and a temporary file. It then interrupts pcsgen. */
const stubbornTool = (signal: string, pids: string) => `
  [ "$1" != -V ] || exit 0
  trap '' INT TERM HUP
  touch "$TMPDIR/half-compiled"
  sleep 30 &
  echo $$ $! >'${pids}'
  kill -${signal} $PPID
  wait`;

/** One that has ended may still wait to be reaped. */
async function isRunning(pid: string) {
  return /^\s*[^Z\s]/.test((await execute('ps', ['-o', 'stat=', '-p', pid])).stdout);
}

test.each([
  ['INT', 'vvp', ['simulate']],
  ['HUP', 'iverilog', ['simulate']],
  ['TERM', 'vvp', REGRESS],
  ['INT', 'verilator', [...REGRESS, '--simulator', 'verilator']],
  ['TERM', 'yosys', ['netlist', '--yosys', 'yosys']],
])('SIG%s while %s runs for %s', async (signal, tool, args) => {
  const [cwd, TMPDIR] = [workspace(), workspace()];
  const tools = withPrograms({ [tool]: stubbornTool(signal, join(cwd, 'pids')) });
  const env = { ...tools, TMPDIR, TSX_DISABLE_CACHE: '1' };
  const { code, stdout, stderr } = await pcsgen([...args, ...QUICK_FLAGS], { cwd, env });
  expect(code).toBe(CODES[signal]);
  expect(stdout + stderr).not.toMatch(/FAIL|error/);
  expect(readdirSync(TMPDIR).filter((name) => !name.startsWith('tsx-'))).toEqual([]);
  for (const pid of readFileSync(join(cwd, 'pids'), 'utf8').trim().split(' '))
    await vi.waitFor(async () => expect(await isRunning(pid)).toBe(false), 10_000);
});

const withCleanup = (body: string) =>
  execute(
    process.execPath,
    [
      ...'--import tsx --input-type module -e'.split(' '),
      `import { cleanUpOnSignals, TemporaryFolder } from './generator/tools/cleanup.ts';
       cleanUpOnSignals(); ${body}`,
    ],
    { cwd: ROOT },
  );

test('a signal waits for a synchronous write, and is not lost', async () => {
  const outcome = await withCleanup(`const staging = new TemporaryFolder('pcsgen-');
    process.kill(process.pid, 'SIGTERM'); console.log('whole'); staging.remove();`);
  expect(outcome).toMatchObject({ code: 143, stdout: 'whole\n' });
});

test('with nothing left to clean up, a signal stops synchronous work at once', async () => {
  const running = withCleanup(`new TemporaryFolder('pcsgen-').remove();
    for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
    process.kill(process.pid, 'SIGTERM'); for (const end = Date.now() + 5000; Date.now() < end; );`);
  await expect(running).rejects.toMatchObject({ signal: 'SIGTERM' });
});

test('what a program leaves running ends with it', async () => {
  const { stdout } =
    await withCleanup(`const { run } = await import('./generator/tools/process.ts');
    console.log((await run('sh', ['-c', 'sleep 60 >/dev/null 2>&1 & echo $!'])).output);`);
  expect(stdout).toMatch(/^\d+\s+$/);
  await vi.waitFor(async () => expect(await isRunning(stdout.trim())).toBe(false), 10_000);
});

test('as a library it listens for no signal', async () => {
  const listeners = () => ['SIGINT', 'SIGTERM'].map((signal) => process.listenerCount(signal));
  const before = listeners();
  await inTemporaryFolder('pcsgen-', async () => {
    await run('true', []);
    expect(listeners()).toEqual(before);
  });
});

test('a waveform of the regression that cannot be written is exit code 2', async () => {
  const cwd = workspace({ 'out/regress/v9.1-basex-tbi': '' });
  const args = ['regress', '--only', 'pinout/ports', '--waves', ...QUICK_FLAGS];
  const { code, stderr } = await pcsgen(args, { cwd });
  expect(stderr).toMatch(/\.vcd: cannot write/);
  expect(code).toBe(2);
});
