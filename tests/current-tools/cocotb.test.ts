/** examples/cocotb, run as its Makefile says. */
import { cpSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { execute, nodeArguments, ROOT } from '../support/cli.js';
import { workspace } from '../support/workspace.js';

test.skipIf(process.env['PCSGEN_CURRENT_TOOLS'] !== '1').for(['icarus', 'verilator'])(
  'the cocotb example passes in %s',
  async (simulator) => {
    const cwd = workspace();
    cpSync(`${ROOT}examples/cocotb`, cwd, { recursive: true });
    const pcsgen = [process.execPath, ...nodeArguments([])].map((word) => `'${word}'`).join(' ');
    const args = [`SIM=${simulator}`, `PCSGEN=${pcsgen}`];
    const { code, stdout, stderr } = await execute('make', args, { cwd });
    expect(code, stdout.slice(-2000) + stderr).toBe(0);
    expect(stdout).toContain('TESTS=1 PASS=1 FAIL=0');
    expect(readFileSync(`${cwd}/results.xml`, 'utf8')).not.toContain('<failure');
  },
);
