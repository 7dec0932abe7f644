/** The clocks at the inputs of a clock multiplexer, which exclude each other. */
import type { Constraint } from '../../hdl/constraints.js';
import type { Scope } from '../../hdl/hierarchy.js';
import { tclCommand } from './tcl.js';
import { sourceOf } from './timing.js';
import { cellsOf, flipFlopsOf, query } from './vivado-names.js';
import type { Language } from './xst-names.js';

/** The clocks have no names, so those of a second instance do not replace those of the first. */
export function multiplexedClockCommands(
  scope: Scope,
  { instance, divided, divisors }: Constraint & { readonly kind: 'multiplexedClocks' },
  language: Language,
): string[] {
  const pinOf = (cells: readonly string[], pin: string): string =>
    query(
      'pins',
      cells.map((cell) => `${cell}/${pin}`),
    );
  const divider = sourceOf(scope.node(divided.name));
  const master = pinOf(flipFlopsOf(divider.scope, divider.net, language), 'C');
  const inputs = Object.entries(divisors).map(([pin, divisor]) => ({
    pin: pinOf(cellsOf(scope, instance), pin),
    divisor,
  }));
  return [
    ...inputs.map(({ pin, divisor }) =>
      tclCommand(`create_generated_clock -divide_by ${divisor}`, `-source ${master}`, pin),
    ),
    tclCommand(
      'set_clock_groups -physically_exclusive',
      ...inputs.map(({ pin }) => `-group [get_clocks -of_objects ${pin}]`),
    ),
  ];
}
