import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { withFolderLock } from '../../generator/cli/output/lock.js';
import { generate as generateMap } from '../../generator/project/index.js';
import { pcsgen } from '../support/cli.js';
import { treeOf } from '../support/tree.js';
import { workspace } from '../support/workspace.js';
import { copiesIn, filesIn } from './support.js';

const OLD = { component_name: 'n', devicefamily: 'generic', standard: '1000BASEX' };
const NEW = { ...OLD, standard: 'SGMII' };

const filesOf = (options) => Object.fromEntries(generateMap(options));
const argsOf = (options) => [
  ...['generate', '-o', 'out'],
  ...Object.entries(options).flatMap(([key, value]) => ['--set', `${key}=${value}`]),
];
const hiddenIn = (folder) => readdirSync(folder).filter((name) => name.startsWith('.'));
const inOut = (files) => new Map([...files].map(([path, text]) => [`out/${path}`, text]));

/** Starts a run that executes `action` just after it has put the first of its files in place. */
function interrupted(cwd, options, action) {
  const hook = join(workspace(), 'hook.mjs');
  writeFileSync(
    hook,
    `import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      renameSync(from, to);
      if (to.endsWith('${options.component_name}.v')) { ${action} }
    };
    syncBuiltinESMExports();`,
  );
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(hook).href}` };
  return pcsgen(argsOf(options), { cwd, env });
}

/** Starts the second run while the first is half way, and holds the first until the second has tried. */
async function overlap(cwd, first, second) {
  const pause = `fs.writeFileSync('paused', '');
    while (!fs.existsSync('go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);`;
  const one = interrupted(cwd, first, pause);
  await vi.waitUntil(() => existsSync(join(cwd, 'paused')), 120_000);
  const onNote = `--import=data:text/javascript,${encodeURIComponent(
    `import fs from 'node:fs';
    const write = process.stderr.write.bind(process.stderr);
    process.stderr.write = (text) => (/Waiting/.test(text) && fs.writeFileSync('go', ''), write(text));`,
  ).replaceAll("'", '%27')}`;
  const other = await pcsgen(argsOf(second), { cwd, env: { NODE_OPTIONS: onNote } });
  writeFileSync(join(cwd, 'go'), '');
  return [await one, other];
}

test('a second run waits, and then writes its whole core', async () => {
  const cwd = workspace();
  const [first, second] = await overlap(cwd, OLD, NEW);
  expect([first.code, second.code]).toEqual([0, 0]);
  expect(filesIn(join(cwd, 'out'))).toEqual(filesOf(NEW));
  expect(second.stderr).toContain('Waiting for another run of pcsgen in out');
  expect(hiddenIn(join(cwd, 'out'))).toEqual([]);
});

test('of two clashing cores at once, the second is refused', async () => {
  const cwd = workspace();
  const [first, second] = await overlap(cwd, OLD, { ...OLD, component_name: 'n_transmit' });
  expect([first.code, second.code]).toEqual([0, 2]);
  expect(filesIn(join(cwd, 'out'))).toEqual(filesOf(OLD));
});

test('the next run, of any core, completes a killed run and keeps an edit made since', async () => {
  const cwd = workspace(inOut(generateMap(OLD)));
  const out = join(cwd, 'out');
  const killed = interrupted(cwd, NEW, "process.kill(process.pid, 'SIGKILL');");
  await expect(killed).rejects.toMatchObject({ signal: 'SIGKILL' });
  expect(filesIn(out, /^n/)).toEqual({ ...filesOf(OLD), 'n.v': filesOf(NEW)['n.v'] });
  appendFileSync(join(out, 'n/README.md'), 'mine');

  const other = { ...OLD, component_name: 'other' };
  const { code, stderr } = await pcsgen(argsOf(other), { cwd });
  expect(code, stderr).toBe(0);
  expect(stderr).not.toContain('Waiting');
  const copies = { 'n/README.md.saved-1': `${filesOf(OLD)['n/README.md']}mine` };
  expect(copiesIn(out)).toEqual(copies);
  expect(filesIn(out)).toEqual({ ...filesOf(NEW), ...filesOf(other), ...copies });
  expect(hiddenIn(out)).toEqual([]);
});

test('many claims at once are served one at a time', async () => {
  const folder = workspace();
  const events = [];
  const work = async () => {
    events.push('in');
    await sleep(5);
    events.push('out');
  };
  await Promise.all(Array.from({ length: 8 }, () => withFolderLock(folder, work)));
  expect(events).toEqual(Array(8).fill(['in', 'out']).flat());
});

test.runIf(process.platform === 'linux')(
  'a claim is dead when another process has its number',
  async () => {
    const folder = workspace();
    const [own] = await withFolderLock(folder, () => hiddenIn(folder));
    const claim = join(folder, own.replace(/-\d+(-\w{6})$/, '-1$1'));
    mkdirSync(claim);
    // It never expires, so only the start time can tell.
    utimesSync(claim, 2 ** 31 - 1, 2 ** 31 - 1);
    await withFolderLock(folder, () => undefined);
    expect(hiddenIn(folder)).toEqual([]);
  },
);

test("another machine's claim holds until its heartbeat stops", async () => {
  const folder = workspace();
  const claim = join(folder, '.pcsgen-lock-00000000-1-1-abcdef');
  mkdirSync(claim);
  const work = vi.fn();
  const run = withFolderLock(folder, work);
  await sleep(300);
  expect(work).not.toHaveBeenCalled();
  utimesSync(claim, 1, 1);
  await run;
  expect(work).toHaveBeenCalledOnce();
  expect(hiddenIn(folder)).toEqual([]);
});

test("clearing up spares a user's folder, and writes nothing outside", async () => {
  const folder = workspace({
    'out/.pcsgen-backup/mine.v': 'mine',
    'out/.pcsgen-abc123/0': 'staged',
    'out/.pcsgen-abc123/journal.json': '[{ "path": "../outside.v" }]',
    'out/.pcsgen-def456/journal.json': '[{ "pa',
  });
  await withFolderLock(join(folder, 'out'), () => undefined);
  expect(Object.keys(treeOf(folder))).toEqual([
    'out',
    'out/.pcsgen-backup',
    'out/.pcsgen-backup/mine.v',
  ]);
});
