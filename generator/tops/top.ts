/** What is built for a configuration. Each kind is a folder here, and a line in index.ts. */
import type { Target } from '../devices/target.js';
import type { ModuleDefinition } from '../hdl/index.js';
import type { Configuration } from '../options/configuration.js';
import type { Bench } from '../link/bench/bench.js';

export interface Top {
  /**
   * The outermost module. The one within it that has the component's name goes to `N.v`, with all
   * below it. Each other module gets a file of its own in the example design's folder.
   */
  readonly definition: ModuleDefinition;
  readonly hasExampleDesign: boolean;
  /** The subfolder for the modules at and below the instances whose names start with each key. */
  readonly folders: Readonly<Record<string, string>>;
  readonly bench: Bench;
}

/** Undefined if this kind of top is not the one for the configuration. */
export type TopKind = (configuration: Configuration, target: Target) => Top | undefined;
