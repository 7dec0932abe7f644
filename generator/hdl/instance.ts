/** Connecting an instance: port by port, or a whole bundle at once. */
import {
  membersOf,
  type Bundle,
  type MemberName,
  type Optional,
  type OutputName,
  type Signals,
} from './bundle.js';
import { DesignError } from './errors.js';
import type { Expression, Instance, Port } from './ir.js';
import { portsOf } from './queries.js';
import { Signal, sized, Value, type Operand } from './value.js';

/** By port name. `undefined` connects nothing, so that options can leave a port out. */
export type Connections<Ports extends Bundle = Bundle> = string extends keyof Ports
  ? Readonly<Record<string, Operand | undefined>>
  : Readonly<Partial<Record<keyof Ports, Operand | undefined>>>;

/** `Given`, if `Ports` has each of its names. TypeScript's own check misses those of a spread. */
export type Within<Given, Ports extends Bundle> = string extends keyof Ports
  ? Given
  : Given & Readonly<Record<Exclude<keyof Given, keyof Ports>, never>>;

/** An instance whose ports can be connected in any order. */
export class InstanceBuilder<Ports extends Bundle = Bundle> {
  readonly ports: readonly Port[];
  private readonly outputs = new Map<string, Signal>();

  constructor(
    readonly instance: Instance & { readonly connections: Map<string, Expression> },
    private readonly declareWire: (name: string, width: number) => Signal,
    /** Every port that its module has under any options, if the module lists them. */
    private readonly declared?: Bundle,
  ) {
    this.ports = portsOf(instance.target);
  }

  /** Whether the options gave it this port. */
  has(port: MemberName<Ports>): boolean {
    if (this.declared !== undefined && !(port in this.declared)) throw this.unknown(port);
    return this.ports.some(({ name }) => name === port);
  }

  /** `bundle`, with each member that the options did not give it marked as left out. */
  present<Members extends Bundle>(bundle: Within<Members, Ports>): Optional<Members> {
    return Object.fromEntries(
      Object.entries(bundle as Bundle).map(([name, member]) => [name, this.has(name) && member]),
    ) as Optional<Members>;
  }

  connect<Given extends Connections<Ports>>(connections: Within<Given, Ports>): this {
    for (const [name, operand] of Object.entries(connections as Connections)) {
      if (operand !== undefined) this.connectPort(this.port(name), operand);
    }
    return this;
  }

  /** The signal that an output drives. If there is none yet, a wire called `wire` is declared. */
  out(port: OutputName<Ports>, wire: string = port): Signal {
    const connected = this.outputs.get(port);
    if (connected !== undefined) return connected;
    const { direction, width } = this.port(port);
    if (direction !== 'output')
      throw this.error(`'${port}' is not an output`, 'use connect() for it');
    const signal = this.declareWire(wire, width * (this.instance.loop?.count ?? 1));
    this.connectPort(this.port(port), signal);
    return signal;
  }

  /** `out()` for several ports, each on a wire of its own name. */
  outs<Name extends OutputName<Ports>>(...ports: Name[]): Record<Name, Signal> {
    return Object.fromEntries(ports.map((port) => [port, this.out(port)])) as Record<Name, Signal>;
  }

  /** Its ports that carry `bundle`: those of the members' names, or of the names that `portOf` gives. */
  end<Members extends Bundle>(bundle: Within<Members, Ports>): Endpoint<Members>;
  end<Members extends Bundle>(
    bundle: Members,
    portOf: (member: MemberName<Members>) => MemberName<Ports>,
  ): Endpoint<Members>;
  end(bundle: Bundle, portOf = (member: string): string => member): Endpoint<Bundle> {
    return new Endpoint(this.untyped, bundle, portOf);
  }

  /** For code that computes the names of ports. A wrong one is then an elaboration error. */
  get untyped(): InstanceBuilder {
    return this as unknown as InstanceBuilder;
  }

  port(name: MemberName<Ports>): Port {
    const port = this.ports.find((each) => each.name === name);
    if (port === undefined) throw this.unknown(name);
    return port;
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

  private unknown(name: string): DesignError {
    return this.error(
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

/** The ports of an instance that carry one bundle, from either side. */
export class Endpoint<Members extends Bundle> {
  constructor(
    readonly instance: InstanceBuilder,
    readonly bundle: Members,
    readonly portOf: (member: MemberName<Members>) => string,
  ) {
    for (const [member] of membersOf(bundle)) instance.port(portOf(member));
  }

  /** Connects every member to the operand of its name. Other operands are left alone. */
  connect(operands: Readonly<Record<keyof Members, Operand | undefined>>): void {
    for (const [member] of membersOf(this.bundle)) {
      const operand = operands[member];
      if (operand === undefined) {
        throw new DesignError({
          rule: 'connection',
          cause: `instance '${this.instance.instance.name}': nothing is given for member '${member}'`,
          fix: 'give both sides the same options',
        });
      }
      this.instance.connect({ [this.portOf(member)]: operand });
    }
  }

  /** A bundle of outputs, each on the wire that `wire` names; by default, that of its port's name. */
  outs(wire = this.portOf): Signals<Members> {
    return Object.fromEntries(
      membersOf(this.bundle).map(([member]) => [
        member,
        this.instance.out(this.portOf(member), wire(member)),
      ]),
    ) as Signals<Members>;
  }

  /** Wires each output of either end to the input of the other. Wires take `other`'s port names. */
  join(other: Endpoint<Members>, wire = other.portOf): void {
    for (const [member] of membersOf(this.bundle)) {
      const drives = (end: Endpoint<Members>): boolean =>
        end.instance.port(end.portOf(member)).direction === 'output';
      if (drives(this) === drives(other)) {
        throw new DesignError({
          rule: 'connection',
          cause: `member '${member}' has the same direction on '${this.instance.instance.name}' and '${other.instance.instance.name}'`,
          fix: 'declare one side with flipped()',
        });
      }
      const [from, to] = drives(this) ? [this, other] : [other, this];
      const signal = from.instance.out(from.portOf(member), wire(member));
      to.instance.connect({ [to.portOf(member)]: signal });
    }
  }
}
