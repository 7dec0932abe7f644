import { DesignError } from '../errors.js';
import type { Instance, Module, Parameter } from '../ir.js';
import { instancesOf, portsOf } from '../queries.js';

function typeOf(value: Parameter): string {
  if (typeof value !== 'object') return typeof value;
  if ('real' in value) return 'real';
  return value.width === 1 ? 'bit' : 'vector';
}

/** All that a VHDL component declaration says about an instance. */
function interfaceOf({ target, parameters }: Instance): string {
  const types = Object.entries(parameters).map(([name, value]) => `${name} ${typeOf(value)}`);
  return JSON.stringify([types.sort(), portsOf(target)]);
}

/** Only primitives take parameters, and one component declaration fits all instances of each. */
export function checkParameters(module: Module): void {
  const { path } = module;
  const firsts = new Map<string, Instance>();
  for (const instance of instancesOf(module)) {
    const { name, target, parameters, origin } = instance;
    if (target.kind === 'module' && Object.keys(parameters).length > 0) {
      throw new DesignError({
        rule: 'connection',
        path,
        origin,
        cause: `instance '${name}' has parameters, but ${target.name} is not a primitive`,
        fix: 'pass them to the TypeScript function that makes the module',
      });
    }
    const first = firsts.get(target.name.toLowerCase());
    if (first === undefined) firsts.set(target.name.toLowerCase(), instance);
    else if (interfaceOf(first) !== interfaceOf(instance)) {
      throw new DesignError({
        rule: 'connection',
        path,
        origin,
        cause: `instances '${first.name}' and '${name}' of ${target.name} differ in their ports, or in the names or types of their parameters`,
        fix: 'use one declaration, and set the same parameters on both',
      });
    }
  }
}
