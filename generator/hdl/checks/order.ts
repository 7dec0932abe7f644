import { DesignError } from '../errors.js';
import type { Module, Statement } from '../ir.js';
import { expressionsOfStatement, readsOf, type Storage } from '../queries.js';

/** Adds what `body` reads to `read`. Throws on an assignment to something that was read before. */
function walk(path: string, body: readonly Statement[], read: Set<Storage>): Set<Storage> {
  for (const statement of body) {
    readsOf(expressionsOfStatement(statement), read);
    if (statement.kind === 'set' && read.has(statement.net)) {
      throw new DesignError({
        rule: 'driver',
        path,
        origin: statement.origin,
        cause: `'${statement.net.name}' is assigned after the same combinational process has read it`,
        fix: 'assign it first, or give the earlier value a wire of its own',
      });
    }
    if (statement.kind !== 'if' && statement.kind !== 'match') continue;
    const paths = statement.kind === 'if' ? statement.branches : statement.arms;
    const bodies = [...paths.map((each) => each.body), statement.otherwise];
    for (const inner of bodies.map((each) => walk(path, each, new Set(read))))
      for (const storage of inner) read.add(storage);
  }
  return read;
}

/** A combinational process reads only final values: Verilog would see earlier ones, VHDL would not. */
export function checkOrder({ path, items }: Module): void {
  for (const item of items)
    if (item.kind === 'process' && item.clocking === undefined) walk(path, item.body, new Set());
}
