/** The timing paths of a design: which clocks each clocked element takes its values from. */
import type { Origin } from './errors.js';
import { clockRootOf, type Node, type Scope } from './hierarchy.js';
import type { Instance, Primitive } from './ir.js';
import { driversOf, instancesOf, isMemory, type Storage } from './queries.js';

/** A register, memory, primitive output or port from which a value starts. */
export interface Launch {
  readonly name: string;
  /** The root of its clock; none for an asynchronous signal. */
  readonly clock: Node | undefined;
}

/** One start point for each clock that a value depends on. */
type Launches = ReadonlyMap<Node | undefined, Launch>;

const NONE: Launches = new Map();

function merged(all: readonly Launches[]): Launches {
  return all.reduce((union, launches) => {
    if (union.size === 0) return launches;
    const addsClock = [...launches.keys()].some((clock) => !union.has(clock));
    return addsClock ? new Map([...union, ...launches]) : union;
  }, NONE);
}

function clockOfPort(
  scope: Scope,
  instance: Instance,
  primitive: Primitive,
  port: string,
): Node | undefined {
  const clock = Object.entries(primitive.clocked).find(([, ports]) => ports.includes(port))?.[0];
  return clock === undefined ? undefined : scope.connectedTo(instance, clock)[0];
}

/** Finds the clocks that values come from, across the hierarchy. */
class Tracer {
  private readonly known = new Map<Node, Launches>();

  constructor(private readonly throughCells: boolean) {}

  launches(scope: Scope, storage: Storage): Launches {
    if (isMemory(storage))
      return storage.dualClock && !this.throughCells ? NONE : this.trace(scope, storage);
    const node = scope.node(storage.name);
    const launches = this.known.get(node) ?? this.trace(scope, storage);
    this.known.set(node, launches);
    return launches;
  }

  ofNodes(nodes: readonly Node[]): Launches {
    return merged(nodes.map(({ scope, net }) => this.launches(scope, net)));
  }

  private trace(scope: Scope, storage: Storage): Launches {
    const launch = (clockNode?: Node): Launches => {
      const clock = clockNode === undefined ? undefined : clockRootOf(clockNode);
      return new Map([[clock, { name: `${scope.path}/${storage.name}`, clock }]]);
    };
    if (!isMemory(storage) && storage.role === 'input') {
      if (scope.parent !== undefined)
        return this.ofNodes(scope.parent.scope.connectedTo(scope.parent.instance, storage.name));
      if (storage.clock !== undefined) return launch(scope.node(storage.clock));
      return storage.asynchronous === true ? launch() : NONE;
    }
    const driver = driversOf(scope.module).get(storage);
    if (driver === undefined) return NONE;
    const { item, clocking, inputs, port = '' } = driver;
    if (clocking !== undefined) return launch(scope.node(clocking.clock.name));
    if (item.kind !== 'instance')
      return merged([...inputs].map((input) => this.launches(scope, input)));
    if (item.target.kind === 'module')
      return this.ofNodes([scope.children.get(item)?.node(port) ?? []].flat());
    if (item.target.asynchronous.includes(port)) return launch();
    const clock = clockOfPort(scope, item, item.target, port);
    if (clock !== undefined) return launch(clock);
    return this.ofNodes(
      (item.target.through[port] ?? []).flatMap((input) => scope.connectedTo(item, input)),
    );
  }
}

/** Maps each clock root to one representative of the clocks that are related to it. */
export function clockFamilies(scopes: readonly Scope[]): (root: Node) => Node {
  const links = new Map<Node, Node>();
  const family = (root: Node): Node => {
    const next = links.get(root);
    return next === undefined ? root : family(next);
  };
  for (const scope of scopes) {
    for (const [first, second] of scope.module.relatedClocks) {
      const from = family(clockRootOf(scope.node(first.name)));
      const to = family(clockRootOf(scope.node(second.name)));
      if (from !== to) links.set(from, to);
    }
  }
  return family;
}

/** A register, a memory or a clocked input of a primitive, where paths end. */
export interface Capture {
  readonly scope: Scope;
  readonly name: string;
  readonly clock: Node;
  readonly launches: readonly Launch[];
  readonly origin: Origin;
}

/** Paths into a synchroniser or out of a dual-clock memory are followed only `throughCells`. */
export function capturesOf(scopes: readonly Scope[], { throughCells = false } = {}): Capture[] {
  const tracer = new Tracer(throughCells);
  const captures: Capture[] = [];

  for (const scope of scopes) {
    const add = (name: string, clock: Node, launches: Launches, origin: Origin): void => {
      captures.push({ scope, name, clock, launches: [...launches.values()], origin });
    };

    for (const { target, clocking, inputs, item } of driversOf(scope.module).values()) {
      if (clocking === undefined) continue;
      if (!throughCells && !isMemory(target) && target.crossing !== undefined) continue;
      const reset = !isMemory(target) && target.resets ? clocking.reset : undefined;
      const sources = reset === undefined ? [...inputs] : [...inputs, reset];
      const launches = merged(sources.map((source) => tracer.launches(scope, source)));
      add(target.name, scope.node(clocking.clock.name), launches, item.origin);
    }

    for (const instance of instancesOf(scope.module)) {
      if (instance.target.kind !== 'primitive') continue;
      for (const { name, direction } of instance.target.ports) {
        const clock =
          direction === 'input' ? clockOfPort(scope, instance, instance.target, name) : undefined;
        if (clock === undefined) continue;
        const launches = tracer.ofNodes(scope.connectedTo(instance, name));
        add(`${instance.name}.${name}`, clock, launches, instance.origin);
      }
    }
  }
  return captures;
}

/** The top module's outputs that declare a clock, as end points of paths on that clock. */
export function outputCapturesOf(top: Scope): Capture[] {
  const tracer = new Tracer(false);
  return top.module.nets.flatMap((net) => {
    const { name, role, clock, origin } = net;
    if (role !== 'output' || clock === undefined) return [];
    const launches = [...tracer.launches(top, net).values()];
    return { scope: top, name, clock: top.node(clock), launches, origin };
  });
}
