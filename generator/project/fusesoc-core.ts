import { posix } from 'node:path';
import { familyNamed } from '../devices/index.js';
import { summaryOf } from '../options/summary.js';
import { bannerAfter } from './banner.js';
import { hdlSources, type Project } from './design.js';
import { render } from './templates.js';

/** `N.core`, in FuseSoC's CAPI2 format. `constraints` holds the paths of the constraint files. */
export function fusesocCore(project: Project, constraints: readonly string[]): string {
  const { configuration, design, hasExampleDesign } = project;
  const { componentName: name, language } = configuration;
  const fromCoreFile = (path: string): string => posix.relative(`/${name}`, `/${path}`);
  const isClocks = (path: string): boolean => path.endsWith(`/${name}_clocks.xdc`);
  const [core, ...others] = hdlSources(project, language).map(({ path }) => fromCoreFile(path));
  return render('handoff/fusesoc.core', {
    banner: bannerAfter('#'),
    name,
    summary: summaryOf(configuration),
    fileType: language === 'vhdl' ? 'vhdlSource-93' : 'verilogSource',
    core,
    hasExampleDesign,
    // The top level comes last.
    block: others.slice(0, -1),
    topFile: others.at(-1),
    top: design.top.name,
    // Clocks are defined before the constraints that refer to them.
    constraints: [
      ...constraints.filter(isClocks),
      ...constraints.filter((path) => !isClocks(path)),
    ].map(fromCoreFile),
    constraintType: { ucf: 'UCF', xdc: 'xdc', sdc: 'SDC' }[
      familyNamed(configuration.family).constraintFormat
    ],
  });
}
