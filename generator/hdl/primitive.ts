import { DesignError } from './errors.js';
import type { Direction, Port, Primitive } from './ir.js';

type Widths = Readonly<Record<string, number>>;

export interface PrimitiveDeclaration extends Partial<
  Pick<Primitive, 'clocked' | 'through' | 'clockSource' | 'asynchronous'>
> {
  readonly inputs?: Widths;
  readonly outputs?: Widths;
  readonly inouts?: Widths;
  /** Ports that the vendor declares as vectors even if they are one bit wide, as VHDL must know. */
  readonly vectors?: readonly string[];
}

/** Declares a vendor cell by its ports, and by the timing relations that the checks need. */
export function primitive(name: string, declaration: PrimitiveDeclaration): Primitive {
  const {
    inputs,
    outputs,
    inouts,
    clocked = {},
    through = {},
    clockSource = {},
    asynchronous = [],
    vectors = [],
  } = declaration;
  const portsOf = (direction: Direction, widths: Widths = {}): Port[] =>
    Object.entries(widths).map(([port, width]) => ({
      name: port,
      direction,
      width,
      vector: width === 1 && vectors.includes(port),
    }));
  const ports = [
    ...portsOf('input', inputs),
    ...portsOf('output', outputs),
    ...portsOf('inout', inouts),
  ];
  const known = new Set(ports.map((port) => port.name));
  const mentioned = [
    Object.entries(clocked),
    Object.entries(through),
    Object.entries(clockSource),
    asynchronous,
    vectors,
  ].flat(3);
  const unknown = mentioned.find((port) => !known.has(port));
  if (unknown !== undefined) {
    throw new DesignError({
      rule: 'connection',
      path: name,
      cause: `'${unknown}' is described, but there is no such port`,
      fix: 'declare the port, or correct its name',
    });
  }
  return { kind: 'primitive', name, ports, clocked, through, clockSource, asynchronous };
}
