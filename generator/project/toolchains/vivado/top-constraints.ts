/** `N.xdc` for a top with primitives that users instantiate, and `add.tcl`, which installs both. */
import { placedGroupsOf } from '../../../emit/constraints/placed.js';
import { tclWord } from '../../../emit/constraints/tcl.js';
import { sourceOf } from '../../../emit/constraints/timing.js';
import { extensionOf } from '../../../emit/index.js';
import { period, type ConstraintGroup } from '../../../hdl/constraints.js';
import { Scope } from '../../../hdl/hierarchy.js';
import { modulesUnder } from '../../../hdl/queries.js';
import { Signal } from '../../../hdl/value.js';
import { clockRateOf } from '../../../vendor/vivado/port-clocks.js';
import { bannerAfter } from '../../banner.js';
import type { Project } from '../../design.js';
import { render } from '../../templates.js';
import type { Files } from '../toolchain.js';
import { boardXdc, boardXdcPath, referenceClock } from './board-constraints.js';
import { processingOrderOf, scopedXdc } from './constraint-files.js';
import { mdioLimit } from './mdio-limit.js';

/** A period for each clock input that the top does not give one itself. */
function portPeriods({ link, core }: Project): ConstraintGroup[] {
  const given = placedGroupsOf(new Scope(core), []).flatMap(({ scope, constraints }) =>
    constraints.flatMap((each) => (each.kind === 'period' ? scope.node(each.clock.name) : [])),
  );
  const sources = new Set(given.map((node) => sourceOf(node).net));
  return core.nets.flatMap((net) => {
    const megahertz = link === undefined ? undefined : clockRateOf(link, net.name);
    if (net.role !== 'input' || megahertz === undefined || sources.has(net)) return [];
    return {
      kind: 'constraints',
      doc: `${net.name}, ${Number(megahertz.toFixed(4))} MHz.`,
      constraints: [period(new Signal(net), 1000 / megahertz)],
    };
  });
}

export function topConstraints(project: Project): Files {
  const { core, configuration } = project;
  const design = { top: core, modules: modulesUnder(core) };
  const atPorts = { referenceClock: referenceClock(configuration), mdioLimit: mdioLimit(project) };
  return new Map([
    ...boardXdc(configuration),
    ...scopedXdc(design, configuration, portPeriods(project), atPorts),
  ]);
}

/** `constraints` are those of `topConstraints`. */
export function addScript({ configuration, target }: Project, constraints: Files): Files {
  const { componentName: name, language } = configuration;
  const text = render('implement/add.tcl', {
    banner: bannerAfter('#'),
    name,
    extension: extensionOf(language),
    otherExtension: extensionOf(language === 'vhdl' ? 'verilog' : 'vhdl'),
    device: tclWord(target.part.device ?? ''),
    hasBoardFile: constraints.has(boardXdcPath(name)),
    definesReference: referenceClock(configuration) !== '',
    order: processingOrderOf(constraints.get(`${name}/${name}.xdc`) ?? ''),
  });
  return new Map([[`${name}/add.tcl`, text]]);
}
