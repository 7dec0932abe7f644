/** The API runs where there is no Node, and gives the same bytes there. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { generate } from '../../generator/project/index.js';
import { xcix } from '../options/vivado-files.js';
import { ROOT } from '../support/cli.js';

// For a browser, esbuild refuses to bundle any module of Node's.
const [bundle] = buildSync({
  stdin: { contents: "export * from 'pcsgen';", resolveDir: ROOT },
  bundle: true,
  platform: 'browser',
  globalName: 'pcsgen',
  write: false,
  logLevel: 'silent',
}).outputFiles;

/** It has what a browser has, and no `process`, `Buffer` or `require`. */
const inBrowser = runInNewContext(`${bundle.text}; pcsgen`, {
  TextDecoder,
  TextEncoder,
  URL,
  Uint8Array,
});

const example = (name) => new Uint8Array(readFileSync(`${ROOT}examples/${name}`));

test.for([
  ['no file', {}, undefined],
  ['an XCO file', { designentry: 'VHDL' }, example('sgmii-virtex5-gtx.xco')],
  ['an .xci file', {}, example('zcu102-gem.xci')],
  ['an .xcix file', {}, xcix(example('zcu102-gem.xci'))],
  ['a script', { device: 'xc7k325t' }, example('two-sfp-ports.tcl')],
])('the same files come from %s', ([, options, file]) => {
  const expected = [...generate(options, { file })];
  expect(expected.length).toBeGreaterThan(20);
  expect(JSON.parse(JSON.stringify([...inBrowser.generate(options, { file })]))).toEqual(expected);
});

test("a file's checksum is the SHA-256 that released versions wrote", () => {
  const text = inBrowser.generate({ component_name: 'eth' }).get('eth.v');
  const [stamp, checksum] = / Checksum ([\da-f]{12})\./.exec(text);
  const hash = createHash('sha256').update(`eth\n${text.replace(stamp, '')}`);
  expect(checksum).toBe(hash.digest('hex').slice(0, 12));
});
