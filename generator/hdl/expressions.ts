/** Constructors of IR expressions. They fold constants, so that an option that is off leaves no logic. */
import { DesignError } from './errors.js';
import type { Arithmetic, Bitwise, Comparison, Constant, Expression } from './ir.js';
import { ones } from './literal.js';

export const constantOf = (width: number, value: bigint): Constant => ({
  kind: 'constant',
  width,
  value,
});

const isConstant = (expression: Expression, value: bigint): boolean =>
  expression.kind === 'constant' && expression.value === value;

const OPPOSITES = { eq: 'ne', ne: 'eq', lt: 'ge', ge: 'lt', gt: 'le', le: 'gt' } as const;

export function notOf(operand: Expression): Expression {
  const { width } = operand;
  if (operand.kind === 'constant')
    return { ...constantOf(width, operand.value ^ ones(width)), radix: operand.radix };
  if (operand.kind === 'not') return operand.operand;
  if (operand.kind === 'binary' && operand.operator !== 'add' && operand.operator !== 'sub')
    return { ...operand, operator: OPPOSITES[operand.operator] };
  return { kind: 'not', width, operand };
}

const BITWISE: Record<Bitwise, (a: bigint, b: bigint) => bigint> = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

export function bitwiseOf(
  operator: Bitwise,
  width: number,
  all: readonly Expression[],
): Expression {
  const identity = operator === 'and' ? ones(width) : 0n;
  const absorbing = identity ^ ones(width);
  if (all.length > 1 && all.every((operand) => operand.kind === 'constant')) {
    const values = all.map(({ value }) => value);
    return constantOf(width, values.reduce(BITWISE[operator]));
  }
  if (operator !== 'xor' && all.some((operand) => isConstant(operand, absorbing)))
    return constantOf(width, absorbing);
  const operands = all
    .filter((operand) => !isConstant(operand, identity))
    .flatMap((operand) =>
      operand.kind === 'bitwise' && operand.operator === operator ? operand.operands : [operand],
    );
  if (operands.length > 1) return { kind: 'bitwise', width, operator, operands };
  return operands[0] ?? constantOf(width, identity);
}

export function reduceOf(operator: Bitwise, operand: Expression): Expression {
  if (operand.width === 1) return operand;
  if (operand.kind !== 'constant') return { kind: 'reduce', width: 1, operator, operand };
  const high = operand.value.toString(2).replaceAll('0', '').length;
  const results = { and: high === operand.width, or: high > 0, xor: high % 2 === 1 };
  return constantOf(1, BigInt(results[operator]));
}

const OPERATIONS: Record<Arithmetic | Comparison, (a: bigint, b: bigint) => bigint | boolean> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

const extremesOf = (value: Expression): [least: bigint, most: bigint] =>
  value.kind === 'constant' ? [value.value, value.value] : [0n, ones(value.width)];

export function binaryOf(
  operator: Arithmetic | Comparison,
  left: Expression,
  right: Expression,
): Expression {
  const width = operator === 'add' || operator === 'sub' ? left.width : 1;
  const [[leftLeast, leftMost], [rightLeast, rightMost]] = [extremesOf(left), extremesOf(right)];
  const result = OPERATIONS[operator](leftLeast, rightMost);
  // An ordering that holds at both extremes holds always, and linters would say so.
  const isFixed = ['lt', 'le', 'gt', 'ge'].includes(operator)
    ? result === OPERATIONS[operator](leftMost, rightLeast)
    : left.kind === 'constant' && right.kind === 'constant';
  return isFixed
    ? constantOf(width, BigInt(result) & ones(width))
    : { kind: 'binary', width, operator, left, right };
}

export function muxOf(condition: Expression, ifTrue: Expression, ifFalse: Expression): Expression {
  if (condition.kind === 'constant') return condition.value === 1n ? ifTrue : ifFalse;
  return { kind: 'mux', width: ifTrue.width, condition, ifTrue, ifFalse };
}

/** Merges two adjacent constants, or adjacent slices of one net, in a concatenation. */
function joined(high: Expression, low: Expression): Expression | undefined {
  const width = high.width + low.width;
  if (
    high.kind === 'constant' &&
    low.kind === 'constant' &&
    (high.name ?? low.name) === undefined
  ) {
    const radix = width >= 16 && width % 4 === 0 ? 'hex' : 'binary';
    return { ...constantOf(width, (high.value << BigInt(low.width)) | low.value), radix };
  }
  if (
    high.kind === 'slice' &&
    low.kind === 'slice' &&
    high.net === low.net &&
    high.low === low.low + low.width
  ) {
    return sliceOf({ kind: 'net', width: low.net.width, net: low.net }, low.low, width);
  }
  return undefined;
}

export function concatOf(all: readonly Expression[]): Expression {
  const parts: Expression[] = [];
  for (const part of all.flatMap((each) => (each.kind === 'concat' ? each.parts : [each]))) {
    const previous = parts.at(-1);
    const both = previous === undefined ? undefined : joined(previous, part);
    if (both === undefined) parts.push(part);
    else parts[parts.length - 1] = both;
  }
  const [first] = parts;
  if (first === undefined) {
    throw new DesignError({
      rule: 'width',
      cause: 'a concatenation has no parts',
      fix: 'give it at least one',
    });
  }
  return parts.length === 1
    ? first
    : { kind: 'concat', width: parts.reduce((sum, part) => sum + part.width, 0), parts };
}

function sliceOfParts(parts: readonly Expression[], low: number, width: number): Expression {
  const kept: Expression[] = [];
  let offset = 0;
  for (const part of parts.toReversed()) {
    const from = Math.max(low - offset, 0);
    const to = Math.min(low + width - offset, part.width);
    if (from < to) kept.unshift(sliceOf(part, from, to - from));
    offset += part.width;
  }
  return concatOf(kept);
}

/** Verilog-2001 slices only names, so a slice is pushed down to them. */
export function sliceOf(whole: Expression, low: number, width: number): Expression {
  if (width === whole.width) return whole;
  const part = (operand: Expression): Expression => sliceOf(operand, low, width);
  switch (whole.kind) {
    case 'constant':
      return {
        ...constantOf(width, (whole.value >> BigInt(low)) & ones(width)),
        radix: whole.radix,
      };
    case 'net':
      return { kind: 'slice', width, net: whole.net, low };
    case 'slice':
      return { ...whole, width, low: whole.low + low };
    case 'not':
      return notOf(part(whole.operand));
    case 'bitwise':
      return bitwiseOf(whole.operator, width, whole.operands.map(part));
    case 'mux':
      return muxOf(whole.condition, part(whole.ifTrue), part(whole.ifFalse));
    case 'concat':
      return sliceOfParts(whole.parts, low, width);
    case 'repeat':
      return sliceOfParts(Array<Expression>(whole.count).fill(whole.operand), low, width);
    default:
      if (whole.kind === 'binary' && low === 0)
        return binaryOf(whole.operator, part(whole.left), part(whole.right));
      throw new DesignError({
        rule: 'width',
        cause: `a slice is taken of ${whole.kind === 'read' ? 'a memory word' : 'a sum'} that has no name`,
        fix: 'name the value with m.wire(), and slice the wire',
      });
  }
}
