/** Clears up after a run that was killed while it wrote. */
import { lstatSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { atPath } from '../../tools/file-errors.js';
import { folderName, notice, noticeCopies } from '../report.js';
import {
  hashOfFile,
  isStagingFolder,
  JOURNAL,
  writeAllOrNothing,
  type JournalEntry,
} from '../transaction.js';
import { entriesOf, textAt } from './folder.js';

/** Empty if the run was killed before the journal was complete, and so had replaced nothing. */
function journalIn(staging: string): JournalEntry[] {
  const entries = z.array(z.object({ path: z.string(), replaces: z.optional(z.string()) }));
  try {
    return entries.parse(JSON.parse(readFileSync(join(staging, JOURNAL), 'utf8')));
  } catch {
    return [];
  }
}

/** Whether `path` stays inside `directory`, and has only folders on the way to a file or to nothing. */
function isWritable(directory: string, path: string): boolean {
  const names = path.split(/[\\/]/);
  return names.every((name, index) => {
    if (name === '..') return false;
    const step = join(directory, ...names.slice(0, index + 1));
    const entry = lstatSync(step, { throwIfNoEntry: false });
    return entry === undefined || (index < names.length - 1 ? entry.isDirectory() : entry.isFile());
  });
}

/** Puts in place the files that are still staged, so that no core stays half old and half new. */
function finishWrite(directory: string, staging: string): void {
  const files = new Map<string, string>();
  const edited: string[] = [];
  journalIn(staging).forEach(({ path, replaces }, index) => {
    const text = textAt(staging, String(index));
    if (text === undefined || !isWritable(directory, path) || textAt(directory, path) === text)
      return;
    files.set(path, text);
    const present = hashOfFile(join(directory, path));
    if (present !== undefined && present !== replaces) edited.push(path);
  });
  if (files.size === 0) return;
  const saved = writeAllOrNothing(directory, files, edited);
  notice(
    `An earlier run was killed while it wrote to ${folderName(directory)}. Its files are now complete.`,
  );
  noticeCopies(directory, saved);
}

/** The caller holds the folder's lock, so no staging folder belongs to a live run. */
export function finishKilledWrites(directory: string): void {
  for (const name of entriesOf(directory).filter(isStagingFolder)) {
    const staging = join(directory, name);
    atPath(staging, 'write', () => {
      // A user's folder may happen to have such a name.
      const isStaged = (entry: string): boolean =>
        entry === JOURNAL || /^\d+(?:\.old)?$/.test(entry);
      if (!lstatSync(staging).isDirectory() || !entriesOf(staging).every(isStaged)) return;
      finishWrite(directory, staging);
      rmSync(staging, { recursive: true, force: true });
    });
  }
}
