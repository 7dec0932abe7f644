/** Checked options in, a map of files out. */
import { emitHdl, emitInstantiationTemplate, templateExtensionOf } from '../emit/index.js';
import type { Configuration } from '../options/configuration.js';
import type { Merged } from '../options/merge.js';
import { writeXco } from '../options/formats/xco/writer.js';
import { constraintFiles, projectScriptFiles, scriptFiles } from './toolchains/index.js';
import { blackBoxFiles } from './toolchains/sources.js';
import { BANNER, bannerAfter, GENERATED_MARK } from './banner.js';
import { withChecksum } from './checksum.js';
import { elaborateProject, hdlSources, type Project } from './design.js';
import { handoffFiles } from './handoff-files.js';
import { ipPackageFiles } from './ip-package.js';
import { checkAgainstBlock, checkAgainstLibrary } from './name-clash.js';
import { simulationFiles } from './simulation-files.js';
import { sourceListFiles } from './source-list.js';

export const xcoPath = ({ componentName }: Configuration): string => `${componentName}.xco`;

export const fileListPath = ({ componentName }: Configuration): string =>
  `${componentName}_flist.txt`;

function xcoFile({ configuration, target }: Project, stated?: Merged): string {
  const header = `# ${GENERATED_MARK}. Edit the settings freely: pcsgen generates the core from them.`;
  return `${header}\n${writeXco(configuration, stated, target)}`;
}

/** What the output folder holds that is not pcsgen's, and stays unless the run is forced. */
export interface Surroundings {
  /** CORE Generator's `N/example_design/`, whose files the user's project lists. */
  readonly hasVendorExample?: boolean;
  /** An `N.core` that the user wrote. */
  readonly hasOwnCoreFile?: boolean;
  readonly force?: boolean;
}

/** The line of the file list by which later runs know whose example design is in the folder. */
export const VENDOR_EXAMPLE_NOTE = "# example_design/ is CORE Generator's, and stays as it is.";

/**
 * Every file of a core, by its path in the output folder. `stated` carries the user's settings
 * that do not shape the core into the stored XCO file.
 */
export function generateFiles(
  configuration: Configuration,
  stated?: Merged,
  { hasVendorExample = false, hasOwnCoreFile = false, force = false }: Surroundings = {},
): Map<string, string> {
  const { componentName, language } = configuration;
  const nameLocation = stated?.options.get('component_name')?.location ?? 'component_name';
  checkAgainstLibrary(componentName, nameLocation);
  const usual = elaborateProject(configuration);
  checkAgainstBlock(usual, nameLocation);
  const keepsVendorExample = hasVendorExample && !(force && usual.hasExampleDesign);
  const project = keepsVendorExample ? { ...usual, exampleFolder: 'pcsgen_example' } : usual;

  const banner = BANNER.join('\n');
  const constraints = constraintFiles(project);
  // The vendor's scripts stay with the example design that they build.
  const hasScripts = project.hasExampleDesign && !keepsVendorExample;
  const files = new Map([
    ...hdlSources(project, language).map(
      ({ path, modules }) => [path, emitHdl(language, modules, banner)] as const,
    ),
    [
      `${componentName}.${templateExtensionOf(language)}`,
      emitInstantiationTemplate(language, project.core, banner),
    ],
    [xcoPath(configuration), xcoFile(project, stated)],
    ...handoffFiles(project, [...constraints.keys()], hasScripts),
    ...constraints,
    ...projectScriptFiles(project, constraints),
    ...sourceListFiles(project),
    ...(hasScripts ? scriptFiles(project) : []),
    ...blackBoxFiles(project),
    ...simulationFiles(project),
  ]);
  for (const [path, text] of ipPackageFiles(project, files)) files.set(path, text);
  if (hasOwnCoreFile && !force) files.delete(`${componentName}.core`);

  const list = [
    bannerAfter('#'),
    ...(keepsVendorExample ? [VENDOR_EXAMPLE_NOTE] : []),
    ...[...files.keys(), fileListPath(configuration)].sort(),
  ];
  files.set(fileListPath(configuration), `${list.join('\n')}\n`);
  return new Map([...files].map(([path, text]) => [path, withChecksum(text, componentName)]));
}
