/** The core did something that UG155 or IEEE 802.3 does not allow. */
export class CheckFailure extends Error {
  override readonly name = 'CheckFailure';
}

export const hex = (value: number, digits = 4): string => value.toString(16).padStart(digits, '0');

export function check(holds: boolean, failure: string): asserts holds {
  if (!holds) throw new CheckFailure(failure);
}

export function checkEqual<T extends number | string | boolean>(
  what: string,
  actual: T,
  expected: T,
): void {
  check(actual === expected, `${what} is ${String(actual)}, expected ${String(expected)}`);
}

export function checkBetween(what: string, actual: number, low: number, high: number): void {
  check(actual >= low && actual <= high, `${what} is ${actual}, expected ${low} to ${high}`);
}

/** On a mismatch, shows both sequences around the first difference. */
export function checkSequence<T>(
  what: string,
  actual: readonly T[],
  expected: readonly T[],
  show: (item: T) => string = String,
): void {
  const longer = actual.length > expected.length ? actual : expected;
  const at = longer.findIndex((_, index) => actual[index] !== expected[index]);
  if (at < 0) return;
  const near = (items: readonly T[]): string =>
    `[${items
      .slice(Math.max(0, at - 4), at + 8)
      .map((item) => show(item))
      .join(' ')}]`;
  throw new CheckFailure(
    `${what} differs at item ${at}: ${near(actual)}, expected ${near(expected)}`,
  );
}
