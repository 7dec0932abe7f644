/** Which clocks an XDC creates, which it leaves to Vivado or the user, and how it finds each. */
import { clockParentOf, type Node } from '../../hdl/hierarchy.js';
import { driversOf } from '../../hdl/queries.js';
import { sourceOf, type Timing } from './timing.js';
import { driverQuery } from './vivado-names.js';
import type { Language } from './xst-names.js';

/** Cells whose output `O` always has the period of their input. */
const PLAIN_BUFFER = /^(IBUF\w*|BUFG|BUFH|BUFIO)$/;

/** Where a clock enters or is made. Defined any later, it would lose the delay of its buffers. */
export function beforeBuffers(source: Node): Node {
  const { item, port } = driversOf(source.scope.module).get(source.net) ?? {};
  const buffered = item?.kind === 'instance' && port === 'O' && PLAIN_BUFFER.test(item.target.name);
  const input = buffered ? clockParentOf(source) : undefined;
  return input === undefined ? source : beforeBuffers(sourceOf(input));
}

/** Vivado carries a clock through buffers and clock managers by itself. */
export function isDerived(source: Node, { periods }: Timing): boolean {
  const defined = new Set([...periods.keys()].map(beforeBuffers));
  const upstream = new Set([source]);
  for (const node of upstream) upstream.add(clockParentOf(node) ?? node);
  const origin = beforeBuffers(source);
  return [...upstream]
    .slice(1)
    .some((node) => periods.has(node) || (node !== origin && defined.has(node)));
}

/** The period of the clock that enters at `pad`, if it has one. */
export const periodAt = (pad: Node, { periods }: Timing): number | undefined =>
  [...periods].find(([source]) => beforeBuffers(source) === pad)?.[1];

/**
 * The clock pins in the domain of `root`. Unlike its clocks, they exist before any is defined.
 * The clock may also reach a port, which is no valid start of a path, so only leaf pins are kept.
 */
export function clockPinsQuery(root: Node, { domains }: Timing, language: Language): string {
  const drivers = [...(domains.get(root) ?? [root])].map((each) => driverQuery(each, language));
  const from = drivers.length === 1 ? drivers.join() : `[list ${drivers.join(' \\\n    ')}]`;
  return `[filter [all_fanout -flat -endpoints_only ${from}] IS_LEAF]`;
}

/** Every clock in the domain of `root`, found by where it is, as its name may be the user's. */
export function clocksQuery(root: Node, { domains }: Timing, language: Language): string {
  const sources = new Set([...(domains.get(root) ?? [root])].map(beforeBuffers));
  const queries = [...sources].map(
    (source) => `[get_clocks -of_objects ${driverQuery(source, language)}]`,
  );
  return queries.length === 1 ? queries.join() : `[list ${queries.join(' \\\n    ')}]`;
}
