/** A link in an example design. Its ports go by the link's own names for them, whatever the vendor's are. */
import type { Connections, InstanceBuilder, Operand } from '../../hdl/index.js';
import { Signal } from '../../hdl/value.js';
import type { Lane } from '../../interfaces/lane.js';
import type { PhyEnd } from '../../phy/phy.js';
import type { PortRow, PortTable } from '../port-table.js';

export class LinkInstance implements PhyEnd {
  private readonly inputs = new Map<string, Operand>();

  constructor(
    readonly instance: InstanceBuilder,
    readonly table: PortTable,
  ) {}

  connect(connections: Connections, lane: Lane = ''): void {
    for (const [signal, operand] of Object.entries(connections)) {
      if (operand === undefined) continue;
      const { name } = this.table.get(signal, lane);
      this.instance.connect({ [name]: operand });
      this.inputs.set(name, operand);
    }
  }

  /** The wire of an output. By default it has the port's name. */
  out(signal: string, lane: Lane = '', wire?: string): Signal {
    return this.instance.out(this.table.get(signal, lane).name, wire);
  }

  /** What is on the port for `signal`, in either direction. Undefined if there is no such port. */
  carried(signal: string): Operand | undefined {
    const row = this.table.find(signal);
    return row?.member.direction === 'output' ? this.out(signal) : this.inputs.get(row?.name ?? '');
  }

  /** The net on a clock port, in either direction. */
  clock(signal: string): Signal {
    const net = this.carried(signal);
    if (net instanceof Signal) return net;
    throw new RangeError(`no net is on the link's port ${signal}`);
  }

  /** Whether the port exists, and nothing is connected to it yet. */
  isOpen(signal: string, lane: Lane = ''): boolean {
    const row = this.table.find(signal, lane);
    return row !== undefined && this.openPorts.includes(row);
  }

  get openPorts(): PortRow[] {
    return this.table.rows.filter(({ name }) => !this.instance.instance.connections.has(name));
  }
}
