import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { atPath } from './failure.js';

/**
 * Writes all of `files` under `directory`, or leaves it as it was. Every file is first written
 * aside, so that a full disk stops the run before anything is replaced.
 */
export function writeAllOrNothing(directory: string, files: ReadonlyMap<string, string>): void {
  const undoSteps: (() => void)[] = [];
  const makeFolder = (folder: string): void => {
    if (existsSync(folder)) return;
    makeFolder(dirname(folder));
    // Recursive, because a parallel run may have made it meanwhile.
    mkdirSync(folder, { recursive: true });
    undoSteps.push(() => {
      rmdirSync(folder);
    });
  };
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    undoSteps.push(() => {
      renameSync(to, from);
    });
  };
  const removeTree = (folder: string): void => {
    rmSync(folder, { recursive: true, force: true });
  };

  try {
    const staging = atPath(directory, 'write', () => {
      makeFolder(directory);
      return mkdtempSync(join(directory, '.pcsgen-'));
    });
    undoSteps.push(() => {
      removeTree(staging);
    });
    const moves = [...files].map(([path, text], index) => {
      const staged = join(staging, String(index));
      atPath(directory, 'write', () => {
        writeFileSync(staged, text, { mode: path.endsWith('.sh') ? 0o777 : 0o666 });
      });
      return { staged, target: join(directory, path) };
    });
    for (const { staged, target } of moves) {
      atPath(target, 'write', () => {
        makeFolder(dirname(target));
        if (existsSync(target)) move(target, `${staged}.old`);
        move(staged, target);
      });
    }
    undoSteps.length = 0;
    removeTree(staging);
  } finally {
    // Should a step fail, the rest are skipped, and the staging folder keeps the old files.
    for (const undo of undoSteps.reverse()) undo();
  }
}
