/** The file lists for a user's design, `N/N.f`, and for a user's bench, `N/N_sim.f`. */
import { posix } from 'pathe';
import { modulesUnder } from '../hdl/queries.js';
import { bannerAfter } from './banner.js';
import { hdlSources, isVivadoTop, type Project } from './design.js';
import { simulatedSource, simulationFolder } from './simulation-files.js';
import { simulatedSupportFolder, supportFiles } from './support-files.js';
import { render } from './templates.js';

/** Those of the block level, or where there is none, of the component. */
export function userSources(project: Project): string[] {
  const { configuration, core, design } = project;
  const block = design.modules.find(({ name }) => name === `${core.name}_block`);
  const needed = new Set(modulesUnder(block ?? core));
  return hdlSources(project, configuration.language)
    .filter(({ modules }) => modules.some((module) => needed.has(module)))
    .map(({ path }) => path);
}

/** Icarus reads a relative path in a list from the working folder, so these start with a variable. */
export const folderVariableOf = (componentName: string): string =>
  `${componentName.toUpperCase()}_DIR`;

function benchList(project: Project, hasSupport: boolean): string {
  const { componentName: name, language } = project.configuration;
  const variable = folderVariableOf(name);
  const located = (path: string): string =>
    `\${${variable}}/${posix.join(simulationFolder(name), path)}`;
  const [core = '', ...others] = hdlSources(project, 'verilog').map(({ path }) =>
    simulatedSource(path, language),
  );
  const folders = new Set(['models', ...others.map((path) => posix.dirname(path))]);
  return render('simulation/own_bench.f', {
    banner: bannerAfter('//'),
    name,
    variable,
    isVhdl: language === 'vhdl',
    source: located(core),
    folders: [
      ...[...folders].map(located),
      ...(hasSupport ? [`\${${variable}}/${simulatedSupportFolder(project)}`] : []),
    ],
  });
}

/** With the support modules, which only the bench's list can find. Paths in `N.f` start from its folder, as `-F` takes them. */
export function sourceListFiles(project: Project): [string, string][] {
  if (!project.hasExampleDesign) return [];
  const name = project.configuration.componentName;
  const lines = userSources(project).map((path) => `${posix.relative(`/${name}`, `/${path}`)}\n`);
  const design: [string, string] = [`${name}/${name}.f`, `${bannerAfter('//')}\n${lines.join('')}`];
  if (!isVivadoTop(project)) return [design];
  const support = supportFiles(project);
  return [design, [`${name}/${name}_sim.f`, benchList(project, support.length > 0)], ...support];
}
