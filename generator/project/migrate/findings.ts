/** What a migration has to say of a line, and the changes that go with it. */
import { lineAt } from './tree.js';

/** Offsets are into the file's text, with LF for each line end. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Finding {
  readonly file: string;
  readonly line: number;
  /** The patch mends it, a person must act, or it is only good to know. */
  readonly kind: 'patched' | 'action' | 'note';
  readonly message: string;
  readonly edits?: readonly Edit[];
}

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

export function findingAt(
  { path, text }: TextFile,
  offset: number,
  message: string,
  edits?: readonly Edit[],
): Finding {
  const place = { file: path, line: lineAt(text, offset), message };
  return edits === undefined ? { ...place, kind: 'action' } : { ...place, kind: 'patched', edits };
}

const lineStart = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;

/** Whole lines before the one that holds `offset`, indented like it. */
export function insertBefore(text: string, offset: number, lines: readonly string[]): Edit {
  const start = lineStart(text, offset);
  const indent = /^[ \t]*/.exec(text.slice(start, offset))?.[0] ?? '';
  return { start, end: start, text: lines.map((line) => `${indent}${line}\n`).join('') };
}

/** Puts `before` above a statement, and comments it out. Undefined if it shares a line with another. */
export function commentOut(
  text: string,
  { start, end }: Pick<Edit, 'start' | 'end'>,
  before: readonly string[],
): Edit[] | undefined {
  const [rest = ''] = text.slice(end).split('\n', 1);
  const isAlone =
    text.slice(lineStart(text, start), start).trim() === '' && /^[\s;]*(?:#.*)?$/.test(rest);
  if (!isAlone) return undefined;
  const marks = [...text.slice(start, end).matchAll(/^[ \t]*/gm)].map((indent) => {
    const at = start + indent.index + indent[0].length;
    return { start: at, end: at, text: '# ' };
  });
  return [insertBefore(text, start, before), ...marks];
}
