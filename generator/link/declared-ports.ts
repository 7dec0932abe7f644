/** A link's ports from the inside. Each must be used, so that none is left dangling unnoticed. */
import { DesignError, required, type ModuleBuilder, type Signal } from '../hdl/index.js';
import type { Lane } from '../interfaces/lane.js';
import type { PortTable } from './port-table.js';

export class DeclaredPorts {
  private readonly signals: Readonly<Record<string, Signal | undefined>>;
  private readonly used = new Set<string>();

  constructor(
    private readonly m: ModuleBuilder,
    private readonly table: PortTable,
  ) {
    this.signals = m.ports(table.bundle);
  }

  /** Undefined if the vendor has no port for `signal`. */
  find(signal: string, lane: Lane = ''): Signal | undefined {
    return this.table.find(signal, lane) === undefined ? undefined : this.get(signal, lane);
  }

  get(signal: string, lane: Lane = ''): Signal {
    const { name } = this.table.get(signal, lane);
    this.used.add(name);
    return required(this.signals, name);
  }

  /** Wires the spare and the repeating ports. Throws if any other was never asked for. */
  finish(): void {
    const ignored = new Map<string, Signal[]>();
    for (const row of this.table.rows) {
      const port = required(this.signals, row.name);
      if ('repeats' in row) this.m.assign(port, this.get(row.repeats));
      else if (!('spare' in row)) continue;
      else if (row.member.direction === 'output') this.m.assign(port, row.level);
      else ignored.set(row.spare, [...(ignored.get(row.spare) ?? []), port]);
    }
    for (const [why, ports] of ignored) this.m.unused(String(ports[0]?.name), why, ...ports);

    const left = this.table.rows.filter((row) => 'signal' in row && !this.used.has(row.name));
    if (left.length === 0) return;
    throw new DesignError({
      rule: 'connection',
      cause: `nothing in the link takes or gives ${left.map(({ name }) => name).join(', ')}`,
      fix: 'add each to the PHY or to its shared logic, or mark it as spare',
    });
  }
}
