import { DesignError, type Origin } from '../errors.js';
import { clockRootOf, pathOf, Scope, type Node } from '../hierarchy.js';
import type { Design, Instance, Primitive } from '../ir.js';
import { driversOf, instancesOf, isMemory, type Storage } from '../queries.js';

/** A register, memory, primitive output or port from which a value starts. */
interface Launch {
  readonly name: string;
  /** The root of its clock; none for an asynchronous signal. */
  readonly clock: Node | undefined;
}

/** One launch for each clock that a value depends on. */
type Launches = ReadonlyMap<Node | undefined, Launch>;

const NONE: Launches = new Map();

function merged(all: readonly Launches[]): Launches {
  const some = all.filter((launches) => launches.size > 0);
  return some.length > 1 ? new Map(some.flatMap((launches) => [...launches])) : (some[0] ?? NONE);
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

  launches(scope: Scope, storage: Storage): Launches {
    if (isMemory(storage)) return storage.dualClock ? NONE : this.trace(scope, storage);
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
function clockFamilies(scopes: readonly Scope[]): (root: Node) => Node {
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

/** A value reaches a register of another clock only through a library cell. */
export function checkCrossings(design: Design): void {
  const scopes = new Scope(design.top).all();
  const family = clockFamilies(scopes);
  const tracer = new Tracer();

  for (const scope of scopes) {
    const check = (target: string, clock: Node, launches: Launches, origin: Origin): void => {
      const root = clockRootOf(clock);
      for (const launch of launches.values()) {
        if (launch.clock !== undefined && family(launch.clock) === family(root)) continue;
        const from =
          launch.clock === undefined ? 'is asynchronous' : `is on clock ${pathOf(launch.clock)}`;
        throw new DesignError({
          rule: 'crossing',
          path: scope.path,
          origin,
          cause: `'${target}' is on clock ${pathOf(root)}, but depends on ${launch.name}, which ${from}`,
          fix: 'pass it through synchronize(), resetBridge(), grayCrossing() or dualClockRam()',
        });
      }
    };

    for (const { target, clocking, inputs, item } of driversOf(scope.module).values()) {
      if (clocking === undefined || (!isMemory(target) && target.crossing !== undefined)) continue;
      const reset = !isMemory(target) && target.resets ? clocking.reset : undefined;
      const sources = reset === undefined ? [...inputs] : [...inputs, reset];
      check(
        target.name,
        scope.node(clocking.clock.name),
        merged(sources.map((source) => tracer.launches(scope, source))),
        item.origin,
      );
    }

    for (const instance of instancesOf(scope.module)) {
      if (instance.target.kind !== 'primitive') continue;
      for (const { name, direction } of instance.target.ports) {
        const clock =
          direction === 'input' ? clockOfPort(scope, instance, instance.target, name) : undefined;
        if (clock !== undefined)
          check(
            `${instance.name}.${name}`,
            clock,
            tracer.ofNodes(scope.connectedTo(instance, name)),
            instance.origin,
          );
      }
    }
  }
}
