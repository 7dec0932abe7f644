import { DesignError, Origin } from './errors.js';
import {
  binaryOf,
  bitwiseOf,
  concatOf,
  constantOf,
  muxOf,
  notOf,
  reduceOf,
  sliceOf,
} from './expressions.js';
import type { Arithmetic, Bitwise, Comparison, Expression, Net, Statement } from './ir.js';
import { fitted, type Literal } from './literal.js';

/** A bare number takes the width of whatever it meets. */
export type Operand = Value | Literal;

/** `operand` as an expression of exactly `width` bits; `use` says what it is for. */
export function sized(operand: Operand, width: number, use: string): Expression {
  if (!(operand instanceof Value)) return constantOf(width, fitted(operand, width));
  if (operand.width === width) return operand.expression;
  throw new DesignError({
    rule: 'width',
    cause: `${use} must be ${width} ${width === 1 ? 'bit' : 'bits'} wide, but ${operand.label} is ${operand.width}`,
    fix:
      operand.width < width
        ? `widen it with zeroExtend(${width})`
        : width === 1
          ? 'pick a bit with bit(), or compare it with eq() or ne()'
          : `narrow it with slice(${width - 1}, 0)`,
  });
}

/** An unsigned bit vector computed by logic. */
export class Value {
  constructor(readonly expression: Expression) {}

  get width(): number {
    return this.expression.width;
  }

  /** How errors refer to it. */
  get label(): string {
    return this.expression.kind === 'net' ? `'${this.expression.net.name}'` : 'the value';
  }

  not(): Value {
    return new Value(notOf(this.expression));
  }

  and(...others: Operand[]): Value {
    return this.bitwise('and', others);
  }

  or(...others: Operand[]): Value {
    return this.bitwise('or', others);
  }

  xor(...others: Operand[]): Value {
    return this.bitwise('xor', others);
  }

  add(other: Operand): Value {
    return this.binary('add', other);
  }

  sub(other: Operand): Value {
    return this.binary('sub', other);
  }

  eq(other: Operand): Value {
    return this.binary('eq', other);
  }

  ne(other: Operand): Value {
    return this.binary('ne', other);
  }

  lt(other: Operand): Value {
    return this.binary('lt', other);
  }

  le(other: Operand): Value {
    return this.binary('le', other);
  }

  gt(other: Operand): Value {
    return this.binary('gt', other);
  }

  ge(other: Operand): Value {
    return this.binary('ge', other);
  }

  /** High when it equals any of `choices`. */
  oneOf(...choices: Operand[]): Value {
    return anyOf(...choices.map((choice) => this.eq(choice)));
  }

  /** High when any bit is. */
  any(): Value {
    return this.reduce('or');
  }

  /** High when every bit is. */
  all(): Value {
    return this.reduce('and');
  }

  /** High when an odd number of bits are. */
  parity(): Value {
    return this.reduce('xor');
  }

  bit(index: number): Value {
    return this.slice(index, index);
  }

  get msb(): Value {
    return this.bit(this.width - 1);
  }

  /** Bits `high` down to `low`, both included. */
  slice(high: number, low: number): Value {
    if (
      !Number.isInteger(high) ||
      !Number.isInteger(low) ||
      low < 0 ||
      high < low ||
      high >= this.width
    ) {
      throw new DesignError({
        rule: 'width',
        cause: `${this.label} has no bits ${high}:${low}`,
        fix: `give the high bit first, and stay within ${this.width - 1}:0`,
      });
    }
    return new Value(sliceOf(this.expression, low, high - low + 1));
  }

  zeroExtend(width: number): Value {
    if (width < this.width) {
      throw new DesignError({
        rule: 'width',
        cause: `${this.label} is ${this.width} bits wide and cannot be extended to ${width}`,
        fix: `narrow it with slice(${width - 1}, 0)`,
      });
    }
    if (width === this.width) return this;
    const { expression } = this;
    if (expression.kind === 'constant' && expression.name === undefined)
      return new Value({ ...expression, width });
    return cat(literal(width - this.width, 0), this);
  }

  /** `count` copies side by side. */
  repeat(count: number): Value {
    if (!Number.isInteger(count) || count < 1) {
      throw new DesignError({
        rule: 'width',
        cause: `${this.label} is repeated ${count} times`,
        fix: 'repeat it at least once',
      });
    }
    if (count === 1 || this.expression.kind === 'constant')
      return cat(...Array<Value>(count).fill(this));
    return new Value({
      kind: 'repeat',
      width: this.width * count,
      count,
      operand: this.expression,
    });
  }

  /** Shifted left, with `low` entering at the bottom: the next value of a shift register. */
  shiftIn(low: Value): Value {
    return cat(this, low).slice(this.width - 1, 0);
  }

  private bitwise(operator: Bitwise, others: readonly Operand[]): Value {
    const operands = others.map((other) =>
      sized(other, this.width, `an operand of ${operator}() on ${this.label}`),
    );
    return new Value(bitwiseOf(operator, this.width, [this.expression, ...operands]));
  }

  private binary(operator: Arithmetic | Comparison, other: Operand): Value {
    const right = sized(other, this.width, `the operand of ${operator}() on ${this.label}`);
    return new Value(binaryOf(operator, this.expression, right));
  }

  private reduce(operator: Bitwise): Value {
    return new Value(reduceOf(operator, this.expression));
  }
}

/** A declared port, wire or register. */
export class Signal extends Value {
  constructor(readonly net: Net) {
    super({ kind: 'net', width: net.width, net });
  }

  get name(): string {
    return this.net.name;
  }

  /** An assignment, to be placed in a process. */
  set(value: Operand): Statement {
    return {
      kind: 'set',
      net: this.net,
      value: sized(value, this.width, `the value of ${this.label}`),
      origin: new Origin(),
    };
  }

  /** The bit that `index` selects. Every index must exist. */
  at(index: Value): Value {
    if (2 ** index.width !== this.width) {
      throw new DesignError({
        rule: 'width',
        cause: `a ${index.width}-bit index selects among ${2 ** index.width} bits, but ${this.label} has ${this.width}`,
        fix: 'pad the signal to a power of two, and size the index to match',
      });
    }
    return new Value({ kind: 'index', width: 1, net: this.net, index: index.expression });
  }
}

export function literal(width: number, value: Literal): Value {
  return new Value(constantOf(width, fitted(value, width)));
}

/** A constant as wide as its digits, printed in binary: `binary('0101')`. */
export function binary(digits: string): Value {
  if (!/^[01]+$/.test(digits)) {
    throw new DesignError({
      rule: 'width',
      cause: `'${digits}' is not a binary number`,
      fix: 'use only the digits 0 and 1',
    });
  }
  return new Value({ ...constantOf(digits.length, BigInt(`0b${digits}`)), radix: 'binary' });
}

/** A constant that keeps its name in the HDL. Give its value as `binary()` to have it printed so. */
export function constant(name: string, width: number, value: Operand, doc?: string): Value {
  const expression = sized(value, width, `constant '${name}'`);
  if (expression.kind !== 'constant') {
    throw new DesignError({
      rule: 'connection',
      cause: `the value of '${name}' is not a constant`,
      fix: 'use a number, literal() or binary()',
    });
  }
  return new Value({ ...expression, name, doc, origin: new Origin() });
}

export const LOW = literal(1, 0);
export const HIGH = literal(1, 1);

/** Concatenation, most significant part first. */
export function cat(...parts: Value[]): Value {
  return new Value(concatOf(parts.map((part) => part.expression)));
}

export function allOf(...conditions: Value[]): Value {
  return HIGH.and(...conditions);
}

export function anyOf(...conditions: Value[]): Value {
  return LOW.or(...conditions);
}

export function noneOf(...conditions: Value[]): Value {
  return allOf(...conditions.map((condition) => condition.not()));
}

export function mux(condition: Value, ifTrue: Operand, ifFalse: Operand): Value {
  const model = [ifTrue, ifFalse].find((choice) => choice instanceof Value);
  if (model === undefined) {
    throw new DesignError({
      rule: 'width',
      cause: 'neither choice of mux() has a width',
      fix: 'write one as literal(width, value)',
    });
  }
  const choice = (operand: Operand): Expression =>
    sized(operand, model.width, 'each choice of mux()');
  return new Value(
    muxOf(sized(condition, 1, 'the condition of mux()'), choice(ifTrue), choice(ifFalse)),
  );
}
