import type { Content } from '../decode.js';
import type { Layer } from '../setting.js';
import type { Span } from './tcl/syntax.js';

/** What a file says of one core. */
export interface CoreSettings {
  /** Where the core is declared: `file:line`, or the file if it is all one core. */
  readonly location: string;
  /** Under the schema's keys. */
  readonly settings: Layer;
  /** What the user should know about how the file was read. */
  readonly notices?: readonly string[];
  /** In a script, the commands that create the core and set its options. */
  readonly commands?: { readonly create: Span; readonly configure: readonly Span[] };
}

/** The files that a script may read with `source`. */
export interface Sources {
  /** The absolute path of the working folder. */
  readonly folder: string;
  /** Takes an absolute path. Undefined if no file can be read there. */
  readonly read: (path: string) => { readonly name: string; readonly content: Content } | undefined;
}

/** A kind of file that describes cores. It knows syntax, and leaves the meaning to the schema. */
export interface Format {
  /** In bytes. A longer file must be refused, as the command line may have cut it short. */
  readonly largestFile: number;
  /** By content alone, since the API has no file name. Never throws. */
  readonly recognises: (content: Content) => boolean;
  /** At least one core, or throws `InputError`. `file` is the name that locations give it. */
  readonly read: (
    content: Content,
    file: string,
    sources?: Sources,
  ) => readonly [CoreSettings, ...CoreSettings[]];
}
