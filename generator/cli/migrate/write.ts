/** Writes the cores and the patch of a migration: all of them or nothing, and over no user's file. */
import { lstatSync } from 'node:fs';
import { join, posix } from 'node:path';
import { InputError } from '../../options/errors.js';
import type { Migration } from '../../project/migrate/index.js';
import { checkCoresApart } from '../../project/name-clash.js';
import { atPath } from '../../tools/file-errors.js';
import { editedAmong } from '../output/edits.js';
import { hasBanner, textAt } from '../output/folder.js';
import { noticeCopies } from '../report.js';
import { writeAllOrNothing } from '../transaction.js';

export const PATCH = 'migrate.patch';

function checkFree(directory: string, path: string): void {
  const fix = 'choose another output folder with -o';
  let step = directory;
  for (const name of path.split('/')) {
    step = join(step, name);
    const entry = atPath(step, 'write', () => lstatSync(step, { throwIfNoEntry: false }));
    if (entry === undefined) return;
    if (entry.isSymbolicLink()) throw new InputError(step, 'this is a symbolic link', fix);
  }
  const text = textAt(directory, path);
  if (text !== '' && !hasBanner(text))
    throw new InputError(step, 'pcsgen did not generate this file, and would replace it', fix);
}

/** The caller holds the folder's lock. */
export function writeMigration(directory: string, { cores, patch }: Migration): void {
  const built = new Map(
    cores.flatMap(({ name, built }) =>
      built === undefined ? [] : [[`${built.folder}/${name}`, { name, ...built }] as const],
    ),
  );
  const changes = new Map<string, string | Uint8Array>([[PATCH, patch]]);
  const edited: string[] = [];
  for (const folder of new Set([...built.values()].map((core) => core.folder))) {
    const place = join(directory, folder);
    const together = [...built.values()].filter((core) => core.folder === folder);
    checkCoresApart(together, place);
    for (const { configuration, files } of together) {
      const stale = new Map([...files].filter(([path, text]) => textAt(place, path) !== text));
      for (const [path, text] of stale) changes.set(posix.join(folder, path), text);
      edited.push(
        ...editedAmong(place, configuration, stale).map((path) => posix.join(folder, path)),
      );
    }
  }
  for (const path of changes.keys()) checkFree(directory, path);
  noticeCopies(directory, writeAllOrNothing(directory, changes, edited));
}
