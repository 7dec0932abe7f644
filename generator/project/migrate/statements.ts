/** A Tcl file as a flat list of its statements, with those in the bodies of procedures and loops. */
import { InputError } from '../../options/errors.js';
import {
  Scanner,
  spanOf,
  type Command,
  type Span,
  type Word,
} from '../../options/formats/tcl/syntax.js';
import type { TextFile } from './findings.js';

export interface Statement {
  readonly command: Command;
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Its source, without the bodies that are statements of their own. */
  readonly text: string;
  readonly parent: Statement | undefined;
}

export interface Script extends TextFile {
  readonly statements: readonly Statement[];
}

const WITH_BODY = /^(?:if|for|foreach|while|proc|catch|try|namespace|switch|eval)$/;

export const sourceOf = ({ at }: Word | Command): string => at.source.text.slice(at.start, at.end);

export const nameOf = ({ words: [first] }: Command): string =>
  first === undefined ? '' : sourceOf(first);

/** The commands in brackets within a word, at the first level. */
export const callsIn = ({ parts }: Word): Command[] =>
  parts.flatMap((part) => (part.kind === 'script' ? part.commands : []));

function statementsIn(span: Span, parent?: Statement): Statement[] {
  const scanner = new Scanner(span);
  const statements: Statement[] = [];
  for (let command = scanner.command(); command !== undefined; command = scanner.command()) {
    const { words, at } = command;
    const name = nameOf(command);
    // A short `catch { ... }` goes or stays as a whole.
    const isWhole = name === 'catch' && !/[\n;]/.test(sourceOf(command));
    const bodies =
      WITH_BODY.test(name) && !isWhole ? words.filter((word) => word.braced !== undefined) : [];
    const text = words.flatMap((word) => (bodies.includes(word) ? [] : sourceOf(word))).join(' ');
    const statement = {
      command,
      name: isWhole ? (/^catch\W+(\w+)/.exec(text)?.[1] ?? name) : name,
      start: at.start,
      end: words.at(-1)?.at.end ?? at.end,
      text,
      parent,
    };
    statements.push(statement);
    for (const { braced } of bodies)
      if (braced !== undefined) statements.push(...(tryToRead(braced, statement) ?? []));
  }
  return statements;
}

/** Not all that stands in braces is a script. */
function tryToRead(span: Span, parent?: Statement): Statement[] | undefined {
  try {
    return statementsIn(span, parent);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Undefined if the file is not valid Tcl. */
export const statementsOf = ({ path, text }: TextFile): Statement[] | undefined =>
  tryToRead(spanOf({ text, from: path }));

export const isInProcedure = ({ parent }: Statement): boolean =>
  parent !== undefined && (parent.name === 'proc' || isInProcedure(parent));
