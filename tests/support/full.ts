/** Long tests run only with PCSGEN_FULL=1, and otherwise show as skipped. */
import { describe, test } from 'vitest';

export const FULL = process.env['PCSGEN_FULL'] === '1';

class LongCase {
  constructor(readonly row) {}
}

/** Marks rows of a table for `testEach`, `testFor` or `describeEach` as long. */
export const onlyInFull = (rows) => rows.map((row) => new LongCase(row));

/** All of `rows`, with those that are not `isUsual` marked as long. */
export const sample = (rows, isUsual) =>
  rows.map((row, index) => (isUsual(row, index) ? row : new LongCase(row)));

const overTable =
  (define, method) =>
  (rows) =>
  (...definition) => {
    const usual = rows.filter((row) => !(row instanceof LongCase));
    const long = rows.filter((row) => row instanceof LongCase).map(({ row }) => row);
    define[method](usual)(...definition);
    define.skipIf(!FULL)[method](long)(...definition);
  };

export const testEach = overTable(test, 'each');
export const testFor = overTable(test, 'for');
export const describeEach = overTable(describe, 'each');
