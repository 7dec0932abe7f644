import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';

/** Everything under `folder`, by relative path: a file's text, a link's target, or `(folder)`. */
export function treeOf(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return Object.fromEntries(
    paths.map((path) => {
      const full = join(folder, path);
      const entry = lstatSync(full);
      if (entry.isSymbolicLink()) return [path, `-> ${readlinkSync(full)}`];
      return [path, entry.isDirectory() ? '(folder)' : readFileSync(full, 'utf8')];
    }),
  );
}
