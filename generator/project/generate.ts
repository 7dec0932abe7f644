/** Checked options in, a map of files out. */
import { emitHdl, emitInstantiationTemplate, templateExtensionOf } from '../emit/index.js';
import type { Configuration } from '../options/configuration.js';
import type { Merged } from '../options/merge.js';
import { writeXco } from '../options/xco-writer.js';
import { BANNER, bannerAfter, GENERATED_MARK } from './banner.js';
import { constraintFiles } from './constraint-files.js';
import { elaborateProject, hdlSources } from './design.js';
import { handoffFiles } from './handoff-files.js';
import { implementFiles } from './implement-files.js';
import { checkAgainstBlock, checkAgainstLibrary } from './name-clash.js';
import { simulationFiles } from './simulation-files.js';

export const xcoPath = ({ componentName }: Configuration): string => `${componentName}.xco`;

export const fileListPath = ({ componentName }: Configuration): string =>
  `${componentName}_flist.txt`;

export function xcoFile(configuration: Configuration, stated?: Merged): string {
  const header = `# ${GENERATED_MARK}. Edit the settings freely: pcsgen generates the core from them.`;
  return `${header}\n${writeXco(configuration, stated)}`;
}

/**
 * Every file of a core, by its path in the output folder. `stated` carries the user's settings
 * that do not shape the core into the stored XCO file.
 */
export function generateFiles(configuration: Configuration, stated?: Merged): Map<string, string> {
  const { componentName, language } = configuration;
  const nameLocation = stated?.options.get('component_name')?.location ?? 'component_name';
  checkAgainstLibrary(componentName, nameLocation);
  const project = elaborateProject(configuration);
  checkAgainstBlock(project, nameLocation);

  const banner = BANNER.join('\n');
  const constraints = constraintFiles(project);
  const files = new Map([
    ...hdlSources(project, language).map(
      ({ path, modules }) => [path, emitHdl(language, modules, banner)] as const,
    ),
    [
      `${componentName}.${templateExtensionOf(language)}`,
      emitInstantiationTemplate(language, project.core, banner),
    ],
    [xcoPath(configuration), xcoFile(configuration, stated)],
    ...handoffFiles(project, [...constraints.keys()]),
    ...constraints,
    ...implementFiles(project),
    ...simulationFiles(project),
  ]);
  const paths = [...files.keys(), fileListPath(configuration)].sort();
  return files.set(fileListPath(configuration), `${[bannerAfter('#'), ...paths].join('\n')}\n`);
}
