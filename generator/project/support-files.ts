/** The vendor's support modules. Many projects keep copies of their own, so no list of sources has these. */
import { emitHdl, extensionOf } from '../emit/index.js';
import { modulesUnder } from '../hdl/queries.js';
import type { Language } from '../options/configuration.js';
import { supportModules } from '../vendor/vivado/support/index.js';
import { BANNER } from './banner.js';
import { isVivadoTop, type Project } from './design.js';
import { simulationFolder } from './simulation-files.js';

export function supportFolder({ configuration, exampleFolder }: Project): string {
  return `${configuration.componentName}/${exampleFolder}/support`;
}

/** Where a simulator finds them as Verilog. */
export function simulatedSupportFolder(project: Project): string {
  const { componentName, language } = project.configuration;
  return language === 'vhdl'
    ? `${simulationFolder(componentName)}/support`
    : supportFolder(project);
}

export function supportFiles(project: Project): [string, string][] {
  const { configuration, link, core, target } = project;
  if (link === undefined || !isVivadoTop(project)) return [];
  const folders = new Map<Language, string>([
    ['verilog', simulatedSupportFolder(project)],
    [configuration.language, supportFolder(project)],
  ]);
  return supportModules(link, core, target).flatMap(({ top }) =>
    [...folders].map(([language, folder]): [string, string] => [
      `${folder}/${top.name}.${extensionOf(language)}`,
      emitHdl(language, modulesUnder(top), BANNER.join('\n')),
    ]),
  );
}
