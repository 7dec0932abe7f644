/** Tells the files that may be replaced without a word from those that hold someone's work. */
import type { Configuration } from '../../options/configuration.js';
import { matchesChecksum, withUnixLineEnds } from '../../project/checksum.js';
import { xcoPath } from '../../project/generate.js';
import { textAt } from './folder.js';

/** Those of `replacements` whose place in `directory` holds something that pcsgen did not write. */
export function editedAmong(
  directory: string,
  configuration: Configuration,
  replacements: ReadonlyMap<string, string>,
): string[] {
  const isEdited = (path: string, text: string, replacement: string): boolean => {
    if (text === replacement || matchesChecksum(text, configuration.componentName)) return false;
    if (path !== xcoPath(configuration)) return true;
    // An XCO file loses nothing if the new one has each of its lines.
    const kept = new Set(['', ...replacement.split('\n')]);
    return !text.split('\n').every((line) => kept.has(line));
  };
  return [...replacements].flatMap(([path, replacement]) => {
    const text = textAt(directory, path);
    if (text === undefined) return [];
    return isEdited(path, withUnixLineEnds(text), withUnixLineEnds(replacement)) ? path : [];
  });
}
