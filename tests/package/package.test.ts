import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { generate } from '../../generator/project/index.js';
import { execute, ROOT } from '../support/cli.js';
import { treeOf } from '../support/tree.js';

const scratch = mkdtempSync(join(tmpdir(), 'pcsgen-test-'));
const clone = join(scratch, 'clone');
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function succeed(cwd: string, program: string, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await execute(program, args, { cwd });
  expect(code, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** A new project, unrelated to this one, with the package installed from `source`. */
async function install(name: string, source: string): Promise<string> {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await succeed(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return folder;
}

const installed = (cwd: string, ...args: string[]) =>
  succeed(cwd, join(cwd, 'node_modules/.bin/pcsgen'), ...args);

async function expectOutputOfTheSource(folder: string, example: string): Promise<void> {
  const xco = join(folder, 'node_modules/pcsgen/examples', example);
  await installed(folder, 'generate', xco, '-o', example);
  const files = generate({}, { xco: readFileSync(xco) });
  const tree = treeOf(join(folder, example));
  expect([...files.keys()].filter((path) => tree[path] !== files.get(path))).toEqual([]);
}

// A copy, so that building here cannot disturb the dist/ that other tests run.
beforeAll(async () => {
  const skipped = /^(\.git|node_modules|dist|build)$/;
  cpSync(ROOT, clone, { recursive: true, filter: (path) => !skipped.test(relative(ROOT, path)) });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  await succeed(clone, 'git', 'init', '--quiet');
  await succeed(clone, 'git', 'add', '.');
  await succeed(clone, 'git', ...identity, 'commit', '--quiet', '--no-gpg-sign', '-m', 'test');
});

test('a global install from a git URL works, with its dependencies', async () => {
  const prefix = join(scratch, 'global');
  const flags = ['--global', '--prefix', prefix];
  const url = `git+${pathToFileURL(clone).href}`;
  await succeed(scratch, 'npm', 'install', ...flags, '--prefer-offline', '--no-audit', url);
  await succeed(scratch, 'npm', 'ls', ...flags, '--all');
  expect(await succeed(scratch, join(prefix, 'bin/pcsgen'), 'generate')).toContain('Generated');
});

// It builds the package twice, by the same script as the global install.
test.runIf(process.env.PCSGEN_FULL === '1')('a local install from a git URL works', async () => {
  const folder = await install('from git', `git+${pathToFileURL(clone).href}`);
  await expectOutputOfTheSource(folder, 'default.xco');
});

describe('the packed tarball', () => {
  let folder: string;
  beforeAll(async () => {
    symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'));
    await succeed(clone, 'npm', 'pack');
    const tarball = readdirSync(clone).find((name) => name.endsWith('.tgz'));
    folder = await install('from a tarball', join(clone, String(tarball)));
  });

  test.each(readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.xco')))(
    'generates %s as the source does',
    (example) => expectOutputOfTheSource(folder, example),
  );

  test('simulates', async () => {
    const xco = 'node_modules/pcsgen/examples/sgmii-kintex7-v11.xco';
    expect(JSON.parse(await installed(folder, 'simulate', xco, '--json')).ok).toBe(true);
  });

  test('runs the API example', async () => {
    cpSync(join(ROOT, 'examples/generate-ports.mjs'), join(folder, 'ports.mjs'));
    await succeed(folder, process.execPath, 'ports.mjs', 'ports');
    expect(Object.keys(treeOf(join(folder, 'ports')))).toEqual(
      expect.arrayContaining(['copper.v', 'uplink.v']),
    );
  });

  test("a design error names the user's line, even in a folder called hdl", async () => {
    const design = [
      "import { bit, elaborate, module, octet } from 'pcsgen/hdl';",
      "elaborate(module('top', 'A fault.', (m) => {",
      '  const { a, b } = m.inputs({ a: bit, b: octet });',
      '  a.and(b);',
      '}));',
    ];
    mkdirSync(join(folder, 'hdl'));
    writeFileSync(join(folder, 'hdl/top.ts'), design.join('\n'));
    const tsx = join(ROOT, 'node_modules/.bin/tsx');
    const { stderr } = await execute(tsx, ['hdl/top.ts'], { cwd: folder });
    expect(stderr).toMatch(/\n {2}at .*hdl\/top\.ts:4\n {2}fix: /);
  });

  test('the examples in the docs type-check, run, and print what the docs show', async () => {
    const programs = ['reference/api', 'internals/dsl'].flatMap((page) => {
      const text = readFileSync(join(ROOT, `docs/${page}.md`), 'utf8');
      const blocks = [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)];
      const found = blocks.flatMap(([, language, code], index) => {
        const [, nextLanguage, next] = blocks[index + 1] ?? [];
        const prints = ['text', 'verilog', 'vhdl'].includes(nextLanguage) ? next.trim() : '';
        return language === 'ts'
          ? { name: `${page.replace('/', '-')}-${index}`, code, prints }
          : [];
      });
      expect(found, page).not.toEqual([]);
      return found;
    });
    const misuse =
      "import { generate } from 'pcsgen';\n// @ts-expect-error\ngenerate({ standard: 'XAUI' });";
    const sources = [...programs, { name: 'misuse', code: misuse }];
    for (const { name, code } of sources) writeFileSync(join(folder, `${name}.ts`), code);
    await succeed(
      folder,
      join(ROOT, 'node_modules/.bin/tsc'),
      ...['--strict', '--module', 'nodenext', '--target', 'es2023', '--lib', 'es2023'],
      ...['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'],
      ...sources.map(({ name }) => `${name}.ts`),
    );
    for (const { name, prints } of programs) {
      expect(await succeed(folder, process.execPath, `${name}.js`), name).toContain(prints);
    }
  });
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
