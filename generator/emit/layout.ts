/** Line breaking and alignment that the HDL emitters share. */
import type { Constant, Item } from '../hdl/ir.js';

export const LINE_WIDTH = 100;

/** Text that goes on one line if it fits, and else breaks after its separators. */
export type Layout = string | Group;

export interface Group {
  readonly open?: string;
  readonly parts: readonly Layout[];
  /** One for all gaps, or one for each. A space or a line break follows it. */
  readonly separator: string | readonly string[];
  readonly close?: string;
}

const gapAfter = ({ separator }: Group, index: number): string =>
  typeof separator === 'string' ? separator : (separator[index] ?? '');

export function enclosed(open: string, inner: Layout, close: string): Layout {
  return typeof inner === 'string'
    ? open + inner + close
    : { ...inner, open: open + (inner.open ?? ''), close: (inner.close ?? '') + close };
}

export function oneLine(layout: Layout): string {
  if (typeof layout === 'string') return layout;
  const { open = '', parts, close = '' } = layout;
  return (
    open +
    parts
      .map((part, index) => (index === 0 ? '' : `${gapAfter(layout, index - 1)} `) + oneLine(part))
      .join('') +
    close
  );
}

/** The lines of `layout` when it starts at `column`; those after the first carry their own indent. */
function broken(layout: Layout, column: number): string[] {
  const flat = oneLine(layout);
  if (typeof layout === 'string' || column + flat.length <= LINE_WIDTH) return [flat];
  const { open = '', parts, close = '' } = layout;
  const margin = column + open.length;
  const lines: string[] = [];
  let line = open;
  let mayShareLine = false;
  // The items of a list fill their lines. Compound operands of an operator get a line each.
  const isList = layout.separator === ',';
  parts.forEach((part, index) => {
    const piece = enclosed('', part, index === parts.length - 1 ? close : gapAfter(layout, index));
    const [first = '', ...rest] = broken(piece, margin);
    const isShort = typeof part === 'string' || (isList && rest.length === 0);
    const used = line.length + (lines.length === 0 ? column : 0);
    if (index === 0) line += first;
    else if (mayShareLine && isShort && used + 1 + first.length <= LINE_WIDTH) line += ` ${first}`;
    else {
      lines.push(line);
      line = ' '.repeat(margin) + first;
    }
    for (const next of rest) {
      lines.push(line);
      line = next;
    }
    mayShareLine = isShort;
  });
  return [...lines, line];
}

export function linesOf(layout: Layout, indent: number): string[] {
  const lines = broken(layout, indent);
  return lines.with(0, ' '.repeat(indent) + (lines[0] ?? ''));
}

/** `text` as comment lines that start with `marker`. Line breaks in it are kept. */
export function commentLines(marker: string, text: string | undefined, indent: number): string[] {
  if (text === undefined || text === '') return [];
  const start = ' '.repeat(indent) + marker;
  if (start.length + text.length < LINE_WIDTH && /^[ -~]*[!-~]$/.test(text))
    return [`${start} ${text}`];
  return text.split(/\r\n|[\n\r\v\f]/).flatMap((paragraph) => {
    const lines: string[] = [];
    let line = start;
    for (const word of paragraph.split(' ')) {
      if (line !== start && line.length + 1 + word.length > LINE_WIDTH) {
        lines.push(line);
        line = start;
      }
      line += ` ${word}`;
    }
    return [...lines, line.trimEnd()];
  });
}

export interface Row {
  readonly cells: readonly string[];
  readonly doc?: string | undefined;
  /** Lines to put before the row, such as its attributes. */
  readonly above?: readonly string[];
}

/** Less room than this makes a comment hard to read at the end of a row. */
const NARROWEST_COMMENT = 32;

/** Rows with their cells in columns. Comments go in a last column, or above if there is no room. */
export function tableLines(rows: readonly Row[], marker: string, indent: number): string[] {
  const margin = ' '.repeat(indent);
  const widths: number[] = [];
  for (const { cells } of rows)
    cells.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const texts = rows.map(({ cells }) => {
    let text = margin;
    widths.forEach((width, column) => {
      if (width > 0) text += (cells[column] ?? '').padEnd(width + 1);
    });
    return text.trimEnd();
  });
  const commented = texts.filter((_, index) => rows[index]?.doc !== undefined);
  const column = Math.max(0, ...commented.map((text) => text.length)) + 2;
  const lines: string[] = [];
  rows.forEach(({ doc, above = [] }, index) => {
    const text = texts[index] ?? '';
    const comment = commentLines(marker, doc, column);
    const isCramped = comment.length > 1 && LINE_WIDTH - column < NARROWEST_COMMENT;
    if (isCramped) lines.push(...commentLines(marker, doc, indent));
    lines.push(...above.map((line) => margin + line));
    if (isCramped) lines.push(text);
    else lines.push(text + (comment[0]?.slice(text.length) ?? ''), ...comment.slice(1));
  });
  return lines;
}

/** Joins blocks of lines with one blank line between those that are not empty. */
export function paragraphs(blocks: readonly (readonly string[])[]): string[] {
  const lines: string[] = [];
  for (const block of blocks) {
    if (block.length > 0 && lines.length > 0) lines.push('');
    for (const line of block) lines.push(line);
  }
  return lines;
}

/** Each item is a paragraph, but an assignment without a comment stays with the one before it. */
export function logicBlocks(
  items: readonly Item[],
  itemLines: (item: Item) => string[],
): string[][] {
  const blocks: string[][] = [];
  items.forEach((item, index) => {
    const continues =
      item.kind === 'assign' && item.doc === undefined && items[index - 1]?.kind === 'assign';
    if (continues) blocks.at(-1)?.push(...itemLines(item));
    else blocks.push(itemLines(item));
  });
  return blocks;
}

/** A real number with the point that both languages require. */
export const realText = (real: number): string => String(real).replace(/^-?\d+(?=e|$)/, '$&.0');

export const binaryDigits = ({ width, value }: Constant): string =>
  value.toString(2).padStart(width, '0');

export const hexDigits = ({ width, value }: Constant): string =>
  value
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(width / 4), '0');

/** Octets and words read best in hexadecimal, unless the author chose otherwise. */
export const prefersHex = ({ width, radix }: Constant): boolean =>
  radix === 'hex' || (radix === undefined && width >= 8 && width % 4 === 0);

export const fileText = (blocks: readonly (readonly string[])[]): string =>
  `${paragraphs(blocks).join('\n')}\n`;
