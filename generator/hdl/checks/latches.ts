import { DesignError } from '../errors.js';
import type { Module, Statement } from '../ir.js';
import { isExhaustive, targetsOf, type Storage } from '../queries.js';

function alwaysAssigns(body: readonly Statement[], target: Storage): boolean {
  return body.some((statement) => {
    if (statement.kind === 'set') return statement.net === target;
    if (statement.kind !== 'if' && statement.kind !== 'match') return false;
    const paths = statement.kind === 'if' ? statement.branches : statement.arms;
    const exhaustive = statement.kind === 'match' && isExhaustive(statement);
    return (
      paths.every((path) => alwaysAssigns(path.body, target)) &&
      (exhaustive || alwaysAssigns(statement.otherwise, target))
    );
  });
}

/** A combinational process assigns every target on every path, and reads at least one signal. */
export function checkLatches(module: Module): void {
  const { path } = module;
  for (const item of module.items) {
    if (item.kind !== 'process' || item.clocking !== undefined) continue;
    const { origin } = item;
    const targets = targetsOf(item);
    for (const target of targets.keys()) {
      if (alwaysAssigns(item.body, target)) continue;
      throw new DesignError({
        rule: 'latch',
        path,
        origin,
        cause: `'${target.name}' is not assigned on every path, which makes a latch`,
        fix: 'assign a default first, or add an otherwise()',
      });
    }
    const inputs = [...targets.values()].flatMap((each) => [...each]);
    if (targets.size > 0 && inputs.every((input) => targets.has(input))) {
      throw new DesignError({
        rule: 'latch',
        path,
        origin,
        cause: 'a combinational process has no input, so a simulator never runs it',
        fix: 'use m.assign() for constants',
      });
    }
  }
}
