/** Generated files as a zip archive. */
import { strToU8, zipSync, type Zippable } from 'fflate';

/** A zip entry has a file mode only if it says that Unix made it. */
const UNIX = 3;

export const isExecutable = (path: string): boolean => path.endsWith('.sh');

export function zipOf(files: ReadonlyMap<string, string>): Uint8Array {
  const entries: Zippable = {};
  for (const [path, text] of files) {
    const mode = isExecutable(path) ? 0o100755 : 0o100644;
    entries[path] = [strToU8(text), { os: UNIX, attrs: mode * 2 ** 16 }];
  }
  return zipSync(entries);
}
