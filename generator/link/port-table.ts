/** A vendor's ports for a link: their names and order, and what each one carries. */
import { DesignError, membersOf, type Bundle, type Member } from '../hdl/index.js';
import type { Lane } from '../interfaces/lane.js';

interface Port {
  /** The vendor's name. */
  readonly name: string;
  readonly member: Member;
}

/** `signal` is a port of the PHY or of its shared logic, or one of `clientPorts()` with its lane's digit. */
interface Carrying extends Port {
  readonly signal: string;
}

/** An output that repeats a signal which another port carries. */
interface Repeating extends Port {
  readonly repeats: string;
}

/** A port that only the vendor's circuit needs. */
export interface Spare extends Port {
  /** A sentence that says why. */
  readonly spare: string;
  /** What an output gives, and what an example design ties an input to. */
  readonly level: number;
}

export type PortRow = Carrying | Repeating | Spare;

/** A row for each member of `bundle`, which is named by signal. `false` gives none. */
export function carrying(
  bundle: Bundle | false,
  portOf = (signal: string): string => signal,
  lane: Lane = '',
): PortRow[] {
  return membersOf(bundle === false ? {} : bundle).map(([signal, member]) => ({
    name: portOf(signal),
    member,
    signal: signal + lane,
  }));
}

export function spare(
  bundle: Bundle,
  why: string,
  levelOf: (name: string) => number = () => 0,
): Spare[] {
  return membersOf(bundle).map(([name, member]) => ({
    name,
    member,
    spare: why,
    level: levelOf(name),
  }));
}

export class PortTable {
  private readonly bySignal = new Map<string, Carrying>();

  constructor(readonly rows: readonly PortRow[]) {
    for (const row of rows) {
      if (!('signal' in row)) continue;
      const earlier = this.bySignal.get(row.signal);
      if (earlier !== undefined) {
        throw new DesignError({
          rule: 'connection',
          cause: `ports '${earlier.name}' and '${row.name}' both carry '${row.signal}'`,
          fix: 'remove one row, or let an output repeat the signal',
        });
      }
      this.bySignal.set(row.signal, row);
    }
  }

  /** The ports by the vendor's names, in order. */
  get bundle(): Bundle {
    return Object.fromEntries(this.rows.map(({ name, member }) => [name, member]));
  }

  /** The lane's own port for `signal`, or else the one that all lanes share. */
  find(signal: string, lane: Lane = ''): Carrying | undefined {
    return this.bySignal.get(signal + lane) ?? this.bySignal.get(signal);
  }

  get(signal: string, lane: Lane = ''): Carrying {
    const row = this.find(signal, lane);
    if (row !== undefined) return row;
    throw new DesignError({
      rule: 'connection',
      cause: `no port carries '${signal}${lane}'`,
      fix: "add a row to the vendor's table of ports",
    });
  }
}
