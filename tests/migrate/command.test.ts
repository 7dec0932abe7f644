import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { execute, pcsgen } from '../support/cli.js';
import { treeOf } from '../support/tree.js';
import { workspace } from '../support/workspace.js';
import { ipScript, xci } from './support.js';

const constraints = (path: string) =>
  `# Größe\r\nset_property LOC X0Y1 [get_cells phy/${path}]\r\n# mixed\n# no line end`;

const encodings = (path: string) => ({
  'xdc/utf 8.xdc': Buffer.from(`\ufeff${constraints(path)}`),
  'xdc/größe.xdc': Buffer.from(constraints(path), 'latin1'),
  'xdc/wide.xdc': Buffer.from(`\ufeff${constraints(path)}`, 'utf16le'),
});

describe('pcsgen migrate', () => {
  it('writes a patch that keeps every other byte, and then finds nothing', async () => {
    const files = {
      'ip/pcs.tcl': ipScript('pcs').replaceAll('\n', '\r\n'),
      'p.gen/copy.xci': xci('copy'),
      ...encodings('inst/core_clocking_i/mmcm_adv_inst'),
    };
    const [cwd, twin] = [workspace(files), workspace(files)];
    symlinkSync(workspace({ 'far.xci': xci('far') }), join(cwd, 'link'));

    const first = await pcsgen(['migrate', '.', '-o', 'new cores', '--json'], { cwd });
    expect(first.code).toBe(0);
    expect(JSON.parse(first.stdout).cores).toMatchObject([
      { name: 'pcs', file: 'ip/pcs.tcl', line: 2 },
    ]);
    expect(first.stderr).toContain('Generating pcs');
    for (const [path, content] of Object.entries(files))
      expect(readFileSync(join(cwd, path))).toEqual(Buffer.from(content));

    const patch = join(cwd, 'new cores/migrate.patch');
    expect((await execute('git', ['apply', patch], { cwd })).code).toBe(0);
    expect((await execute('patch', ['-p1', '-i', patch], { cwd: twin })).code).toBe(0);
    for (const folder of [cwd, twin]) {
      for (const [path, content] of Object.entries(encodings('shared_logic/mmcm')))
        expect(readFileSync(join(folder, path))).toEqual(content);
      expect(readFileSync(join(folder, 'ip/pcs.tcl'), 'utf8')).toMatch(/^(?:.*\r\n)+$/);
    }

    const second = await pcsgen(['migrate', '.', '-o', 'new cores'], { cwd });
    expect([second.code, readFileSync(patch, 'utf8')]).toEqual([0, '']);
  }, 120_000);

  it('exits with 1 if a person must act, and generates the cores that it can', async () => {
    const cwd = workspace({ 'a.tcl': ipScript('a', { Standard: 'none' }), 'b.tcl': ipScript('b') });
    const { code, stdout } = await pcsgen(['migrate', '.'], { cwd });
    expect(code).toBe(1);
    expect(stdout).toMatch(/You must act on:\n {2}a\.tcl:4: a is not generated/);
    expect(readFileSync(join(cwd, 'out/b.v'), 'utf8')).toContain('module b ');
  }, 120_000);

  it.each([
    [['missing'], 'no such file'],
    [['.', '-o', '.'], 'a folder of its own'],
    [['.', '--device', 'z80'], '--device'],
    [['.', '-o', 'ip'], 'did not generate this file'],
  ])(
    'refuses %j with 2, and writes nothing',
    async (args, cause) => {
      const cwd = workspace({ 'ip/pcs.xci': xci('pcs'), 'ip/pcs.v': 'mine' });
      const before = treeOf(cwd);
      const { code, stderr } = await pcsgen(['migrate', ...args], { cwd });
      expect([code, treeOf(cwd)]).toEqual([2, before]);
      expect(stderr).toContain(cause);
    },
    120_000,
  );
});
