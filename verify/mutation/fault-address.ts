/** Names a fault so that another process can find it, in any design that holds its module. */
import { createHash } from 'node:crypto';
import type { Design, Module } from '../../generator/hdl/ir.js';
import { faultsOf, type Fault } from './faults.js';

export interface FaultAddress {
  /** A module is known by its first `count` faults, since a proof adds logic after them. */
  readonly count: number;
  readonly digest: string;
  readonly index: number;
}

const digestOf = (faults: readonly Fault[]): string =>
  createHash('sha1')
    .update(faults.map(({ detail }) => detail).join('\n'))
    .digest('hex');

/** `faults` are all those of one module. */
export function addressesOf(faults: readonly Fault[]): { fault: Fault; address: FaultAddress }[] {
  const digest = digestOf(faults);
  return faults.map((fault, index) => ({
    fault,
    address: { count: faults.length, digest, index },
  }));
}

/** The DSL keeps modules that take no options, so the fault goes into a copy. */
export function withFault(design: Design, { count, digest, index }: FaultAddress): Design {
  const hasIt = (module: Module): boolean => digestOf(faultsOf(module).slice(0, count)) === digest;
  if (!design.modules.some(hasIt)) return design;
  const copy = structuredClone(design);
  for (const module of copy.modules.filter(hasIt)) faultsOf(module)[index]?.inject();
  return copy;
}
