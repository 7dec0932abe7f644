/**
 * The package of helper functions at the top of a file. It holds those that several of the file's
 * architectures call, so that each is defined once and the file needs no other.
 */
import type { Module } from '../../hdl/ir.js';
import { paragraphs } from '../layout.js';
import { functionBody, functionSignature, type HelperFunction } from './helpers.js';

export const IEEE_CLAUSES = [
  'library ieee;',
  'use ieee.std_logic_1164.all;',
  'use ieee.numeric_std.all;',
];

export interface FunctionPackage {
  readonly name: string;
  readonly functions: readonly HelperFunction[];
}

/** `calls` lists, for each of the file's `modules`, the functions that it could take from a package. */
export function functionPackageOf(
  modules: readonly Module[],
  calls: readonly (readonly HelperFunction[])[],
): FunctionPackage {
  const all = calls.flat();
  // `use work.all` makes an entity's name visible, and it would hide a function of that name.
  const entities = new Set(modules.map(({ name }) => name.toLowerCase()));
  const repeated = all.filter((name, index) => all.indexOf(name) < index && !entities.has(name));
  return {
    // Named after the file's top entity, so that the files of several cores can share a library.
    // Plain `_pkg` is avoided, since users often keep a core's component in a package of that name.
    name: `${modules.at(-1)?.name ?? ''}_pcsgen_pkg`,
    functions: [...new Set(repeated)],
  };
}

/** The package and its body; nothing if it would be empty. */
export function packageLines({ name, functions }: FunctionPackage): string[] {
  if (functions.length === 0) return [];
  return paragraphs([
    IEEE_CLAUSES,
    [
      '-- Functions that VHDL-93 lacks, for the entities in this file.',
      `package ${name} is`,
      ...functions.map((each) => `  ${functionSignature(each)};`),
      `end ${name};`,
    ],
    [`package body ${name} is`],
    ...functions.map((each) => functionBody(each)),
    [`end ${name};`],
  ]);
}
