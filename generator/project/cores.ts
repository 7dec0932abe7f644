import type { Resolved } from '../options/resolved.js';
import { generateFiles } from './generate.js';
import { checkCoresApart } from './name-clash.js';

/** The files of all `cores`, as a run writes them to an empty folder. `location` is their file. */
export function filesOfCores(cores: readonly Resolved[], location: string): Map<string, string> {
  const generated = cores.map(({ configuration, stated }) => ({
    name: configuration.componentName,
    files: generateFiles(configuration, stated),
  }));
  checkCoresApart(generated, location);
  return new Map(generated.flatMap(({ files }) => [...files]));
}
