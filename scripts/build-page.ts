/** Builds dist/pcsgen.html: the page, its style and the generator in one file. */
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Metafile } from 'esbuild';

type Inputs = Metafile['inputs'];

/** Within a script element, these would change where the browser takes it to end. */
const inScript = (code: string): string => code.replace(/<(?=\/?script)/gi, '\\x3C');

const asText = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const allowed = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** `generator` bundles the generator. Returns the files that went into the page. */
export async function buildPage(
  generator: BuildOptions,
  licencesOf: (inputs: Inputs) => string,
): Promise<Inputs> {
  const { outputFiles, metafile } = await build({
    ...generator,
    entryPoints: ['main.tsx', 'worker.ts', 'style.css'].map((name) => `generator/web/${name}`),
    platform: 'browser',
    format: 'iife',
    target: 'es2023',
    minify: true,
    // The DSL's errors ask where its own code is, and a plain script has no import.meta.
    define: { 'import.meta.url': '"file:///pcsgen.html"' },
    // The page holds the whole licences.
    legalComments: 'none',
    outdir: 'dist',
    write: false,
    metafile: true,
  });
  const textOf = (name: string): string => {
    const output = outputFiles.find(({ path }) => path.endsWith(name));
    if (output === undefined) throw new Error(`esbuild gave no ${name}`);
    return output.text;
  };
  const [script, style] = [inScript(textOf('main.js')), textOf('style.css')];
  // The browser itself then refuses any request, and any script but this one.
  const policy = [
    "default-src 'none'",
    `script-src ${allowed(script)}`,
    `style-src ${allowed(style)}`,
    'worker-src blob:',
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  writeFileSync(
    'dist/pcsgen.html',
    `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>pcsgen</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This page generates the core in the browser, and so needs JavaScript.</noscript>
<div id="page"></div>
<template id="licences">${asText(licencesOf(metafile.inputs))}</template>
<script id="worker" type="text/plain">${inScript(textOf('worker.js'))}</script>
<script>${script}</script>
</body>
</html>
`,
  );
  return metafile.inputs;
}
