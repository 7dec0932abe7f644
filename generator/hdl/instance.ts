import { DesignError } from './errors.js';
import type { Expression, Instance, Port } from './ir.js';
import { portsOf } from './queries.js';
import { Signal, sized, Value, type Operand } from './value.js';

/** By port name. `undefined` connects nothing, so that options can leave a port out. */
export type Connections = Readonly<Record<string, Operand | undefined>>;

/** An instance whose ports can be connected in any order. */
export class InstanceBuilder {
  readonly ports: readonly Port[];
  private readonly outputs = new Map<string, Signal>();

  constructor(
    readonly instance: Instance & { readonly connections: Map<string, Expression> },
    private readonly declareWire: (name: string, width: number) => Signal,
  ) {
    this.ports = portsOf(instance.target);
  }

  has(port: string): boolean {
    return this.ports.some(({ name }) => name === port);
  }

  connect(connections: Connections): this {
    for (const [name, operand] of Object.entries(connections)) {
      if (operand !== undefined) this.connectPort(this.port(name), operand);
    }
    return this;
  }

  /** The signal that an output drives. If there is none yet, a wire called `wire` is declared. */
  out(port: string, wire = port): Signal {
    const connected = this.outputs.get(port);
    if (connected !== undefined) return connected;
    const { direction, width } = this.port(port);
    if (direction !== 'output')
      throw this.error(`'${port}' is not an output`, 'use connect() for it');
    const signal = this.declareWire(wire, width * (this.instance.loop?.count ?? 1));
    this.connect({ [port]: signal });
    return signal;
  }

  /** `out()` for several ports, each on a wire of its own name. */
  outs<Name extends string>(...ports: Name[]): Record<Name, Signal> {
    return Object.fromEntries(ports.map((port) => [port, this.out(port)])) as Record<Name, Signal>;
  }

  private connectPort({ name, direction, width }: Port, operand: Operand): void {
    const { connections, loop } = this.instance;
    if (connections.has(name))
      throw this.error(`port '${name}' is connected twice`, 'remove one connection');
    const perCopy =
      loop !== undefined &&
      (direction !== 'input' || (operand instanceof Value && operand.width !== width));
    if (perCopy && width !== 1)
      throw this.error(
        `port '${name}' is wider than one bit, so a loop cannot give each copy its own`,
        'write the instances out',
      );
    if (direction !== 'input' || perCopy) {
      if (!(operand instanceof Signal))
        throw this.error(`port '${name}' needs a whole signal`, 'declare a wire for it');
      if (direction !== 'input') this.outputs.set(name, operand);
    }
    connections.set(
      name,
      sized(operand, perCopy ? loop.count : width, `port '${name}' of '${this.instance.name}'`),
    );
  }

  private port(name: string): Port {
    const port = this.ports.find((each) => each.name === name);
    if (port !== undefined) return port;
    throw this.error(
      `there is no port '${name}'`,
      `use one of ${this.ports.map((each) => each.name).join(', ')}`,
    );
  }

  private error(cause: string, fix: string): DesignError {
    return new DesignError({
      rule: 'connection',
      cause: `instance '${this.instance.name}': ${cause}`,
      fix,
    });
  }
}
