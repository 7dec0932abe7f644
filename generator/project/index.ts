/** The package's entry point: options in, a map of files out. */
import type { Options } from '../options/api.js';
import { InputError } from '../options/errors.js';
import { layerOf } from '../options/index.js';
import { resolveInputs } from '../options/inputs.js';
import { filesOfCores } from './cores.js';

export { InputError };
export type { Options };

export interface Inputs {
  /** The content of an XCO file. The options override it. */
  readonly xco?: string | Uint8Array;
  /** In place of `xco`, the content of a file in any format: XCO, .xci, .xcix, .bd or Tcl. */
  readonly file?: string | Uint8Array;
  /** The content of a project file, such as `coregen.cgp`. The XCO file overrides it. */
  readonly project?: string | Uint8Array;
  /** Receives each line that the command line would print as a note. */
  readonly onNotice?: (text: string) => void;
}

/**
 * The text of every file of a core, or of each core of a script, by its path in the output folder. Writes and prints nothing.
 * Throws `InputError` for options that cannot be built.
 */
export function generate(options: Options = {}, inputs: Inputs = {}): Map<string, string> {
  const { xco, file, project, onNotice } = inputs;
  if (xco !== undefined && file !== undefined)
    throw new InputError('inputs', 'both xco and file are given', 'give one of the two');
  const content = file ?? xco;
  const cores = resolveInputs({
    overrides: layerOf({ ...options }),
    file:
      content === undefined ? undefined : { name: file === undefined ? 'xco' : 'file', content },
    project: project === undefined ? undefined : { name: 'project', content: project },
  });
  for (const text of new Set(cores.flatMap(({ notices }) => notices))) onNotice?.(text);
  return filesOfCores(cores, 'file');
}
