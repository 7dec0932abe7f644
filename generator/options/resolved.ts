/** The outcome of applying the defaults and the rules to a user's settings. */
import type { Target } from '../devices/target.js';
import type { Configuration } from './configuration.js';
import type { Merged } from './merge.js';

export interface Resolved {
  readonly configuration: Configuration;
  readonly target: Target;
  /** What the user stated, including what was ignored. */
  readonly stated: Merged;
  /** What the user should know about how the settings were taken, one line each. */
  readonly notices: readonly string[];
}
