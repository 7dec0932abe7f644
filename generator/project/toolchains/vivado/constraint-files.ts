/** The XDC of the core alone, of the example design, and of a top that users instantiate. */
import { timingOf } from '../../../emit/constraints/timing.js';
import type { XdcOptions } from '../../../emit/constraints/xdc-crossings.js';
import { emitXdc } from '../../../emit/constraints/xdc.js';
import type { ConstraintGroup } from '../../../hdl/constraints.js';
import type { Design } from '../../../hdl/ir.js';
import type { Configuration } from '../../../options/configuration.js';
import { bannerAfter } from '../../banner.js';
import type { Project } from '../../design.js';
import { render } from '../../templates.js';
import { bareCoreOf } from '../bare-core.js';
import { exampleStem } from '../sources.js';
import { crossingLimitOf, type Files } from '../toolchain.js';

function dataOf(
  design: Design,
  configuration: Configuration,
  options: Omit<XdcOptions, 'crossingLimit' | 'language'>,
  added: readonly ConstraintGroup[] = [],
): { readonly body: string } & Record<string, string> {
  const sections = emitXdc(timingOf(design, added), {
    ...options,
    language: configuration.language,
    crossingLimit: crossingLimitOf(configuration),
  });
  return {
    ...sections,
    body: render('constraints/body.xdc', sections).trim(),
    banner: bannerAfter('#'),
    top: design.top.name,
  };
}

export function coreXdc(project: Project): Files {
  const name = project.configuration.componentName;
  const { data } = bareCoreOf(project);
  return new Map([
    [`${name}/${name}.xdc`, render('constraints/core.xdc', data)],
    [`${name}/${name}_clocks.xdc`, render('constraints/core_clocks.xdc', data)],
  ]);
}

export function exampleXdc(project: Project): Files {
  const { configuration, design, core } = project;
  const data = dataOf(design, configuration, { scoped: false, opaque: core });
  return new Map([[`${exampleStem(project)}.xdc`, render('constraints/example_design.xdc', data)]]);
}

/**
 * A file that defines clocks goes before the user's, which may refer to them. Any other goes after,
 * as must one that looks clocks up, other than to group those that it has just generated.
 */
export const processingOrderOf = (xdc: string): 'EARLY' | 'LATE' =>
  /^create_clock/m.test(xdc) && !/(?<!-group )\[get_clocks/.test(xdc) ? 'EARLY' : 'LATE';

/**
 * `added` gives the periods of the clocks at the ports, if the design does not. `atPorts` holds
 * commands for what lies just outside the top.
 */
export function scopedXdc(
  design: Design,
  configuration: Configuration,
  added: readonly ConstraintGroup[] = [],
  atPorts: { readonly referenceClock?: string; readonly mdioLimit?: string } = {},
): Files {
  const data = dataOf(design, configuration, { scoped: true }, added);
  const stem = `${configuration.componentName}/${design.top.name}`;
  const order = processingOrderOf(`${atPorts.referenceClock ?? ''}\n${data.body}`);
  return new Map([
    [
      `${stem}.xdc`,
      render('constraints/scoped.xdc', {
        ...data,
        referenceClock: '',
        mdioLimit: '',
        ...atPorts,
        order,
      }),
    ],
    [`${stem}_clocks.xdc`, render('constraints/scoped_clocks.xdc', data)],
  ]);
}
