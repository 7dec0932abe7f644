import { DesignError } from '../errors.js';
import type { Module, Primitive } from '../ir.js';
import { memoize } from '../memoize.js';
import { driversOf, isMemory, readsOf, type Storage } from '../queries.js';

type Paths = Primitive['through'];

/** What reaches `storage` in one step, without passing a register. */
function inputsOf(module: Module, storage: Storage): Iterable<Storage> {
  const driver = driversOf(module).get(storage);
  if (driver === undefined || driver.clocking !== undefined) return [];
  const { item, port = '' } = driver;
  if (item.kind !== 'instance') return driver.inputs;
  const paths =
    item.target.kind === 'primitive' ? item.target.through : combinationalPaths(item.target);
  return readsOf((paths[port] ?? []).flatMap((input) => item.connections.get(input) ?? []));
}

/** For each output, the inputs that reach it combinationally. Throws on meeting a loop. */
const combinationalPaths = memoize((module: Module): Paths => {
  const reached = new Map<Storage, ReadonlySet<string>>();
  const trail: Storage[] = [];

  function portsBehind(storage: Storage): ReadonlySet<string> {
    const done = reached.get(storage);
    if (done !== undefined) return done;
    if (trail.includes(storage)) {
      const loop = [...trail.slice(trail.indexOf(storage)), storage]
        .reverse()
        .map(({ name }) => name);
      const { origin } = driversOf(module).get(storage)?.item ?? storage;
      throw new DesignError({
        rule: 'loop',
        path: module.path,
        origin,
        cause: `combinational loop: ${loop.join(' -> ')}`,
        fix: 'put a register in it',
      });
    }
    trail.push(storage);
    const ports = new Set(!isMemory(storage) && storage.role === 'input' ? [storage.name] : []);
    for (const input of inputsOf(module, storage))
      for (const port of portsBehind(input)) ports.add(port);
    trail.pop();
    reached.set(storage, ports);
    return ports;
  }

  const paths: Record<string, string[]> = {};
  for (const net of module.nets) {
    const ports = portsBehind(net);
    if (net.role === 'output') paths[net.name] = [...ports];
  }
  return paths;
});

/** No signal depends on itself without a register, also through instances. */
export function checkLoops(module: Module): void {
  combinationalPaths(module);
}
