import { DesignError } from './errors.js';

export type Literal = number | bigint;

export const ones = (width: number): bigint => (1n << BigInt(width)) - 1n;

/** The fewest bits that hold `value`. */
export const widthOf = (value: Literal): number => value.toString(2).length;

export function checkWidth(width: number): void {
  if (!Number.isInteger(width) || width < 1) {
    throw new DesignError({
      rule: 'width',
      cause: `${width} is not a width`,
      fix: 'use a whole number of bits, at least 1',
    });
  }
}

export function fitted(value: Literal, width: number): bigint {
  checkWidth(width);
  const whole = typeof value === 'bigint' || Number.isSafeInteger(value);
  if (!whole || value < 0 || value > ones(width)) {
    throw new DesignError({
      rule: 'width',
      cause: `${value} does not fit in ${width} unsigned bits`,
      fix: `use a whole number from 0 to ${ones(width)}, or widen the other operand with zeroExtend()`,
    });
  }
  return BigInt(value);
}
