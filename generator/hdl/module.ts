import type { ModuleBuilder } from './builder.js';
import { Origin } from './errors.js';

/** The recipe for a module. Nothing runs until a design that holds it is elaborated. */
export class ModuleDefinition {
  readonly kind = 'definition';

  constructor(
    readonly name: string,
    readonly doc: string,
    readonly describe: (m: ModuleBuilder) => void,
    readonly origin: Origin,
    /** Starts the name of this module and of all below it; by default, its parent's. */
    readonly prefix?: string,
  ) {}

  /** This module as `prefix_name`, and likewise every module below it. */
  prefixedBy(prefix: string): ModuleDefinition {
    return new ModuleDefinition(this.name, this.doc, this.describe, this.origin, prefix);
  }

  /** This module as `name`, and every module below it as `name_...`. */
  named(name: string): ModuleDefinition {
    return new ModuleDefinition('', this.doc, this.describe, this.origin, name);
  }
}

export function module(
  name: string,
  doc: string,
  describe: (m: ModuleBuilder) => void,
): ModuleDefinition {
  return new ModuleDefinition(name, doc, describe, new Origin());
}
