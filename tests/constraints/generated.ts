import { resolveConfiguration } from '../../generator/options/index.js';
import { generateFiles } from '../../generator/project/generate.js';

export type Settings = Parameters<typeof resolveConfiguration>[0];

/** The files of a core called `n`. */
export const filesOf = (settings: Settings = {}) =>
  generateFiles(resolveConfiguration({ component_name: 'n', ...settings }));
