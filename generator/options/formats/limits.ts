/** What every reader of Vivado's files refuses before it does any work. */
import { textOf, type Content } from '../decode.js';
import { InputError } from '../errors.js';

export const LARGEST_VIVADO_FILE = 16 * 1024 * 1024;

/** An .xcix file also holds the core's netlists and checkpoints, which are not read. */
export const LARGEST_ARCHIVE = 512 * 1024 * 1024;

/** Vivado's own files nest about ten deep. */
export const DEEPEST_NESTING = 64;

export function checkSize(bytes: number, file: string, largest = LARGEST_VIVADO_FILE): void {
  if (bytes <= largest) return;
  throw new InputError(
    file,
    `the file is larger than ${largest / 1024 / 1024} MiB`,
    "check the path: a core's description is far smaller",
  );
}

/** A clone made without Git LFS holds a few lines of text in place of each large file. */
export function checkNotPointer(content: Content, file: string): void {
  if (
    !/^\s*version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\//.test(
      textOf(content.slice(0, 200)),
    )
  )
    return;
  throw new InputError(
    file,
    'this is a Git LFS pointer, and not the file itself',
    "fetch the file with 'git lfs pull'",
  );
}

export function checkDepth(depth: number, location: () => string): void {
  if (depth <= DEEPEST_NESTING) return;
  throw new InputError(
    location(),
    `the file is nested more than ${DEEPEST_NESTING} levels deep`,
    'check the path: no file that Vivado writes is like this',
  );
}
