import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { nodeArguments } from '../support/cli.js';
import { workspace } from '../support/workspace.js';

async function runWith(args: string, stdout: 'full' | 'closed', stderr: 'full' | 'open' = 'open') {
  const full = openSync('/dev/full', 'w');
  const child = spawn(process.execPath, nodeArguments(args.split(' ')), {
    cwd: workspace(),
    stdio: ['ignore', stdout === 'full' ? full : 'pipe', stderr === 'full' ? full : 'pipe'],
  });
  closeSync(full);
  child.stdout?.destroy();
  const [said, [code]] = await Promise.all([
    child.stderr && text(child.stderr),
    once(child, 'close'),
  ]);
  return { code, said };
}

describe.runIf(existsSync('/dev/full')).each([
  ['generate --family generic', 0, 0],
  ['generate --family generic --check --json', 1, 1],
  ['generate --family nonsense --json', 2, 2],
  // The result is lost.
  ['devices --json', 0, 2],
])('pcsgen %s', (args, whenClosed, whenFull) => {
  test(`exits ${whenClosed} when the reader has gone`, async () => {
    const { code, said } = await runWith(args, 'closed');
    expect(code).toBe(whenClosed);
    expect(said).not.toMatch(/EPIPE|standard output|^ +at /m);
  });

  test(`exits ${whenFull} on a full disk, and says so`, async () => {
    const { code, said } = await runWith(args, 'full');
    expect(code).toBe(whenFull);
    expect(said).toMatch(/standard output: cannot write: the disk is full\n$/);
    expect(said).not.toMatch(/^ +at /m);
  });
});

test.runIf(existsSync('/dev/full'))(
  'bad input exits 2 when standard error is full too',
  async () => {
    expect((await runWith('generate --family nonsense', 'full', 'full')).code).toBe(2);
  },
);
