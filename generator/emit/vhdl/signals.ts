/** How the nets of a module become VHDL signals. */
import type { Expression, Module, Net } from '../../hdl/ir.js';
import {
  driversOf,
  expressionsOf,
  instancesOf,
  isMemory,
  isPort,
  portsOf,
  readsOf,
  type Storage,
} from '../../hdl/queries.js';
import { memoize } from '../../hdl/memoize.js';
import { InventedNames } from '../names.js';
import { clocksOf, originalOf } from './clocks.js';
import type { VectorType } from './literals.js';
import { numbersOf } from './numbers.js';

function netsReadIn(module: Module): Set<Storage> {
  const read = new Set<Storage>();
  for (const item of module.items) {
    if (item.kind === 'unused' || item.kind === 'property') continue;
    if (item.kind === 'instance') {
      const inputs = portsOf(item.target).filter(({ direction }) => direction === 'input');
      readsOf(
        inputs.flatMap(({ name }) => item.connections.get(name) ?? []),
        read,
      );
    } else readsOf(expressionsOf(item), read);
    const { clock, reset } = (item.kind === 'process' ? item.clocking : undefined) ?? {};
    for (const net of [clock, reset]) if (net !== undefined) read.add(net);
  }
  return read;
}

/** Logic treats every single bit as a std_logic, so a one-bit vector is referred to as `name(0)`. */
export const valueNameOf = (net: Net): string =>
  isPort(net) && net.vector === true ? `${net.name}(0)` : net.name;

export class Signals {
  readonly names: InventedNames;
  /** Copies of clocks, each with its original. An alias takes no delta cycle. */
  readonly aliases = new Map<Net, Net>();
  /** Outputs that have an internal copy, because VHDL-93 cannot read an out port. */
  readonly shadows = new Map<Net, string>();
  private readonly numbers: ReadonlySet<string>;

  constructor(readonly module: Module) {
    this.names = new InventedNames(module, [
      ...instancesOf(module).map(({ target }) => target.name),
      ...module.nets.flatMap((net) => Object.keys(net.attributes)),
    ]);
    this.numbers = numbersOf(module);
    const clocks = clocksOf(module);
    for (const clock of clocks) {
      const original = originalOf(module, clock);
      if (original !== clock) this.aliases.set(clock, original);
    }

    const read = new Set([...netsReadIn(module), ...this.aliases.values()]);
    const outputs = module.nets.filter(({ role }) => role === 'output');
    // An assignment delays a clock output by a delta cycle, so data outputs need the same delay.
    const clockIsLate = outputs.some((net) => {
      const original = originalOf(module, net);
      return clocks.has(original) && (original !== net || read.has(net));
    });
    for (const net of outputs) {
      const isAssigned = driversOf(module).get(net)?.item.kind === 'assign';
      // Not every synthesis tool takes the default of a port as a power-up value.
      const startsHigh = this.isRegister(net) && net.initial !== 0n;
      if (read.has(net) || startsHigh || (clockIsLate && !isAssigned) || this.aliases.has(net))
        this.shadows.set(net, this.names.of(net.name, 'int'));
    }
  }

  /** The name by which logic reads and assigns it. */
  nameOf(storage: Storage): string {
    return isMemory(storage) ? storage.name : (this.shadows.get(storage) ?? valueNameOf(storage));
  }

  /** The whole signal behind `nameOf`. */
  declaredNameOf(net: Net): string {
    return this.shadows.get(net) ?? net.name;
  }

  /** The VHDL type of a net or a named constant. */
  typeOf({ name = '' }: { readonly name?: string | undefined }): VectorType {
    return this.numbers.has(name) ? 'unsigned' : 'std_logic_vector';
  }

  isRegister(storage: Storage): boolean {
    return driversOf(this.module).get(storage)?.clocking !== undefined;
  }

  /** True if `value` is never 'U', even in the first delta cycles, where numeric_std would warn. */
  startsKnown(value: Expression): boolean {
    const known = (storage: Storage): boolean =>
      this.isRegister(storage) ||
      (this.numbers.has(storage.name) &&
        [...(driversOf(this.module).get(storage)?.inputs ?? [])].every(known));
    return [...readsOf([value])].every(known);
  }
}

export const signalsOf = memoize((module: Module) => new Signals(module));
