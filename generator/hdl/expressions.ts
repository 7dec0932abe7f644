/** Constructors of IR expressions. They fold constants, so that an option that is off leaves no logic. */
import { DesignError } from './errors.js';
import type { Bitwise, Constant, Expression } from './ir.js';
import { ones } from './literal.js';

export const constantOf = (width: number, value: bigint): Constant => ({
  kind: 'constant',
  width,
  value,
});

const isConstant = (expression: Expression, value: bigint): boolean =>
  expression.kind === 'constant' && expression.value === value;

export function notOf(operand: Expression): Expression {
  const { width } = operand;
  if (operand.kind === 'constant')
    return { ...constantOf(width, operand.value ^ ones(width)), radix: operand.radix };
  if (operand.kind === 'not') return operand.operand;
  if (operand.kind === 'binary' && (operand.operator === 'eq' || operand.operator === 'ne')) {
    return { ...operand, operator: operand.operator === 'eq' ? 'ne' : 'eq' };
  }
  return { kind: 'not', width, operand };
}

export function bitwiseOf(
  operator: Bitwise,
  width: number,
  all: readonly Expression[],
): Expression {
  const identity = operator === 'and' ? ones(width) : 0n;
  const absorbing = identity ^ ones(width);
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

export function muxOf(condition: Expression, ifTrue: Expression, ifFalse: Expression): Expression {
  if (condition.kind === 'constant') return condition.value === 1n ? ifTrue : ifFalse;
  return { kind: 'mux', width: ifTrue.width, condition, ifTrue, ifFalse };
}

/** Two neighbours of a concatenation as one part, where they can be. */
function joined(high: Expression, low: Expression): Expression | undefined {
  const width = high.width + low.width;
  if (
    high.kind === 'constant' &&
    low.kind === 'constant' &&
    (high.name ?? low.name) === undefined
  ) {
    return { ...constantOf(width, (high.value << BigInt(low.width)) | low.value), radix: 'binary' };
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
        return { ...whole, width, left: part(whole.left), right: part(whole.right) };
      throw new DesignError({
        rule: 'width',
        cause: `a slice is taken of ${whole.kind === 'read' ? 'a memory word' : 'a sum'} that has no name`,
        fix: 'name the value with m.wire(), and slice the wire',
      });
  }
}
