/** Lists a project's files. No link is followed, so nothing outside the folder is read. */
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import type { Finding } from '../../project/migrate/findings.js';
import { isToolFolder, isWanted, type Tree } from '../../project/migrate/tree.js';
import { atPath } from '../../tools/file-errors.js';

/** Larger files are netlists, and no string could hold some of them. */
const LARGEST_FILE = 256 * 1024 * 1024;

/** `skipped` gains a finding for each file or folder that could matter and is not read. */
export function walk(
  root: string,
  progress: (text: string) => void,
): Tree & { skipped: Finding[] } {
  const paths: string[] = [];
  const skipped: Finding[] = [];
  const attempt = <Result>(file: string, action: () => Result): Result | undefined => {
    try {
      return action();
    } catch (error) {
      const cause = (error as NodeJS.ErrnoException).code ?? 'an error';
      if (!skipped.some((each) => each.file === file))
        skipped.push({
          file,
          line: 1,
          kind: 'action',
          message: `This cannot be read (${cause}), so it was not checked.`,
        });
      return undefined;
    }
  };
  const leadsOut = (path: string): boolean => {
    const target = join(root, path);
    try {
      const way = relative(realpathSync(root), realpathSync(target));
      return (
        (way.startsWith('..') || isAbsolute(way)) &&
        (isWanted(path) || statSync(target).isDirectory())
      );
    } catch {
      return false;
    }
  };

  atPath(root, 'read', () => readdirSync(root));
  const folders = [''];
  for (const folder of folders) {
    const entries =
      attempt(folder, () => readdirSync(join(root, folder), { withFileTypes: true })) ?? [];
    const names = entries.map(({ name }) => name);
    for (const entry of entries) {
      const path = folder + entry.name;
      if (entry.isDirectory() && !isToolFolder(entry.name, names)) folders.push(`${path}/`);
      else if (entry.isFile() && isWanted(path)) paths.push(path);
      else if (entry.isSymbolicLink() && leadsOut(path))
        skipped.push({
          file: path,
          line: 1,
          kind: 'note',
          message: 'This link leads out of the project, and was not followed.',
        });
    }
  }
  progress(`Searching ${paths.length} files in ${folders.length} folders`);
  const read = (path: string): Uint8Array | undefined =>
    attempt(path, () => {
      const file = join(root, path);
      return statSync(file).size > LARGEST_FILE ? undefined : readFileSync(file);
    });
  return { paths: paths.sort(), read, skipped };
}
