/**
 * In VHDL each assignment takes a delta cycle, so a copy of a clock ticks after the registers of
 * the original have changed. These queries find the copies, so that the emitter can avoid that.
 */
import type { Instance, Module, Net } from '../../hdl/ir.js';
import { memoize } from '../../hdl/memoize.js';
import { driversOf, instancesOf } from '../../hdl/queries.js';

function netOn(instance: Instance, port: string): Net | undefined {
  const connection = instance.connections.get(port);
  return connection?.kind === 'net' ? connection.net : undefined;
}

/** The net that `net` repeats through assignments, here or inside instances; else itself. */
export function originalOf(module: Module, net: Net): Net {
  const { item, port } = driversOf(module).get(net) ?? {};
  let source: Net | undefined;
  if (item?.kind === 'assign' && item.value.kind === 'net') source = item.value.net;
  else if (item?.kind === 'instance' && item.target.kind === 'module') {
    const output = item.target.nets.find(({ name }) => name === port);
    const inner = output === undefined ? undefined : originalOf(item.target, output);
    if (inner?.role === 'input') source = netOn(item, inner.name);
  }
  return source?.width === net.width ? originalOf(module, source) : net;
}

function clockPortsOf({ target }: Instance): string[] {
  if (target.kind === 'primitive')
    return [...Object.keys(target.clocked), ...Object.values(target.clockSource)];
  return [...clocksOf(target)].map(({ name }) => name);
}

/** The nets that clock something in `module` or below it, and their originals. */
export const clocksOf = memoize((module: Module): ReadonlySet<Net> => {
  const used = [
    ...module.items.flatMap((item) =>
      item.kind === 'process' ? (item.clocking?.clock ?? []) : [],
    ),
    ...instancesOf(module).flatMap((instance) =>
      clockPortsOf(instance).flatMap((port) => netOn(instance, port) ?? []),
    ),
  ];
  return new Set(used.flatMap((net) => [net, originalOf(module, net)]));
});
