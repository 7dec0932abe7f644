/** What is known at a point of a script, and what stays known where two paths through it meet. */
import { unknown, type Doubt, type Value } from './values.js';

/** The facts at an earlier point, as far as they have changed since. */
export type Snapshot = Map<string, Value | undefined>;

/** The key of a fact about a core or the project. It counts only on paths where its owner exists. */
export const factOf = (owner: string, name: string): string => `fact\n${owner}\n${name}`;

/** The name of the fact that its owner exists. */
export const EXISTS = ' exists';

/** The origin of an empty search. The label of its result is what was sought. */
export const NOT_FOUND = 'nothing';

/** One of two values, of which the first is the newer. */
export function either(
  one: Value | undefined,
  other: Value | undefined,
  doubt: Doubt,
): Value | undefined {
  if (one === other) return one;
  if (one === undefined || other === undefined)
    return { ...unknown(doubt), at: (one ?? other)?.at ?? doubt.at, mayLack: doubt };
  const mayLack = one.mayLack ?? other.mayLack;
  if (one.text === other.text) return { ...one, hangsOn: one.hangsOn ?? other.hangsOn, mayLack };
  const merged = { ...unknown(doubt), at: one.at, mayLack };
  // A script may look for an object, and create it if it is not there.
  const [sought, found] = one.origin === NOT_FOUND ? [one, other] : [other, one];
  if (sought.origin === NOT_FOUND && sought.text === `\0${found.text}\0`)
    return { ...merged, members: [found] };
  const areAlike =
    one.origin === other.origin ||
    [one, other].every(
      ({ origin }) => origin !== undefined && !/^\w+_(?:project|ipdefs)/.test(origin),
    );
  return { ...merged, origin: areAlike ? other.origin : undefined };
}

export class Facts {
  private readonly values = new Map<string, Value>();
  /** The keys by their start, such as those of one core or one call, so that `under` need not look at all. */
  private readonly groups = new Map<string, Set<string>>();
  private readonly snapshots = new Set<Snapshot>();

  constructor(private readonly charge: (work: number) => void) {}

  get(key: string): Value | undefined {
    return this.values.get(key);
  }

  set(key: string, value: Value | undefined): void {
    this.charge(this.snapshots.size * 4);
    for (const snapshot of this.snapshots) if (!snapshot.has(key)) snapshot.set(key, this.get(key));
    const start = /^(?:link )?var \d+ |^fact\n.*\n|^\w*/.exec(key)?.[0] ?? '';
    const group = this.groups.get(start) ?? new Set();
    this.groups.set(start, group);
    if (value === undefined) {
      this.values.delete(key);
      group.delete(key);
      return;
    }
    this.values.set(key, value);
    group.add(key);
  }

  /** The facts whose keys start with `prefix`, by the rest of the key. */
  under(prefix: string): [string, Value][] {
    const found: [string, Value][] = [];
    for (const [start, keys] of this.groups) {
      if (!start.startsWith(prefix) && !prefix.startsWith(start)) continue;
      this.charge(keys.size * 2);
      for (const key of keys) {
        const value = key.startsWith(prefix) ? this.get(key) : undefined;
        if (value !== undefined) found.push([key.slice(prefix.length), value]);
      }
    }
    return found;
  }

  snapshot(): Snapshot {
    const snapshot: Snapshot = new Map();
    this.snapshots.add(snapshot);
    return snapshot;
  }

  release(snapshot: Snapshot): void {
    this.snapshots.delete(snapshot);
  }

  restore(snapshot: Snapshot): void {
    for (const [key, value] of snapshot) this.set(key, value);
  }

  /** Keeps what also holds in `snapshot`. Returns whether something that was known there is lost. */
  join(snapshot: Snapshot, doubt: Doubt): boolean {
    this.charge(snapshot.size * 16);
    const earlier = (key: string): Value | undefined =>
      snapshot.has(key) ? snapshot.get(key) : this.get(key);
    const merged = [...snapshot].map(([key, old]): [string, Value | undefined] => {
      const now = this.get(key);
      const only = now === undefined ? old : old === undefined ? now : undefined;
      // A core, a procedure or an object that only one path creates is taken as that path leaves it.
      if (only !== undefined && (key.endsWith(EXISTS) || /^(?:proc|object) /.test(key)))
        return [
          key,
          { ...only, mayLack: doubt.isGuard === true ? (only.mayLack ?? doubt) : doubt },
        ];
      const owner = key.startsWith('fact\n') ? key.replace(/[^\n]*$/, EXISTS) : key;
      if (owner !== key && (this.get(owner) === undefined) !== (earlier(owner) === undefined))
        return [key, this.get(owner) === undefined ? old : now];
      return [key, either(now, old, doubt)];
    });
    const isLoss = merged.some(([key, value]) => {
      const old = snapshot.get(key);
      const wasKnown = !/^\0[^\0]*\0$/.test(old?.text ?? '') || old?.members !== undefined;
      // An object with an unknown name has a new key in each round.
      return (
        !key.includes('\0') &&
        (wasKnown ? old?.text !== value?.text : old?.origin !== value?.origin)
      );
    });
    for (const [key, value] of merged) this.set(key, value);
    return isLoss;
  }
}
