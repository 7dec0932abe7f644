import { constrain, inIob } from '../../hdl/constraints.js';
import { bits, type ModuleBuilder, type Signal } from '../../hdl/index.js';

/**
 * A register `name` for each `source`, packed into the I/O block of its pad. XST does not read the
 * UCF, so the HDL says so too; otherwise it could fold the register into a shift register.
 */
export function iobRegisters<Stage extends { readonly name: string; readonly source: Signal }>(
  m: ModuleBuilder,
  clock: Signal,
  doc: string,
  stages: readonly Stage[],
): (Stage & { readonly register: Signal })[] {
  const registered = stages.map((stage) => ({
    ...stage,
    register: m.reg(stage.name, bits(stage.source.width).attributes({ IOB: 'TRUE' })),
  }));
  m.domain(clock).always(
    doc,
    registered.map(({ register, source }) => register.set(source)),
  );
  constrain(m, doc, inIob(...registered.map(({ register }) => register)));
  return registered;
}
