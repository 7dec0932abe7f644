import { expect, test } from 'vitest';
import { pcsgen, ROOT } from '../support/cli.js';

test('out/ is what the default configuration generates today', async () => {
  const { code, stdout, stderr } = await pcsgen(['generate', 'examples/default.xco', '--check'], {
    cwd: ROOT,
  });
  expect(code, `${stdout}${stderr}Run: npx pcsgen generate examples/default.xco`).toBe(0);
});
