/** The script that takes the example design through Vivado, without a project. */
import { tclWord } from '../../../emit/constraints/tcl.js';
import { bannerAfter } from '../../banner.js';
import type { Project } from '../../design.js';
import { render } from '../../templates.js';
import { exampleStem, sourcesFromScripts } from '../sources.js';
import type { Files } from '../toolchain.js';
import { vivadoPart } from './part.js';

export function implementFiles(project: Project): Files {
  const { configuration, design, target } = project;
  const { componentName: name, language } = configuration;
  const { withSource, withNetlist } = sourcesFromScripts(project);
  const text = render('implement/implement.tcl', {
    banner: bannerAfter('#'),
    name,
    top: design.top.name,
    language,
    part: tclWord(vivadoPart(target.part) ?? ''),
    withSource: withSource.map(tclWord),
    withNetlist: withNetlist.map(tclWord),
    netlist: tclWord(`../../${name}.edf`),
    xdc: tclWord(`../../${exampleStem(project)}.xdc`),
  });
  return new Map([[`${name}/implement/implement.tcl`, text]]);
}
