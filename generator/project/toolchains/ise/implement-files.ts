/** The scripts that take the example design through ISE, UG155 chapter 15. */
import { extensionOf } from '../../../emit/index.js';
import type { Language } from '../../../options/configuration.js';
import { bannerAfter } from '../../banner.js';
import type { Project } from '../../design.js';
import { render } from '../../templates.js';
import { sourcesFromScripts } from '../sources.js';
import { iseNetlistData } from './netlist-names.js';
import { isePart } from './part.js';

/** What follows synthesis, in `results/`. Both scripts run this one list. */
function stepsAfterSynthesis(top: string, part: string, language: Language): object[] {
  const steps = [
    ['Translating', 'ngdbuild', `-p ${part} -uc ${top}.ucf ${top}.ngc ${top}.ngd`],
    ['Mapping', 'map', `-ol high -timing -pr b -o mapped.ncd ${top}.ngd mapped.pcf`],
    ['Placing and routing', 'par', '-ol high -w mapped.ncd routed.ncd mapped.pcf'],
    ['Analysing timing', 'trce', '-e 10 -o routed.twr routed.ncd mapped.pcf'],
    ['Writing the bitstream', 'bitgen', '-w routed.ncd routed.bit mapped.pcf'],
    [
      'Writing the timing simulation model',
      'netgen',
      `-sim -ofmt ${language} -pcf mapped.pcf -tm ${top} -w routed.ncd routed.${extensionOf(language)}`,
    ],
  ];
  return steps.map(([title, tool, parameters]) => ({ title, tool, arguments: parameters }));
}

export function implementFiles(project: Project): Map<string, string> {
  const { configuration, design } = project;
  const { componentName: name, language } = configuration;
  const top = design.top.name;
  const part = isePart(project.target);
  const data = {
    banner: bannerAfter('#'),
    name,
    top,
    part,
    language,
    ...iseNetlistData(configuration),
    steps: stepsAfterSynthesis(top, part, language),
  };

  const { withSource, withNetlist } = sourcesFromScripts(project);
  const synthesis = (stem: string, files: readonly string[]): [string, string][] => [
    [`${stem}.prj`, render('implement/xst.prj', { ...data, files })],
    [`${stem}.scr`, render('implement/xst.scr', { ...data, project: `${stem}.prj` })],
  ];
  const batch = render('implement/implement.bat', {
    ...data,
    banner: bannerAfter('rem'),
    // Handlebars reads a backslash before a name as an escape.
    ucfOnWindows: `..\\example_design\\${top}.ucf`,
  });

  const files: [string, string][] = [
    ['implement.sh', render('implement/implement.sh', data)],
    ['implement.bat', batch.replace(/\r?\n/g, '\r\n')],
    ...synthesis('xst', withSource),
    ...synthesis('xst_netlist', withNetlist),
  ];
  return new Map(files.map(([path, text]) => [`${name}/implement/${path}`, text]));
}
