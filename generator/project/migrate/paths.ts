/** What becomes of a hierarchical name, or a pattern for such names, when a module is swapped. */
import { escapeRegExp } from './tree.js';
import {
  LANDMARK,
  OTHER_IP,
  PRIMITIVE_NAMES,
  VENDOR_LOGIC,
  type OurNames,
} from './vendor-cells.js';

export interface Pattern {
  readonly text: string;
  readonly of: 'cells' | 'pins' | 'nets';
  /** A wildcard also matches a slash, as in a filter or a UCF. */
  readonly spansLevels: boolean;
}

/** A module of the vendor's that a project instantiates. */
export interface Swapped {
  readonly name: string;
  /** The names of its instances, as far as they are known. */
  readonly instances: readonly string[];
  /** Undefined if the module stays as it is. */
  readonly ours: OurNames | undefined;
  /** The instances between the module and a landmark. Undefined if it has no such landmark. */
  readonly levelsAbove: (landmark: string) => readonly string[] | undefined;
  /** What a block design puts between the cell and our module, such as `inst/`. */
  readonly wrapper: string;
  /** Its own constraint file covers its synchronisers. */
  readonly isConstrained: boolean;
}

export type Fate =
  | { readonly kind: 'stays' | 'gone' }
  /** `text` replaces the pattern from the offset `from` on. */
  | { readonly kind: 'moved'; readonly from: number; readonly text: string }
  | { readonly kind: 'unsure' | 'may be unused'; readonly reason: string };

const STAYS: Fate = { kind: 'stays' };

const withoutIndices = (name: string): string =>
  name.replaceAll('\\', '').replace(/\[[\d*]+\]/g, '[0]');

export function matcher(pattern: string, spansLevels = true): (name: string) => boolean {
  const any = spansLevels ? '.' : '[^/]';
  const source = withoutIndices(pattern).replace(/\*+|[^\w/]/g, (mark) =>
    mark.startsWith('*') ? `${any}*` : mark === '?' ? any : escapeRegExp(mark),
  );
  const expression = new RegExp(`^${source}$`);
  return (name) => expression.test(withoutIndices(name));
}

/** An instance in a generate block has the block's name and a dot in front. */
const ownName = (level: string): string => level.slice(level.lastIndexOf('.') + 1);

/** Where the pattern enters the module, and whether it names the instance. */
interface Entry {
  readonly from: number;
  readonly isNamed: boolean;
}

function entryByInstance(text: string, { instances }: Swapped): Entry | undefined {
  const levels = text.split('/').slice(0, -1);
  const index = levels.findLastIndex((level) =>
    instances.includes(ownName(level).replace(/^.*\*(?=\w)|\*$/g, '')),
  );
  return index < 0
    ? undefined
    : { from: levels.slice(0, index + 1).join('/').length + 1, isNamed: true };
}

/** Goes up from a landmark to the module's instance, which must be left open or be unknown. */
function entryByLandmark({ text, spansLevels }: Pattern, module: Swapped): Entry | undefined {
  const landmark = LANDMARK.exec(text);
  const above = module.levelsAbove(landmark?.[0] ?? '');
  if (landmark === null || above === undefined) return undefined;
  let head = text.slice(0, landmark.index);
  if (!spansLevels) head = head.replace(/[^/]*$/, '');
  for (const level of above.toReversed()) {
    if (head === '' || (spansLevels && /\*\/?$/.test(head))) break;
    const [last = ''] = /[^/]*\/$/.exec(head) ?? [];
    const names = level === 'inst' ? ['inst/', 'U0/'] : [`${level}/`];
    if (!names.some(matcher(last)) && !last.endsWith(`${level}/`)) return undefined;
    head = head.slice(0, -last.length);
  }
  const owner = ownName(head.split('/').findLast(Boolean) ?? '');
  const isOpen =
    module.instances.length === 0 ||
    module.instances.some(matcher(owner)) ||
    module.name.includes(owner) ||
    owner.includes('$') ||
    (spansLevels && owner.endsWith('*'));
  // Without a head, the file is scoped to the module, or the module is the top.
  return isOpen ? { from: head.length, isNamed: false } : undefined;
}

/** The vendor's primitives that the last level of a path can mean. */
function primitivesFor(cell: string, pin: string): string[] {
  const leaf = ownName(cell.slice(cell.lastIndexOf('/') + 1));
  if (/^\**$/.test(leaf)) {
    if (/^[RT]XOUTCLK$/.test(pin))
      return PRIMITIVE_NAMES.filter((name) => /^gt(?!.*common)/i.test(name));
    return /^CLKOUT\d$/.test(pin) ? PRIMITIVE_NAMES.filter((name) => name.startsWith('mmcm')) : [];
  }
  const whole = PRIMITIVE_NAMES.filter(matcher(leaf));
  const ending = /\*[^*]{5,}\*?$/.exec(leaf)?.[0];
  return whole.length > 0 || ending === undefined ? whole : PRIMITIVE_NAMES.filter(matcher(ending));
}

/** A pattern for cells and, with its slash, a pin's name. */
function split(text: string, of: Pattern['of']): [cell: string, pin: string] {
  const slash = of === 'pins' ? text.lastIndexOf('/') : -1;
  return slash < 0 ? [text, ''] : [text.slice(0, slash), text.slice(slash + 1)];
}

function fateWithin(pattern: Pattern, { from }: Entry, module: Swapped, ours: OurNames): Fate {
  const { text, of, spansLevels } = pattern;
  const { name, wrapper } = module;
  const tail = text.slice(from);
  const [cell, pin] = split(tail, of);
  const fits = (path: string): boolean => matcher(cell, spansLevels)(wrapper + path);
  const moved = (path: string): Fate => {
    const slash = from === 0 || text[from - 1] === '/' ? '' : '/';
    return { kind: 'moved', from, text: `${slash}${path}` };
  };
  const unsure = (reason: string): Fate => ({ kind: 'unsure', reason });
  // A wildcard that spans levels covers the block design's wrapper too.
  const inner = spansLevels && /\*\/?$/.test(text.slice(0, from)) ? '' : wrapper;
  const leaf = tail.slice(tail.lastIndexOf('/') + 1);

  if (of !== 'cells' && !tail.includes('/') && !LANDMARK.test(tail)) return STAYS;
  if (of === 'nets') {
    if (ours.nets.some(fits)) return STAYS;
    const port = ours.portFor(leaf);
    if (port !== undefined) return moved(port);
    const [net, ...others] = ours.nets.filter((each) => each.toLowerCase() === tail.toLowerCase());
    if (net !== undefined && others.length === 0) return moved(net);
  }

  const primitives = of === 'nets' ? [] : primitivesFor(cell, pin);
  const [path, ...others] = new Set(primitives.flatMap((each) => ours.cellFor(each) ?? []));
  if (path !== undefined && others.length === 0) {
    const ownPin = primitives.some((each) => each.startsWith('mmcm')) ? ours.mmcmPinFor(pin) : pin;
    if (ownPin === undefined)
      return unsure(`the MMCM of ${name}, ${path}, has no output for this clock`);
    // The wrapper of a block design has the name of the vendor's first level, so only ours is proof.
    const isOurs = cell === wrapper + path || (ownPin === pin && fits(path));
    return isOurs ? STAYS : moved(`${inner}${path}${pin === '' ? '' : `/${ownPin}`}`);
  }
  if (path !== undefined && [path, ...others].every(fits)) return STAYS;
  if (path !== undefined) return unsure(`it can mean ${[path, ...others].join(' or ')} in ${name}`);
  if (of !== 'nets' && ours.cells.some(fits)) return STAYS;
  if (primitives.length > 0) return unsure(`${name} has no primitive with the same job`);

  const port = /^(?:inst|U0|\*)(?:\/core_clocking_i)?$/.test(cell) ? ours.portFor(pin) : undefined;
  if (port !== undefined) return moved(port);
  if (of === 'cells' && /^(?:inst|U0)\/\*$/.test(tail)) return moved(`${inner}*`);
  const isClock = /cl(?:oc)?k/i.test(leaf) && of !== 'cells' && pin !== 'CLK';
  if (!VENDOR_LOGIC.test(tail) || isClock) return unsure(`${name} has nothing of this name`);
  return module.isConstrained
    ? { kind: 'gone' }
    : unsure(`pcsgen's ${name} has other registers, which need this constraint`);
}

/** Undefined if the pattern is not known to lead into the module. */
export function fateOf(pattern: Pattern, module: Swapped): (Entry & { fate: Fate }) | undefined {
  const { text } = pattern;
  const entry = entryByInstance(text, module) ?? entryByLandmark(pattern, module);
  if (entry === undefined) return undefined;
  if (module.ours === undefined) return { ...entry, fate: STAYS };
  const fate = fateWithin(pattern, entry, module, module.ours);
  if (!OTHER_IP.test(text) || fate.kind === 'stays') return { ...entry, fate };
  if (!entry.isNamed || !LANDMARK.test(text)) return undefined;
  // The user's own name for the instance may have such a word in it.
  const rest = module.instances.reduce((each, name) => each.replaceAll(name, ''), text);
  const reason = `the path may lead to ${module.name} or to other IP`;
  return { ...entry, fate: OTHER_IP.test(rest) ? { kind: 'unsure', reason } : fate };
}

/** For a pattern near the core that names no instance: whether it may rest on the vendor's names. */
export function doubtAbout(
  { text, of, spansLevels }: Pattern,
  { name, ours }: Swapped,
): Fate | undefined {
  if (ours === undefined || OTHER_IP.test(text)) return undefined;
  const [cell, pin] = split(text, of);
  const open = cell.slice(Math.max(0, cell.search(/(?<=^|\/)\*/)));
  const fits = (path: string): boolean =>
    matcher(open)(`top/core/${path}`) || matcher(open)(ownName(path.replaceAll('/', '.')));
  const paths = new Set(primitivesFor(cell, pin).flatMap((each) => ours.cellFor(each) ?? []));
  if (paths.size > 0 && cell.includes('*')) {
    if ((spansLevels || !cell.includes('/')) && [...paths].every(fits)) return undefined;
    const reason = `if it means the core's, that is now ${[...paths].join(' or ')} within ${name}`;
    return { kind: 'unsure', reason };
  }
  if (!VENDOR_LOGIC.test(cell) || ours.cells.some(fits)) return undefined;
  return { kind: 'may be unused', reason: `it matches nothing in pcsgen's ${name}` };
}
