import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pcsgen, ROOT } from '../support/cli.js';
import { workspace } from '../support/workspace.js';

const PAGE = `${ROOT}dist/pcsgen.html`;

test('gui hands the page to the browser, and prints its path', async () => {
  const BROWSER = join(workspace({ browser: '#!/bin/sh\necho "$@" > "$0.log"\n' }), 'browser');
  chmodSync(BROWSER, 0o755);
  const outcome = await pcsgen(['gui'], { env: { BROWSER } });
  expect(outcome).toEqual({ code: 0, stdout: `${PAGE}\n`, stderr: '' });
  await expect.poll(() => readFileSync(`${BROWSER}.log`, 'utf8')).toBe(`${PAGE}\n`);
});

test('without a browser, gui still says where the page is', async () => {
  const BROWSER = join(workspace(), 'missing');
  const { code, stdout, stderr } = await pcsgen(['gui', '--json'], { env: { BROWSER } });
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, file: PAGE, opened: false });
  expect(stderr).toMatch(/missing did not open it\. Open this file in a browser/);
});
