import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeAllOrNothing } from '../../generator/cli/transaction.js';
import { treeOf } from '../support/tree.js';
import { workspace } from '../support/workspace.js';

test('files are replaced, folders made, and scripts executable', () => {
  const folder = workspace({ 'a.v': 'old', 'mine.v': 'mine' });
  writeAllOrNothing(folder, new Map(Object.entries({ 'a.v': 'new', 'x/run.sh': 'run' })));
  expect(treeOf(folder)).toEqual({
    'a.v': 'new',
    'mine.v': 'mine',
    x: '(folder)',
    'x/run.sh': 'run',
  });
  expect(statSync(join(folder, 'x/run.sh')).mode & 0o100).not.toBe(0);
  expect(statSync(join(folder, 'a.v')).mode & 0o111).toBe(0);
});

test.each(['.', 'new/deeper'])('a failure on the last file undoes the others, in %s', (below) => {
  const folder = workspace({ 'a.v': 'old' });
  const files = { 'a.v': 'new', 'x/y/b.v': 'b', 'a.v/c.v': 'cannot be below a file' };
  expect(() => writeAllOrNothing(join(folder, below), new Map(Object.entries(files)))).toThrow(
    /c\.v: cannot write/,
  );
  expect(treeOf(folder)).toEqual({ 'a.v': 'old' });
});
