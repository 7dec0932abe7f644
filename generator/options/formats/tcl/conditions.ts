/** The condition of an `if`, where it does no more than test or compare plain variables. */
import type { Part, Scanner, Span } from './syntax.js';
import type { Value } from './values.js';

/** A known operand or operator as it stands, and undefined for an unknown operand. */
type Token = { readonly operator: string } | { readonly operand: string | undefined };

const OPERATOR = /&&|\|\||[=!<>]=|[<>!()]|(?:eq|ne)\b/iy;
const LITERAL = /-?\d+(?:\.\d*)?(?![\w.])|(?:true|false|yes|no|on|off)\b/iy;

/** Longer conditions are left undecided. */
const MOST_TOKENS = 64;

const isNumber = (text: string): boolean => /^-?(?:0|[1-9]\d{0,14})(?:\.\d*)?$/.test(text);

function truthOf(text: string | undefined): boolean | undefined {
  if (text === undefined) return undefined;
  if (isNumber(text)) return Number(text) !== 0;
  if (/^(?:true|yes|on)$/i.test(text)) return true;
  return /^(?:false|no|off)$/i.test(text) ? false : undefined;
}

function compare(left: string, operator: string, right: string): boolean | undefined {
  const areNumbers = isNumber(left) && isNumber(right);
  if (operator === 'eq' || operator === 'ne') return (left === right) === (operator === 'eq');
  if (!areNumbers) {
    // 0x10 and 020 are numbers to Tcl too.
    const isText = left === right || [left, right].some((text) => !/^\s*[-+.\d]/.test(text));
    return isText && /^[=!]=$/.test(operator)
      ? (left === right) === (operator === '==')
      : undefined;
  }
  const order = Math.sign(Number(left) - Number(right));
  if (operator === '!=') return order !== 0;
  return operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>');
}

const textOf = (truth: boolean | undefined): string | undefined =>
  truth === undefined ? undefined : String(Number(truth));

function decide(tokens: Token[]): boolean | undefined {
  const state = { isUnderstood: true };
  const takes = (pattern: RegExp): string | undefined => {
    const [next] = tokens;
    if (next === undefined || !('operator' in next) || !pattern.test(next.operator))
      return undefined;
    tokens.shift();
    return next.operator;
  };
  const operand = (): string | undefined => {
    if (takes(/^!$/) !== undefined) {
      const truth = truthOf(operand());
      return truth === undefined ? undefined : textOf(!truth);
    }
    if (takes(/^\($/) !== undefined) {
      const inner = either();
      state.isUnderstood &&= takes(/^\)$/) !== undefined;
      return inner;
    }
    const next = tokens.shift();
    if (next !== undefined && 'operand' in next) return next.operand;
    state.isUnderstood = false;
    return undefined;
  };
  const comparison = (): string | undefined => {
    const left = operand();
    const operator = takes(/^(?:[=!<>]=|[<>]|eq|ne)$/);
    if (operator === undefined) return left;
    const right = operand();
    return left === undefined || right === undefined
      ? undefined
      : textOf(compare(left, operator, right));
  };
  /** One term with the value `settling` decides the chain, even if others are unknown. */
  const chain = (
    pattern: RegExp,
    settling: boolean,
    term: () => string | undefined,
  ): string | undefined => {
    const terms = [term()];
    while (takes(pattern) !== undefined) terms.push(term());
    if (terms.length === 1) return terms[0];
    const truths = terms.map(truthOf);
    if (truths.includes(settling)) return textOf(settling);
    return truths.includes(undefined) ? undefined : textOf(!settling);
  };
  const either = (): string | undefined =>
    chain(/^\|\|$/, true, () => chain(/^&&$/, false, comparison));

  const result = truthOf(either());
  return state.isUnderstood && tokens.length === 0 ? result : undefined;
}

/**
 * Whether the condition holds, or undefined if only running the script would tell. Every operand is
 * read with `valueOf`, since a command in a condition may be the one that creates the core.
 */
export function truthOfCondition(
  scanner: Scanner,
  valueOf: (parts: readonly Part[], at: Span, isFirst: boolean) => Value,
): boolean | undefined {
  const tokens: Token[] = [];
  let isPlain = true;
  while (scanner.skipBlanks()) {
    const at = scanner.position;
    const parts = '"{'.includes(scanner.next) ? scanner.word('').parts : scanner.substitution();
    if (parts !== undefined) {
      const isFirst = tokens.every((token) => 'operator' in token);
      const { text, hangsOn } = valueOf([parts].flat(), scanner.since(at), isFirst);
      tokens.push({ operand: hangsOn === undefined ? text : undefined });
      continue;
    }
    const operand = scanner.take(LITERAL)?.[0];
    const operator = operand === undefined ? scanner.take(OPERATOR)?.[0].toLowerCase() : undefined;
    if (operator !== undefined) tokens.push({ operator });
    else if (operand !== undefined) tokens.push({ operand });
    else isPlain = scanner.take(/\w+|[^]/y) === undefined;
  }
  return isPlain && tokens.length <= MOST_TOKENS ? decide(tokens) : undefined;
}
