import type { Module } from '../hdl/ir.js';
import { declarationsOf } from '../hdl/queries.js';
import { reservedIn } from '../hdl/reserved-words.js';

/** Unique names for the signals and types that an emitter adds to a module, ignoring letter case. */
export class InventedNames {
  private readonly taken: Set<string>;
  private readonly given = new Map<string, string>();

  constructor(module: Module, alsoTaken: readonly string[] = []) {
    const declared = declarationsOf(module).map(({ name }) => name);
    this.taken = new Set([...declared, ...alsoTaken].map((name) => name.toLowerCase()));
  }

  /** `parts` joined by underscores, if that is free. The same parts always give the same name. */
  of(...parts: string[]): string {
    const key = parts.join(' ');
    const known = this.given.get(key);
    if (known !== undefined) return known;
    const wanted = parts.join('_');
    let name = wanted;
    for (let copy = 2; this.isTaken(name); copy++) name = `${wanted}_${copy}`;
    this.taken.add(name.toLowerCase());
    this.given.set(key, name);
    return name;
  }

  private isTaken(name: string): boolean {
    return this.taken.has(name.toLowerCase()) || reservedIn(name) !== undefined;
  }
}
