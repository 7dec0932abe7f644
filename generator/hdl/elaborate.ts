import { ModuleBuilder, type ModuleDefinition } from './builder.js';
import { checkConnections } from './checks/connections.js';
import { checkCrossings } from './checks/crossings.js';
import { checkDrivers } from './checks/drivers.js';
import { checkLatches } from './checks/latches.js';
import { checkLoops } from './checks/loops.js';
import { checkNames } from './checks/names.js';
import { checkOrder } from './checks/order.js';
import { checkParameters } from './checks/parameters.js';
import { checkPinTiming } from './checks/pin-timing.js';
import { checkResets } from './checks/resets.js';
import { DesignError, Origin, withinPath } from './errors.js';
import type { Design, Module } from './ir.js';

export interface ElaborateOptions {
  /** Include what `m.formal()` describes. */
  readonly formal?: boolean;
  /** Refuse a pin of a primitive that carries a signal, but has no declared timing. */
  readonly strictTiming?: boolean;
}

const MODULE_CHECKS = [
  checkNames,
  checkConnections,
  checkParameters,
  checkDrivers,
  checkResets,
  checkLatches,
  checkLoops,
  checkOrder,
];

/** The structure of a module as text, to tell whether two definitions give the same module. */
function structure(module: Module): string {
  return JSON.stringify({ ...module, path: undefined, doc: undefined }, (key, value: unknown) => {
    if (value instanceof Origin) return undefined;
    if (key === 'net' || key === 'target') return (value as { name: string }).name;
    if (typeof value === 'bigint') return value.toString();
    return value instanceof Map ? [...value] : value;
  });
}

/** Runs the descriptions under `top`, and every check. Throws a `DesignError` at the first fault. */
export function elaborate(
  top: ModuleDefinition,
  { formal = false, strictTiming = false }: ElaborateOptions = {},
): Design {
  const built = new Map<string, { module: Module; describe: ModuleDefinition['describe'] }>();
  const unfinished = new Set<string>();

  function build(
    definition: ModuleDefinition,
    parentPrefix: string,
    instancePath?: string,
  ): Module {
    const { doc, describe, origin, prefix = parentPrefix } = definition;
    const name = [prefix, definition.name].filter((part) => part !== '').join('_');
    const path = instancePath ?? name;
    const cached = built.get(name.toLowerCase());
    if (cached?.describe === describe && cached.module.name === name) return cached.module;

    if (unfinished.has(name)) {
      throw new DesignError({
        rule: 'name',
        cause: `module '${name}' is instantiated inside a module of the same name`,
        fix: 'give the inner one a name of its own',
      });
    }

    const builder = new ModuleBuilder({
      formal,
      child: (instance, child) => build(child, prefix, `${path}/${instance}`),
    });
    unfinished.add(name);
    withinPath(path, () => {
      describe(builder);
    });
    unfinished.delete(name);
    const module: Module = { kind: 'module', name, doc, path, origin, ...builder.contents };

    const twin = built.get(name.toLowerCase())?.module;
    if (twin === undefined) {
      for (const check of MODULE_CHECKS) check(module);
      built.set(name.toLowerCase(), { module, describe });
      return module;
    }
    if (twin.name === name && structure(twin) === structure(module)) return twin;
    throw new DesignError({
      rule: 'name',
      path,
      origin,
      cause: `module '${name}' differs from the one of that name at ${twin.path}`,
      fix: 'give each variant a name of its own',
    });
  }

  const design = { top: build(top, ''), modules: [...built.values()].map(({ module }) => module) };
  if (strictTiming) design.modules.forEach(checkPinTiming);
  checkCrossings(design);
  return design;
}
