/** Prints the synchronisers of a module together, with one process for each clock. */
import type { Item, Module, Net, Process } from '../hdl/ir.js';
import { resetTargetsOf } from '../hdl/queries.js';

/** True for the process of `synchronize()`: two flip-flops in series, without a reset. */
function isSynchronizer(item: Item): item is Process {
  if (item.kind !== 'process' || item.body.length !== 2) return false;
  const [first, second] = item.body;
  return (
    first?.kind === 'set' &&
    first.net.crossing === 'synchronizer' &&
    second?.kind === 'set' &&
    second.value.kind === 'net' &&
    second.value.net === first.net &&
    resetTargetsOf(item).length === 0
  );
}

const haveSameClock = ({ clocking: a }: Process, { clocking: b }: Process): boolean =>
  a?.clock === b?.clock && a?.edge === b?.edge;

/** The module's items, with the synchronisers of each clock merged where the first of them stood. */
export function withSynchronizersMerged({ items }: Module): Item[] {
  const synchronizers = items.filter(isSynchronizer);
  return items.flatMap((item) => {
    if (!isSynchronizer(item)) return item;
    const group = synchronizers.filter((other) => haveSameClock(item, other));
    if (group.length === 1) return item;
    if (group[0] !== item) return [];
    return {
      ...item,
      doc: `Synchronise these signals to ${item.clocking?.clock.name ?? ''}, through two flip-flops each.`,
      body: group.flatMap(({ body }) => body),
    };
  });
}

/** The module's registers in two lists: the flip-flops of its synchronisers, and all others. */
export function registerGroupsOf({ nets }: Module): [synchronizers: Net[], others: Net[]] {
  const registers = nets.filter(({ role }) => role === 'reg');
  const synchronizes = (net: Net): boolean => 'ASYNC_REG' in net.attributes;
  return [registers.filter(synchronizes), registers.filter((net) => !synchronizes(net))];
}
