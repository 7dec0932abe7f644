/** The limit on the paths from the core's MDIO outputs to the user's station, whose clock is unrelated. */
import { isUltraScale } from '../../../devices/family.js';
import { tclCommand } from '../../../emit/constraints/tcl.js';
import { flipFlopsOf, query } from '../../../emit/constraints/vivado-names.js';
import { Scope, type Node } from '../../../hdl/hierarchy.js';
import { driversOf } from '../../../hdl/queries.js';
import { isGigabit } from '../../../options/line-rate.js';
import type { Project } from '../../design.js';

/** The registers that reach `node` through nothing but ports and logic. */
function registersBehind(node: Node): Node[] {
  const { scope, net } = node;
  if (net.role === 'input') {
    const outside = scope.parent?.scope.connectedTo(scope.parent.instance, net.name) ?? [];
    return outside.flatMap(registersBehind);
  }
  const { item, port, clocking, inputs = [] } = driversOf(scope.module).get(net) ?? {};
  if (clocking !== undefined) return [node];
  const child = item?.kind === 'instance' ? scope.children.get(item) : undefined;
  if (child !== undefined && port !== undefined) return registersBehind(child.node(port));
  return [...inputs].flatMap(({ name }) => registersBehind(scope.node(name)));
}

/** Empty for a top without MDIO. */
export function mdioLimit({ core, configuration, target }: Project): string {
  const { language, physicalInterface, lineRate } = configuration;
  // As the vendor's IP has them, so that a design that met its timing still does.
  const atGigabit = isUltraScale(target.family) && physicalInterface !== 'LVDS' ? 10 : 6;
  const nanoseconds = isGigabit(lineRate) ? atGigabit : 2.4;
  const top = new Scope(core);
  const registers = core.nets
    .filter(({ name }) => /^mdio_[ot](?:_\d)?$/.test(name))
    .flatMap(({ name }) => registersBehind(top.node(name)));
  return [...new Set(registers)]
    .map(({ scope, net }) => flipFlopsOf(scope, net, language).map((cell) => `${cell}/C`))
    .map((pins) =>
      tclCommand(`set_max_delay ${nanoseconds} -datapath_only`, `-from ${query('pins', pins)}`),
    )
    .join('\n');
}
