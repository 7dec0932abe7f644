import { posix } from 'pathe';
import type { Target } from '../devices/target.js';
import { summaryOf } from '../options/summary.js';
import { bannerAfter } from './banner.js';
import { hdlSources, isVivadoTop, type Project } from './design.js';
import { userSources } from './source-list.js';
import { render } from './templates.js';
import { toolchainOf } from './toolchains/index.js';

/** The tool that reads the family's constraints, and as much of the part as is known. */
function toolOf(target: Target): object | false {
  const tool = toolchainOf(target).fusesoc.tool?.(target);
  if (tool === undefined) return false;
  const known = Object.entries(tool.options).filter(([, value]) => value !== undefined);
  return { name: tool.name, options: known.map(([key, value]) => ({ key, value })) };
}

/** A core file for `folder`, in FuseSoC's CAPI2 format. */
function fusesocCore(project: Project, constraints: readonly string[], folder: string): string {
  const { configuration, target, design, hasExampleDesign } = project;
  const { format, fusesoc } = toolchainOf(target);
  const own = constraints.filter((path) => path.endsWith(`.${format}`));
  const { componentName: name, language } = configuration;
  const fromCoreFile = (path: string): string => posix.relative(`/${folder}`, `/${path}`);
  const isClocks = (path: string): boolean => path.endsWith(`/${name}_clocks.xdc`);
  const [core, ...others] = hdlSources(project, language).map(({ path }) => path);
  const needed = userSources(project);
  const isExample = (path: string): boolean => path.startsWith(`${name}/${project.exampleFolder}/`);
  const ofCore = own.filter((path) => !isExample(path));
  return render('handoff/fusesoc.core', {
    banner: bannerAfter('#'),
    name,
    isBesideCore: folder === '',
    tool: toolOf(target),
    summary: summaryOf(configuration, target),
    fileType: language === 'vhdl' ? 'vhdlSource-93' : 'verilogSource',
    core: fromCoreFile(String(core)),
    hasExampleDesign,
    block: others.filter((path) => needed.includes(path)).map(fromCoreFile),
    exampleFiles: others.filter((path) => !needed.includes(path)).map(fromCoreFile),
    top: design.top.name,
    // Clocks are defined before the constraints that refer to them.
    coreConstraints: [...ofCore.filter(isClocks), ...ofCore.filter((path) => !isClocks(path))].map(
      fromCoreFile,
    ),
    exampleConstraints: own.filter(isExample).map(fromCoreFile),
    scoped: isVivadoTop(project) && {
      constraints: ofCore.filter((path) => !isClocks(path)).map(fromCoreFile),
      script: fromCoreFile(`${name}/add.tcl`),
    },
    constraintType: fusesoc.fileType,
  });
}

/**
 * FuseSoC wants a core file above all its sources, so `N.core` is beside `N.v`. `N/N.core` serves
 * those who point at that folder. `constraints` holds the paths of the constraint files.
 */
export function fusesocCores(project: Project, constraints: readonly string[]): [string, string][] {
  const name = project.configuration.componentName;
  return ['', name].map((folder) => [
    posix.join(folder, `${name}.core`),
    fusesocCore(project, constraints, folder),
  ]);
}
