import { CLOCKED, membersOf, type Bundle, type Signals } from './bundle.js';
import { Domain, type DomainOptions } from './domain.js';
import { DesignError, Origin } from './errors.js';
import { InstanceBuilder, type Connections, type Within } from './instance.js';
import type {
  Annotation,
  Expression,
  Instance,
  Item,
  Memory,
  Module,
  ModuleParameter,
  Net,
  Parameter,
  Primitive,
} from './ir.js';
import { checkWidth } from './literal.js';
import { Ram } from './memory.js';
import type { Cell } from './primitive.js';
import { bit, bits, type Shape } from './shape.js';
import {
  StateMachine,
  stateShape,
  type OptionalState,
  type StateDeclaration,
  type StateTable,
} from './state-machine.js';
import { flatten, type Statements } from './statements.js';
import { Signal, sized, Value, type Operand } from './value.js';

type Shapes<Name extends string> = Readonly<Record<Name, Shape>>;

export interface InstanceOptions {
  readonly doc?: string;
  /** A primitive's attributes. Write a bit vector as `binary()` or `literal()`. */
  readonly parameters?: Readonly<Record<string, Exclude<Parameter, { kind: 'constant' }> | Value>>;
  /** Parameters of the instance that follow parameters of this module. */
  readonly forward?: Readonly<Record<string, ModuleParameter>>;
  readonly loop?: Instance['loop'];
}

export interface FsmOptions {
  /** If false, only power-up puts it in its first state. */
  readonly resets?: boolean;
}

export interface MemoryOptions {
  readonly width: number;
  readonly addressWidth: number;
  readonly doc: string;
  readonly dualClock?: boolean;
}

/** The definition of a module. Nothing runs until a design that holds it is elaborated. */
export class ModuleDefinition<Ports extends Bundle = Bundle> {
  readonly kind = 'definition';

  constructor(
    readonly name: string,
    readonly doc: string,
    readonly describe: (m: ModuleBuilder) => void,
    readonly origin: Origin,
    /** Starts the name of this module and of all below it; by default, its parent's. */
    readonly prefix?: string,
    /** Absent if `describe` declares the ports as it goes. */
    readonly ports?: Ports,
  ) {}

  /** This module as `prefix_name`, and likewise every module below it. */
  prefixedBy(prefix: string): ModuleDefinition<Ports> {
    return this.renamed(this.name, prefix);
  }

  /** This module as `name`, and every module below it as `name_...`. */
  named(name: string): ModuleDefinition<Ports> {
    return this.renamed('', name);
  }

  private renamed(name: string, prefix: string): ModuleDefinition<Ports> {
    return new ModuleDefinition(name, this.doc, this.describe, this.origin, prefix, this.ports);
  }
}

/** What a builder needs from the elaboration that runs it. */
export interface Elaborator {
  readonly formal: boolean;
  child(instance: string, definition: ModuleDefinition): Module;
}

function parameterOf(name: string, value: Parameter | Value): Parameter {
  if (typeof value === 'number' && !Number.isInteger(value)) {
    throw new DesignError({
      rule: 'connection',
      cause: `parameter ${name} is not an integer`,
      fix: `write { real: ${value} }`,
    });
  }
  if (!(value instanceof Value)) return value;
  if (value.expression.kind === 'constant') return value.expression;
  throw new DesignError({
    rule: 'connection',
    cause: `parameter ${name} is not a constant`,
    fix: 'use literal() or binary()',
  });
}

/** The `m` that a module's description fills in. Logic is printed in the order that it is added. */
export class ModuleBuilder {
  readonly contents = {
    parameters: [] as ModuleParameter[],
    nets: [] as Net[],
    memories: [] as Memory[],
    items: [] as Item[],
    relatedClocks: [] as [Net, Net][],
    annotations: [] as Annotation[],
  };

  private inFormal = false;

  constructor(private readonly elaborator: Elaborator) {}

  input(name: string, shape: Shape = bit): Signal {
    return this.declare(name, 'input', shape);
  }

  output(name: string, shape: Shape = bit): Signal {
    return this.declare(name, 'output', shape);
  }

  /** An integer that the module's user may set. Read it with `isSet()`, or `forward` it to an instance. */
  parameter(name: string, doc: string, fallback: number | string = 0): ModuleParameter {
    const parameter = { name, doc, default: fallback, origin: new Origin() };
    this.contents.parameters.push(parameter);
    return parameter;
  }

  /** The wire `name`, which is high if `parameter` is not 0. */
  isSet(name: string, parameter: ModuleParameter): Signal {
    return this.declare(name, 'wire', bit.with({ parameter: parameter.name }));
  }

  /** A pad, which only the inout port of an instance can use. */
  inout(name: string, shape: Shape = bit): Signal {
    return this.declare(name, 'inout', shape);
  }

  reg(name: string, shape: Shape = bit): Signal {
    return this.declare(name, 'reg', shape);
  }

  /** A named value; or, given a shape, a wire that is driven later. */
  wire(name: string, source: Value | Shape, doc?: string): Signal {
    if (!(source instanceof Value))
      return this.declare(name, 'wire', doc === undefined ? source : source.doc(doc));
    const wire = this.declare(name, 'wire', bits(source.width));
    this.assign(wire, source, doc);
    return wire;
  }

  /** Declares each member of `bundle` that is present. An error about one points to `origin`. */
  ports<Members extends Bundle>(bundle: Members, origin = new Origin()): Signals<Members> {
    return Object.fromEntries(
      membersOf(bundle).map(([name, { direction, shape }]) => [
        name,
        this.declare(name, direction, shape, origin),
      ]),
    ) as Signals<Members>;
  }

  inputs<Name extends string>(shapes: Shapes<Name>): Record<Name, Signal> {
    return this.declareAll('input', shapes);
  }

  outputs<Name extends string>(shapes: Shapes<Name>): Record<Name, Signal> {
    return this.declareAll('output', shapes);
  }

  regs<Name extends string>(shapes: Shapes<Name>): Record<Name, Signal> {
    return this.declareAll('reg', shapes);
  }

  wires<Name extends string>(shapes: Shapes<Name>): Record<Name, Signal> {
    return this.declareAll('wire', shapes);
  }

  /** A state register that resets to the first of `states`. */
  fsm<State extends string>(
    name: string,
    states: Readonly<Record<State, StateDeclaration>>,
    options?: FsmOptions,
  ): StateMachine<State>;
  /** Likewise, where the options leave some states out. */
  fsm<States extends StateTable>(
    name: string,
    states: States,
    options?: FsmOptions,
  ): StateMachine<keyof States & string, OptionalState<States>>;
  fsm(name: string, states: StateTable, { resets = true }: FsmOptions = {}): StateMachine<string> {
    return new StateMachine(this.declare(name, 'reg', stateShape(states).with({ resets })).net);
  }

  memory(name: string, { dualClock = false, ...options }: MemoryOptions): Ram {
    for (const width of [options.width, options.addressWidth]) checkWidth(width);
    const memory = { name, dualClock, ...options, origin: new Origin() };
    this.contents.memories.push(memory);
    return new Ram(memory);
  }

  domain(clock: Signal, options: DomainOptions = {}): Domain {
    return new Domain(clock, options, (item) => {
      if (item.kind === 'property' && !this.inFormal) {
        throw new DesignError({
          rule: 'connection',
          cause: `property '${item.name}' would reach the delivered HDL`,
          fix: 'move it inside m.formal()',
        });
      }
      this.contents.items.push(item);
    });
  }

  /** The domain of the ports `clk` and `reset` (synchronous). Without `io`, it declares them. */
  clocked(io: Signals<typeof CLOCKED> = this.ports(CLOCKED)): Domain {
    return this.domain(io.clk, { reset: io.reset });
  }

  /** Allows plain paths between two clocks that have a fixed phase between them. */
  relatedClocks(first: Signal, second: Signal): void {
    this.contents.relatedClocks.push([first.net, second.net]);
  }

  assign(target: Signal, value: Operand, doc?: string): void {
    const expression = sized(value, target.width, `the value of ${target.label}`);
    this.contents.items.push({
      kind: 'assign',
      net: target.net,
      value: expression,
      doc,
      origin: new Origin(),
    });
  }

  /** A combinational process. It must assign each of its targets on every path. */
  comb(doc: string, ...body: Statements[]): void {
    this.contents.items.push({ kind: 'process', doc, body: flatten(body), origin: new Origin() });
  }

  instance<Ports extends Bundle = Bundle, Given extends Connections<Ports> = Connections<Ports>>(
    name: string,
    of: ModuleDefinition<Ports> | Cell<Ports> | (Primitive & { readonly pins?: undefined }),
    connections?: Within<Given, NoInfer<Ports>>,
    options: InstanceOptions = {},
  ): InstanceBuilder<Ports> {
    const { doc, loop, parameters = {}, forward = {} } = options;
    if (loop !== undefined) checkWidth(loop.count);
    const instance = {
      kind: 'instance' as const,
      name,
      doc,
      loop,
      origin: new Origin(),
      target: of.kind === 'primitive' ? of : this.elaborator.child(name, of),
      parameters: Object.fromEntries(
        Object.entries(parameters).map(([key, value]) => [key, parameterOf(key, value)]),
      ),
      forwarded: Object.fromEntries(Object.entries(forward).map(([key, own]) => [key, own.name])),
      connections: new Map<string, Expression>(),
    };
    this.contents.items.push(instance);
    const builder = new InstanceBuilder<Ports>(
      instance,
      (wire, width) => this.wire(wire, bits(width)),
      of.kind === 'primitive' ? of.pins : of.ports,
    );
    return connections === undefined ? builder : builder.connect<Given>(connections);
  }

  /** Records why `values` are not read, in a wire `unused_<name>` that linters recognise. */
  unused(name: string, doc: string, ...values: Value[]): void {
    if (values.length === 0) return;
    this.contents.items.push({
      kind: 'unused',
      name: `unused_${name}`,
      doc,
      values: values.map((value) => value.expression),
      origin: new Origin(),
    });
  }

  annotate(annotation: Annotation): void {
    this.contents.annotations.push(annotation);
  }

  /** Properties and their helper logic. `describe` runs only when the design is elaborated for proofs. */
  formal(describe: () => void): void {
    if (!this.elaborator.formal) return;
    this.inFormal = true;
    describe();
    this.inFormal = false;
  }

  private declare(name: string, role: Net['role'], shape: Shape, origin = new Origin()): Signal {
    const net = { ...shape.type, name, role, origin };
    this.contents.nets.push(net);
    return new Signal(net);
  }

  private declareAll<Name extends string>(
    role: Net['role'],
    shapes: Shapes<Name>,
  ): Record<Name, Signal> {
    const signals = {} as Record<Name, Signal>;
    for (const name of Object.keys(shapes) as Name[])
      signals[name] = this.declare(name, role, shapes[name]);
    return signals;
  }
}
