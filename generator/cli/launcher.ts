#!/usr/bin/env node
/**
 * The package's executable, built as CommonJS. Compiling JavaScript is a large part of the time
 * that `generate` takes, so that command runs from V8's code cache, which the build fills. With
 * another version of Node there is no cache, and it is only slower.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

function runFromCodeCache(): void {
  const filename = join(__dirname, 'generate-only.cjs');
  const cache = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;
  const source = `(function (require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(source, { filename, cachedData });
  if (process.env['PCSGEN_WRITE_CODE_CACHE'] === '1') {
    process.on('exit', () => {
      writeFileSync(cache, script.createCachedData());
    });
  }
  (script.runInThisContext() as (load: NodeJS.Require, path: string) => void)(require, filename);
}

const [command] = process.argv.slice(2);
if (command === 'generate' || command === '-b') runFromCodeCache();
else void import('./main.js');
