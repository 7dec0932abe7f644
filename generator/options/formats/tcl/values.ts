/** What reading a script can tell of a value. */
import { InputError, quote } from '../../errors.js';
import { locationOf, Scanner, spanOf, type Span } from './syntax.js';

/** Something that only running the script would tell, and where it stands. */
export interface Doubt {
  readonly what: string;
  readonly at: Span;
  /** It decides only whether a script or procedure gives up early, with a status. */
  readonly isGuard?: boolean;
}

export interface Value {
  /** Each unknown part is a label between two NULs, so two uses of one unknown name are equal. */
  readonly text: string;
  readonly at: Span;
  /** Present unless the whole text is known. */
  readonly hangsOn?: Doubt | undefined;
  /** Present if the variable or object that holds this value may not exist. */
  readonly mayLack?: Doubt | undefined;
  /** The elements of a list are the first `count`. Longer lists share the array, so `lappend` copies nothing. */
  readonly list?: { readonly items: Value[]; readonly count: number } | undefined;
  /** The elements of a list whose order is not known. */
  readonly members?: readonly Value[] | undefined;
  /** Where its text stands in braces. */
  readonly braced?: Span | undefined;
  /** The Vivado command, with its arguments, that gave this object. It is none of our cores. */
  readonly origin?: string | undefined;
}

let labels = 0;

export function unknown(hangsOn: Doubt, label = String(labels++)): Value {
  return { text: `\0${label.replaceAll('\0', '')}\0`, at: hangsOn.at, hangsOn };
}

export const doubtOf = (values: readonly Value[]): Doubt | undefined =>
  values.find(({ hangsOn }) => hangsOn !== undefined)?.hangsOn;

/** The text with `*` for each unknown part. */
export const patternOf = (text: string): string => text.replace(/\0[^\0]*\0/g, '*');

/** For what no one flag can supply. */
export const cannotTell = (subject: string, { what, at }: Doubt, use = at): InputError =>
  new InputError(
    locationOf(use),
    `${subject} depends on ${quote(what)}, and the script is read, not run`,
    "write this out in the script, or give the core's .xci file, or give no file and each option with --set Key=VALUE",
  );

/** A script that doubles a text in a loop must not fill the memory. */
const LONGEST_TEXT = 1 << 22;

export function joined(values: readonly Value[], at: Span, separator = ''): Value {
  // Unlike join(), + does not copy the text so far.
  const text = values.reduce(
    (sum, each, index) => sum + (index > 0 ? separator : '') + each.text,
    '',
  );
  if (text.length > LONGEST_TEXT) return unknown({ what: 'a very long text', at });
  return { text, at, hangsOn: doubtOf(values) };
}

function asElement(item: Value): Value {
  if (/^[^\s{}"\\$[\];]+$/.test(item.text)) return item;
  const escaped = item.text.replace(/[^\w\0\n]/g, '\\$&').replaceAll('\n', '\\n');
  return { ...item, text: /[{}\\]/.test(item.text) ? escaped : `{${item.text}}` };
}

/** `start`, if given, is a list that was put together here, and comes first. */
export function listOf(more: readonly Value[], at: Span, start?: Value): Value {
  const { items: shared, count } = start?.list ?? { items: [], count: 0 };
  const items = shared.length === count ? shared : shared.slice(0, count);
  for (const item of more) items.push(item);
  const words = [...(start === undefined || count === 0 ? [] : [start]), ...more.map(asElement)];
  return { ...joined(words, at, ' '), list: { items, count: items.length } };
}

/** In braces, each line keeps its place in the file. */
export const scannerOf = ({ text, at, braced }: Value): Scanner =>
  new Scanner(braced ?? spanOf({ text, from: at }));

/** The elements of a list, or undefined if not even their number is known. */
export function itemsOf(value: Value): Value[] | undefined {
  if (value.list !== undefined) return value.list.items.slice(0, value.list.count);
  if (value.hangsOn !== undefined) return undefined;
  const scanner = scannerOf(value);
  const items: Value[] = [];
  while (scanner.skipBlanks()) {
    const { parts, at, braced } = scanner.word('', false);
    items.push({
      text: parts.map((part) => ('text' in part ? part.text : '')).join(''),
      at,
      braced,
    });
  }
  return items;
}

/** An odd last value is left out. */
export const inPairs = (values: readonly Value[]): [Value, Value][] =>
  values.flatMap((key, index) => {
    const value = values[index + 1];
    return index % 2 === 0 && value !== undefined ? [[key, value]] : [];
  });

/** Whether `text` fits a pattern with `*` and `?`. Undefined for a pattern with more than those. */
export function fitsPattern(pattern: string, text: string): boolean | undefined {
  if (/[[\\]/.test(pattern)) return undefined;
  let [next, afterStar, resume] = [0, -1, 0];
  for (let index = 0; index < text.length;) {
    if (pattern[next] === '*') [afterStar, resume] = [++next, index];
    else if (pattern[next] === '?' || pattern[next] === text[index])
      [next, index] = [next + 1, index + 1];
    else if (afterStar < 0) return false;
    else [next, index] = [afterStar, ++resume];
  }
  return /^\**$/.test(pattern.slice(next));
}
