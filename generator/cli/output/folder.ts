/** Reads what an output folder holds. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { GENERATED_MARK } from '../../project/banner.js';
import { atPath } from '../../tools/file-errors.js';

/** The text of the regular file at `path`, if there is one. */
export function textAt(directory: string, path: string): string | undefined {
  const file = join(directory, path);
  if (!existsSync(file)) return undefined;
  return atPath(file, 'read', () =>
    statSync(file).isFile() ? readFileSync(file, 'utf8') : undefined,
  );
}

export function entriesOf(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return atPath(folder, 'read', () => (statSync(folder).isDirectory() ? readdirSync(folder) : []));
}

/** Whether `text` began as a file of pcsgen's. It may have been edited since. */
export function hasBanner(text: string | undefined): boolean {
  return text?.includes(GENERATED_MARK) === true;
}

export const isSameFile = (one: string, other: string): boolean =>
  existsSync(one) && existsSync(other) && realpathSync.native(one) === realpathSync.native(other);
