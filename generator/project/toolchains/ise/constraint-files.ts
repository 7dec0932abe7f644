/** The UCF of the core alone, and of the example design. */
import { xstBusStyleOf } from '../../../emit/constraints/bus-format.js';
import { timingOf, type Timing } from '../../../emit/constraints/timing.js';
import { emitUcf } from '../../../emit/constraints/ucf.js';
import type { Configuration } from '../../../options/configuration.js';
import { bannerAfter } from '../../banner.js';
import type { Project } from '../../design.js';
import { render } from '../../templates.js';
import { bareCoreOf } from '../bare-core.js';
import { exampleStem } from '../sources.js';
import { crossingLimitOf, type Files } from '../toolchain.js';
import { isePart } from './part.js';

function sectionsOf(configuration: Configuration, timing: Timing, prefix: string): object {
  const { language, busFormat } = configuration;
  const busDelimiter = xstBusStyleOf(busFormat).brackets;
  const sections = emitUcf(timing, {
    language,
    busDelimiter,
    crossingLimit: crossingLimitOf(configuration),
    prefix,
  });
  return { ...sections, timing: render('constraints/timing.ucf', sections).trimEnd() };
}

export function coreUcf(project: Project): Files {
  const name = project.configuration.componentName;
  const { timing, data } = bareCoreOf(project);
  const sections = sectionsOf(project.configuration, timing, `${name}_`);
  const text = render('constraints/core.ucf', { ...data, ...sections });
  return new Map([[`${name}/${name}.ucf`, text]]);
}

export function exampleUcf(project: Project): Files {
  const { configuration, design } = project;
  const text = render('constraints/example_design.ucf', {
    ...sectionsOf(configuration, timingOf(design), ''),
    banner: bannerAfter('#'),
    top: design.top.name,
    part: isePart(project.target),
  });
  return new Map([[`${exampleStem(project)}.ucf`, text]]);
}
