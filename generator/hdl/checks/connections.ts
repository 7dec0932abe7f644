import { DesignError, type Origin } from '../errors.js';
import type { Module } from '../ir.js';
import { driversOfItem, expressionsOf, portsOf, readsOf, type Storage } from '../queries.js';

/** Logic uses only its own module's signals, and every input of an instance is connected. */
export function checkConnections(module: Module): void {
  const { path } = module;
  const own = new Set<Storage>([...module.nets, ...module.memories]);
  const checkOwn = (used: readonly (Storage | undefined)[], origin: Origin): void => {
    const foreign = used.find((storage) => storage !== undefined && !own.has(storage));
    if (foreign !== undefined) {
      throw new DesignError({
        rule: 'connection',
        path,
        origin,
        cause: `'${foreign.name}' belongs to another module`,
        fix: 'pass it through a port',
      });
    }
  };
  for (const item of module.items) {
    const { origin } = item;
    const { clock, reset } = ('clocking' in item ? item.clocking : undefined) ?? {};
    const used = [
      ...readsOf(expressionsOf(item)),
      ...driversOfItem(item).map(({ target }) => target),
      clock,
      reset,
    ];
    checkOwn(used, origin);
    if (item.kind !== 'instance') continue;
    const open = portsOf(item.target).filter(
      (port) =>
        port.direction === 'input' && port.optional !== true && !item.connections.has(port.name),
    );
    if (open.length > 0) {
      throw new DesignError({
        rule: 'connection',
        path,
        origin,
        cause: `instance '${item.name}' has open inputs: ${open.map(({ name }) => name).join(', ')}`,
        fix: 'connect each to a signal or a constant',
      });
    }
  }
  for (const clocks of module.relatedClocks) checkOwn(clocks, module.origin);
  const names = new Set(module.nets.map(({ name }) => name));
  for (const { name, clock, origin } of module.nets) {
    if (clock !== undefined && !names.has(clock)) {
      throw new DesignError({
        rule: 'connection',
        path,
        origin,
        cause: `'${name}' is on clock '${clock}', which is not declared`,
        fix: 'name a clock port of this module',
      });
    }
  }
}
