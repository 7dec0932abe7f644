/** Finds the cores that earlier runs left in an output folder. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { matchesChecksum } from '../../project/checksum.js';
import { modulesIn, type CoreFiles } from '../../project/name-clash.js';
import { entriesOf, hasBanner, textAt } from './folder.js';

const CORE_FILE = /^(\w+)\.(?:v|vhd)$/;

/** A netlist, or a user's copy of a block level, is a generated source too, but no core. */
function isCore(directory: string, file: string, name: string): boolean {
  const text = textAt(directory, file) ?? '';
  return (
    hasBanner(text) &&
    modulesIn(text).includes(name) &&
    (matchesChecksum(text, name) ||
      [name, `${name}.xco`, `${name}_flist.txt`].some((path) => existsSync(join(directory, path))))
  );
}

function pathsUnder(directory: string, path: string): string[] {
  const entries = entriesOf(join(directory, path));
  return [path, ...entries.flatMap((entry) => pathsUnder(directory, `${path}/${entry}`))];
}

/** By the file list, which leaves out what earlier configurations left behind, if there is one. */
function filesOf(directory: string, name: string): Map<string, string> {
  const list = textAt(directory, `${name}_flist.txt`) ?? '';
  const paths = hasBanner(list)
    ? list.split(/\r?\n/).filter((line) => /^\w+(?:[./-]\w+)*$/.test(line))
    : [`${name}.v`, `${name}.vhd`, ...pathsUnder(directory, `${name}/example_design`)];
  const files = new Map(paths.map((path) => [path, textAt(directory, path) ?? '']));
  const netlist = textAt(directory, `${name}_netlist.v`) ?? '';
  if (modulesIn(netlist).includes(name)) files.set(`${name}_netlist.v`, netlist);
  return new Map([...files].filter(([, text]) => hasBanner(text)));
}

/**
 * Those that could clash with the cores called `names`. Every module and path of a core starts with
 * its name, so one of the two names must start with the other.
 */
export function otherCoresIn(directory: string, names: readonly string[]): CoreFiles[] {
  const startsWith = (one: string, other: string): boolean =>
    one.toLowerCase().startsWith(other.toLowerCase());
  const found = entriesOf(directory).flatMap((file) => {
    const other = CORE_FILE.exec(file)?.[1];
    if (other === undefined || names.includes(other)) return [];
    const isRelated = names.some((name) => startsWith(name, other) || startsWith(other, name));
    return isRelated && isCore(directory, file, other) ? other : [];
  });
  return [...new Set(found)].map((name) => ({ name, files: filesOf(directory, name) }));
}
