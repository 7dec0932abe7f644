import { DesignError } from '../errors.js';
import type { Module } from '../ir.js';
import { driversOf, isMemory } from '../queries.js';

/** A reset value has a reset to apply it, and an asynchronous reset covers its whole process. */
export function checkResets(module: Module): void {
  const { path } = module;
  for (const {
    target,
    clocking,
    item: { origin },
  } of driversOf(module).values()) {
    const resets = !isMemory(target) && target.resets;
    if (resets && clocking?.reset === undefined) {
      throw new DesignError({
        rule: 'reset',
        path,
        origin,
        cause: `'${target.name}' has a reset value, but its driver has no reset`,
        fix: 'drive it in a domain that has one, or use startsAt()',
      });
    }
    if (!resets && clocking?.asynchronousReset === true) {
      throw new DesignError({
        rule: 'reset',
        path,
        origin,
        cause: `'${target.name}' has no reset value, but its process has an asynchronous reset`,
        fix: 'declare it with resetTo(), or drive it in a domain without that reset',
      });
    }
  }
}
