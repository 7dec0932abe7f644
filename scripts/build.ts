/** Builds dist/. Loading a few bundles instead of hundreds of modules keeps `generate` quick. */
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import Handlebars from 'handlebars';
import { COMPILE_OPTIONS, listAssets, readAsset } from './assets.js';
import { buildPage } from './build-page.js';
import { declareOptions } from './declare-options.js';

const { dependencies } = JSON.parse(readAsset('package.json')) as { dependencies: object };

const INLINED_FOLDERS = ['sim/bench', 'sim/models'];

/** What `#assets` exports, with every file inlined and every template compiled. */
function inlinedAssets(): string {
  const templates = readdirSync('templates', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.hbs'))
    .map((path) => path.replaceAll('\\', '/').slice(0, -'.hbs'.length))
    .sort()
    .map((path) => {
      const source = readAsset(`templates/${path}.hbs`);
      const code = Handlebars.precompile(source, { ...COMPILE_OPTIONS }) as string;
      return `${JSON.stringify(path)}: () => (${code})`;
    });
  const folders = Object.fromEntries(INLINED_FOLDERS.map((folder) => [folder, listAssets(folder)]));
  const paths = Object.entries(folders).flatMap(([folder, names]) =>
    names.map((name) => `${folder}/${name}`),
  );
  const files = Object.fromEntries(
    ['package.json', ...paths].map((path) => [path, readAsset(path)]),
  );
  return `
    import Handlebars from 'handlebars/runtime.js';
    const templates = { ${templates.join(',\n')} };
    const folders = ${JSON.stringify(folders)};
    const files = ${JSON.stringify(files)};
    export const compileTemplate = (path) => Handlebars.template(templates[path]());
    export const listAssets = (folder) => folders[folder];
    export const readAsset = (path) => files[path];`;
}

const contents = inlinedAssets();

const assets: Plugin = {
  name: 'assets',
  setup(bundler) {
    bundler.onLoad({ filter: /scripts.assets\.ts$/ }, () => ({ contents }));
  },
};

/** The licences of the libraries that the bundles hold a copy of. */
function bundledLicences(inputs: Metafile['inputs']): string {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return [...new Set(folders)]
    .sort()
    .map((folder) => {
      const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      if (licence === undefined) throw new Error(`${folder} has no licence file`);
      const name = folder.replace(/^.*node_modules\//, '');
      return `# ${name}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
    })
    .join('\n');
}

const common = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
} satisfies BuildOptions;

const EXECUTABLE = 'dist/lib/pcsgen.js';

rmSync('dist', { recursive: true, force: true });
const generator = {
  ...common,
  plugins: [assets],
  // The ES modules of libraries can be bundled for any platform.
  mainFields: ['module', 'main'],
  // Where in a bundle a signal was declared helps nobody, and takes time to record.
  pure: ['Error.captureStackTrace'],
  minifySyntax: true,
} satisfies BuildOptions;

// The API needs nothing of Node's, so it runs in a browser too.
await build({
  ...generator,
  platform: 'browser',
  entryPoints: ['generator/project/index.ts'],
  outfile: 'dist/lib/index.js',
});
const { metafile } = await build({
  ...generator,
  entryPoints: { pcsgen: 'generator/cli/main.ts' },
  outdir: 'dist/lib',
  splitting: true,
  metafile: true,
  // Commander is CommonJS, and requires Node's own modules.
  banner: {
    js: "import { createRequire as newRequire } from 'node:module'; const require = newRequire(import.meta.url);",
  },
});
writeFileSync(EXECUTABLE, `#!/usr/bin/env node\n${readFileSync(EXECUTABLE, 'utf8')}`);
chmodSync(EXECUTABLE, 0o755);
// In a folder of its own, by which a DesignError tells the DSL's stack frames from the user's.
await build({ ...common, entryPoints: ['generator/dsl.ts'], outfile: 'dist/hdl/index.js' });
const pageInputs = await buildPage(generator, bundledLicences);
writeFileSync('dist/BUNDLED-LICENCES.md', bundledLicences({ ...metafile.inputs, ...pageInputs }));

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
declareOptions();
