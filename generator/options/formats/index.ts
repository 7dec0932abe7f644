/** The input formats. To add one, write its reader in a folder beside `xco/` and list it here. */
import { bytesOf, type Content } from '../decode.js';
import { blockDesign } from './bd/index.js';
import type { CoreSettings, Format, Sources } from './format.js';
import { checkNotPointer, checkSize, LARGEST_VIVADO_FILE } from './limits.js';
import { tcl } from './tcl/index.js';
import { xci, xcix } from './xci/index.js';
import { xco } from './xco/reader.js';

export { readProject } from './xco/reader.js';

/** The first that recognises a file reads it. XCO takes any, so it stays last. */
export const FORMATS: readonly Format[] = [xcix, blockDesign, xci, tcl, xco];

/** In bytes, for a file that starts with `start`. */
export const largestFileFor = (start: Content): number =>
  xcix.recognises(start) ? xcix.largestFile : LARGEST_VIVADO_FILE;

const formatOf = (content: Content): Format =>
  FORMATS.find((format) => format.recognises(content)) ?? xco;

export function readCores(
  content: Content,
  file: string,
  sources?: Sources,
): { readonly cores: readonly CoreSettings[]; readonly isXco: boolean } {
  checkSize(bytesOf(content).length, file, largestFileFor(content));
  checkNotPointer(content, file);
  const format = formatOf(content);
  return { cores: format.read(content, file, sources), isXco: format === xco };
}
