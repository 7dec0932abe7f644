/** Tcl's syntax: a script as commands, a command as words, and a word as what is substituted in it. */
import { InputError } from '../../errors.js';
import { checkDepth } from '../limits.js';

/** A stretch of a script, by the offsets of its first character and of the one after its last. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export type Part =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'variable'; readonly name: readonly Part[] }
  | { readonly kind: 'script'; readonly commands: readonly Command[]; readonly span: Span };

export interface Word {
  readonly at: Span;
  readonly parts: readonly Part[];
  /** What stands between its braces, which a command may take for a script or a list. */
  readonly braced?: Span;
  /** It follows `{*}`, and so is a list of words. */
  readonly expands?: boolean;
}

export interface Command {
  readonly words: readonly Word[];
  readonly at: Span;
}

export interface Source {
  /** With LF for each line end. */
  readonly text: string;
  /** A file's name or, for a text that a script has put together, where it is used. */
  readonly from: string | Span;
}

export const spanOf = (source: Source): Span => ({ source, start: 0, end: source.text.length });

const lineEnds = new WeakMap<Source, number[]>();

export function locationOf({ source, start }: Span): string {
  if (typeof source.from !== 'string') return locationOf(source.from);
  const ends =
    lineEnds.get(source) ?? Array.from(source.text.matchAll(/\n|$/g), (end) => end.index);
  lineEnds.set(source, ends);
  let [low, high] = [0, ends.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ends[middle] ?? 0) < start) low = middle + 1;
    else high = middle;
  }
  return `${source.from}:${low + 1}`;
}

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

// Tcl takes no blank after the backslash that continues a line, but editors leave them, and mean no more.
const BLANKS = /(?:[^\S\n]+|\\[ \t]*\n)/y;
const CONTINUATION = /\\[ \t]*\n[ \t]*/y;
const ESCAPE = /\\(?:x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|([0-7]{1,3})|([^]))/y;
const VARIABLE_NAME = /[\w:]+/y;
const PLAIN = /[^\s;"\\$[\]()]+/y;

const plain = (text: string): Part => ({ kind: 'text', text });

/** Reads one span. A word in braces is not looked into: only its command knows what it is. */
export class Scanner {
  position: number;
  /** The file up to the end of the span, so that no pattern looks beyond it. */
  private readonly text: string;
  private depth = 0;

  constructor(private readonly span: Span) {
    this.position = span.start;
    this.text = span.source.text.slice(0, span.end);
  }

  since(start: number): Span {
    return { source: this.span.source, start, end: this.position };
  }

  /** Empty at the end. */
  get next(): string {
    return this.text.charAt(this.position);
  }

  /** Steps over a sticky `pattern`, if it comes next. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text) ?? undefined;
    this.position += match?.[0].length ?? 0;
    return match;
  }

  /** Line ends too, unless they would end a command. Returns whether anything follows. */
  skipBlanks(inCommand = false): boolean {
    while (this.take(BLANKS) !== undefined || (!inCommand && this.take(/\n+/y) !== undefined));
    return this.next !== '';
  }

  /** The next command, or undefined at the end. `closer` is the bracket that ends a nested script. */
  command(closer = ''): Command | undefined {
    for (;;) {
      this.skipBlanks();
      if (this.next === '#') while (this.take(/[^\\\n]+|\\[^]?/y) !== undefined);
      else if (this.take(/;+/y) === undefined) break;
    }
    const isEnd = (next: string): boolean => next === '' || next === closer;
    if (isEnd(this.next)) return undefined;
    const start = this.position;
    const words: Word[] = [];
    while (!isEnd(this.next) && this.next !== '\n' && this.next !== ';') {
      const expands = this.take(/\{\*\}(?=[^\s;])/y) !== undefined;
      words.push({ ...this.word(`;${closer}`), expands });
      if (!this.endsWord(`;${closer}`)) {
        const cause = 'a closing brace or quote is followed by more text';
        throw new InputError(locationOf(this.since(this.position)), cause, 'put a space after it');
      }
      this.skipBlanks(true);
    }
    return { words, at: this.since(start) };
  }

  /** A bare word also ends at any of `enders`. The elements of a list are read without substitution. */
  word(enders: string, substitutes = true): Word {
    const start = this.position;
    if (this.next === '{') {
      const braced = this.braces();
      const text = this.text.slice(braced.start, braced.end).replace(/\\\n[ \t]*/g, ' ');
      return { at: this.since(start), parts: [plain(text)], braced };
    }
    const isQuoted = this.take(/"/y) !== undefined;
    const parts = this.parts(
      () => (isQuoted ? this.next === '"' : this.endsWord(enders)),
      substitutes,
    );
    if (isQuoted) this.close('"', start);
    return { at: this.since(start), parts };
  }

  /** A variable or a nested script, if one comes next. */
  substitution(): Part | undefined {
    const start = this.position;
    if (this.take(/\[/y) !== undefined) {
      return this.nested(() => {
        const commands: Command[] = [];
        for (let each = this.command(']'); each !== undefined; each = this.command(']'))
          commands.push(each);
        this.close(']', start);
        return { kind: 'script', commands, span: this.since(start) };
      });
    }
    if (this.take(/\$(?=[\w{]|::)/y) === undefined) return undefined;
    if (this.take(/\{/y) !== undefined) {
      const text = this.take(/[^}]+/y)?.[0] ?? '';
      this.close('}', start);
      return { kind: 'variable', name: [plain(text)] };
    }
    // Two colons join a namespace, and one ends the name.
    const [text = ''] = (this.take(VARIABLE_NAME)?.[0] ?? '').split(/(?<!:):(?!:)/, 1);
    this.position = start + 1 + text.length;
    if (this.next !== '(') return { kind: 'variable', name: [plain(text)] };
    const index = this.nested(() => this.parts(() => this.next === ')', true));
    this.close(')', start);
    return { kind: 'variable', name: [plain(text), ...index, plain(')')] };
  }

  private nested<Result>(read: () => Result): Result {
    checkDepth(++this.depth, () => locationOf(this.since(this.position)));
    const result = read();
    this.depth--;
    return result;
  }

  private endsWord(enders: string): boolean {
    CONTINUATION.lastIndex = this.position;
    return /\s/.test(this.next) || enders.includes(this.next) || CONTINUATION.test(this.text);
  }

  private parts(isEnd: () => boolean, substitutes: boolean): Part[] {
    const parts: Part[] = [];
    let text = '';
    while (this.next !== '' && !isEnd()) {
      const part = substitutes ? this.substitution() : undefined;
      if (part === undefined) {
        text += this.literal();
        continue;
      }
      if (text !== '') parts.push(plain(text));
      parts.push(part);
      text = '';
    }
    return text === '' ? parts : [...parts, plain(text)];
  }

  private literal(): string {
    if (this.take(CONTINUATION) !== undefined) return ' ';
    const escape = this.take(ESCAPE);
    if (escape === undefined) return this.take(PLAIN)?.[0] ?? this.text.charAt(this.position++);
    const [, byte, unit, octal, other] = escape;
    if (other !== undefined) return ESCAPES[other] ?? other;
    return String.fromCharCode(parseInt(octal ?? byte ?? unit ?? '', octal === undefined ? 16 : 8));
  }

  private braces(): Span {
    const { text } = this;
    const start = this.position;
    let depth = 0;
    for (; this.position < text.length; this.position++) {
      const next = text[this.position];
      if (next === '\\') this.position++;
      else if (next === '{') checkDepth(++depth, () => locationOf(this.since(this.position)));
      else if (next === '}' && --depth === 0) break;
    }
    this.close('}', start);
    return { ...this.since(start + 1), end: this.position - 1 };
  }

  private close(closer: string, start: number): void {
    if (this.next === closer) {
      this.position++;
      return;
    }
    throw new InputError(
      locationOf(this.since(start)),
      `what opens here is never closed with ${closer}`,
      `add the missing ${closer}, or restore the file if it is cut short`,
    );
  }
}
