import { createHash } from 'node:crypto';
import {
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { TemporaryFolder } from '../tools/cleanup.js';
import { isExecutable } from '../project/archive.js';
import { atPath } from '../tools/file-errors.js';

/** Both paths are relative to the folder that was written. */
export interface SavedCopy {
  readonly file: string;
  readonly copy: string;
}

const STAGING_PREFIX = '.pcsgen-';

export const isStagingFolder = (name: string): boolean => /^\.pcsgen-[A-Za-z\d]{6}$/.test(name);

/**
 * A file in the staging folder, there from just before the first file is replaced. Its entries are
 * in the order of the staged files, which are named 0, 1 and so on.
 */
export const JOURNAL = 'journal.json';

export interface JournalEntry {
  readonly path: string;
  /** The hash of the file that is to be replaced, if there is one. */
  readonly replaces?: string | undefined;
}

export const hashOfFile = (file: string): string | undefined =>
  lstatSync(file, { throwIfNoEntry: false })?.isFile() === true
    ? createHash('sha256').update(readFileSync(file)).digest('hex')
    : undefined;

/** Leaves the file in place, so that a kill never finds it missing. */
function backUp(file: string, backup: string): void {
  try {
    linkSync(file, backup);
  } catch {
    // Not every file system has hard links.
    copyFileSync(file, backup);
  }
}

/**
 * The first of `FILE.saved-1`, `FILE.saved-2` and so on that is free, or holds the same bytes.
 * The ending keeps the copy out of a tool's search for sources.
 */
function copySuffixFor(file: string): string {
  for (let number = 1; ; number++) {
    const suffix = `.saved-${number}`;
    const entry = lstatSync(file + suffix, { throwIfNoEntry: false });
    if (entry === undefined) return suffix;
    if (entry.isFile() && readFileSync(file + suffix).equals(readFileSync(file))) return suffix;
  }
}

/**
 * Writes all of `files` under `directory`, or leaves it as it was. Every file is first written
 * aside, so that a full disk stops the run before anything is replaced. The files `toSave` are
 * copied first. A signal waits until all is written; after SIGKILL, the next run finishes the work.
 */
export function writeAllOrNothing(
  directory: string,
  files: ReadonlyMap<string, string | Uint8Array>,
  toSave: readonly string[] = [],
): SavedCopy[] {
  const undoSteps: (() => void)[] = [];
  const makeFolder = (folder: string): void => {
    if (existsSync(folder)) return;
    makeFolder(dirname(folder));
    // Recursive, because a run in a folder beside this one may have made it meanwhile.
    mkdirSync(folder, { recursive: true });
    undoSteps.push(() => {
      rmdirSync(folder);
    });
  };

  let staging: TemporaryFolder | undefined;
  try {
    atPath(directory, 'write', () => {
      makeFolder(directory);
    });
    const aside = (staging = new TemporaryFolder(STAGING_PREFIX, directory));
    undoSteps.push(() => {
      aside.remove();
    });
    const moves = [...files].map(([path, text], index) => {
      const staged = join(aside.path, String(index));
      atPath(directory, 'write', () => {
        writeFileSync(staged, text, { mode: isExecutable(path) ? 0o777 : 0o666 });
      });
      return { staged, target: join(directory, path) };
    });
    const saved = toSave.map((file) => {
      const target = join(directory, file);
      return atPath(target, 'write', () => {
        const suffix = copySuffixFor(target);
        if (!existsSync(target + suffix)) {
          copyFileSync(target, target + suffix, constants.COPYFILE_EXCL);
          undoSteps.push(() => {
            rmSync(target + suffix);
          });
        }
        return { file, copy: file + suffix };
      });
    });
    atPath(directory, 'write', () => {
      const journal = [...files.keys()].map((path): JournalEntry => {
        const target = join(directory, path);
        return { path, replaces: existsSync(target) ? hashOfFile(target) : undefined };
      });
      writeFileSync(join(aside.path, JOURNAL), JSON.stringify(journal));
    });
    for (const { staged, target } of moves) {
      atPath(target, 'write', () => {
        makeFolder(dirname(target));
        const backup = existsSync(target) ? `${staged}.old` : undefined;
        if (backup !== undefined) backUp(target, backup);
        renameSync(staged, target);
        undoSteps.push(() => {
          renameSync(target, staged);
          if (backup !== undefined) renameSync(backup, target);
        });
      });
    }
    undoSteps.length = 0;
    aside.remove();
    return saved;
  } finally {
    // Should a step fail, the rest are skipped, and the staging folder keeps the old files.
    staging?.keep();
    for (const undo of undoSteps.reverse()) undo();
  }
}
