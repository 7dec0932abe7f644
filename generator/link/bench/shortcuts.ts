/** What a bench sets inside a design, to shorten the waits of start-up and negotiation. */
import type { Module } from '../../hdl/index.js';
import { instancesOf } from '../../hdl/queries.js';
import { LINK_INSTANCE } from '../example/place-link.js';
import { SIMULATING_WIRE } from '../simulation.js';

export interface Shortcuts {
  /** Of the design's top module. Each is set to 1. */
  readonly parameters: readonly string[];
  /** Wires below it, by their paths. */
  readonly forces: readonly { readonly path: string; readonly value: string }[];
}

function forcesIn(module: Module, path: string, isLink: boolean): Shortcuts['forces'] {
  const own = module.nets.flatMap(({ name, role, width, parameter }) => {
    // A version without the parameter has a constant in its place.
    const isConstant = name === SIMULATING_WIRE && parameter === undefined;
    // One unit of the link timer is a quarter of what the parameter gives.
    const isTimer = isLink && name.startsWith('link_timer_');
    return role === 'wire' && (isConstant || isTimer)
      ? { path: `${path}.${name}`, value: `${width}'d1` }
      : [];
  });
  const below = instancesOf(module).flatMap(({ name, target }) =>
    isLink && target.kind === 'module' ? forcesIn(target, `${path}.${name}`, false) : [],
  );
  return [...own, ...below];
}

export function shortcutsOf(top: Module): Shortcuts {
  const link = instancesOf(top).find(({ name }) => name === LINK_INSTANCE)?.target;
  return {
    parameters: (top.parameters ?? []).map(({ name }) => name),
    forces: link?.kind === 'module' ? forcesIn(link, LINK_INSTANCE, true) : [],
  };
}
