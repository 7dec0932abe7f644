import { check } from './checks.js';

/** The history of one output, by clock number. */
export class Trace {
  private readonly changes: { readonly at: number; readonly value: number }[] = [];

  constructor(private readonly name: string) {}

  get value(): number {
    return this.changes.at(-1)?.value ?? 0;
  }

  get high(): boolean {
    return this.value !== 0;
  }

  record(at: number, value: number): void {
    if (value !== this.value) this.changes.push({ at, value });
  }

  valueAt(clock: number): number {
    return this.changes.findLast(({ at }) => at <= clock)?.value ?? 0;
  }

  /** The clocks after `since` on which it changed to `value`. */
  changesTo(value: number, since: number): number[] {
    return this.changes.filter((c) => c.at > since && c.value === value).map(({ at }) => at);
  }

  /** Whether it had `value` on any clock from `since` on. */
  was(value: number, since: number): boolean {
    return this.valueAt(since) === value || this.changesTo(value, since).length > 0;
  }

  /** Checks its value now, or on every clock from `since` on. */
  expect(expected: number, since = Infinity): void {
    const first = { at: since, value: this.valueAt(since) };
    const wrong = [first, ...this.changes.filter(({ at }) => at > since)].find(
      ({ value }) => value !== expected,
    );
    const when = wrong === undefined || since === Infinity ? '' : ` on clock ${wrong.at}`;
    check(wrong === undefined, `${this.name} is ${wrong?.value ?? 0}${when}, expected ${expected}`);
  }

  /** Checks that it had `value` on some clock from `since` on. */
  expectSeen(value: number, since: number): void {
    check(this.was(value, since), `${this.name} was never ${value} after clock ${since}`);
  }
}
