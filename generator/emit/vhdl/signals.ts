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
  visitStatements,
  type Storage,
} from '../../hdl/queries.js';
import { InventedNames } from '../names.js';
import { clocksOf, originalOf } from './clocks.js';
import type { VectorType } from './literals.js';

function isArithmetic(value: Expression): boolean {
  if (value.kind === 'mux') return isArithmetic(value.ifTrue) || isArithmetic(value.ifFalse);
  return value.kind === 'binary' && value.width > 1;
}

/** Counters and sums, unless a port map or a case statement needs them as plain vectors. */
function unsignedNetsOf(module: Module): Set<Net> {
  const numbers = new Set<Net>();
  const vectors: Expression[] = [];
  for (const item of module.items) {
    if (item.kind === 'assign' && isArithmetic(item.value)) numbers.add(item.net);
    if (item.kind === 'instance') vectors.push(...item.connections.values());
    if (item.kind !== 'process') continue;
    visitStatements(item.body, (statement) => {
      if (statement.kind === 'set' && isArithmetic(statement.value)) numbers.add(statement.net);
      if (statement.kind === 'match') vectors.push(statement.subject);
    });
  }
  for (const value of vectors) if ('net' in value) numbers.delete(value.net);
  return new Set([...numbers].filter((net) => !isPort(net)));
}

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

export class Signals {
  readonly names: InventedNames;
  /** Copies of clocks, each with its original. An alias takes no delta cycle. */
  readonly aliases = new Map<Net, Net>();
  /** Outputs that logic knows by an inner name, because VHDL-93 cannot read an out port. */
  readonly shadows = new Map<Net, string>();
  private readonly numbers: ReadonlySet<Net>;

  constructor(readonly module: Module) {
    this.names = new InventedNames(module, [
      ...instancesOf(module).map(({ target }) => target.name),
      ...module.nets.flatMap((net) => Object.keys(net.attributes)),
    ]);
    this.numbers = unsignedNetsOf(module);
    const clocks = clocksOf(module);
    for (const clock of clocks) {
      const original = originalOf(module, clock);
      if (original !== clock) this.aliases.set(clock, original);
    }

    const read = new Set([...netsReadIn(module), ...this.aliases.values()]);
    const outputs = module.nets.filter(({ role }) => role === 'output');
    // A clock that leaves through an assignment is late, so the data must leave as late.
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

  nameOf(storage: Storage): string {
    return (isMemory(storage) ? undefined : this.shadows.get(storage)) ?? storage.name;
  }

  typeOf(net: Net): VectorType {
    return this.numbers.has(net) ? 'unsigned' : 'std_logic_vector';
  }

  isRegister(storage: Storage): boolean {
    return driversOf(this.module).get(storage)?.clocking !== undefined;
  }

  /** True if `value` is never 'U', even in the first delta cycles, where numeric_std would warn. */
  startsKnown(value: Expression): boolean {
    const known = (storage: Storage): boolean =>
      this.isRegister(storage) ||
      (!isMemory(storage) &&
        this.numbers.has(storage) &&
        [...(driversOf(this.module).get(storage)?.inputs ?? [])].every(known));
    return [...readsOf([value])].every(known);
  }
}
