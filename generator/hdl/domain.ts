import { DesignError, Origin } from './errors.js';
import type { Clocking, Item, Property } from './ir.js';
import { flatten, type Statements } from './statements.js';
import { sized, type Signal, type Value } from './value.js';

export interface DomainOptions {
  /** Active high. Acts on the registers declared with `resetTo()`. */
  readonly reset?: Signal;
  readonly asynchronousReset?: boolean;
  readonly edge?: 'rising' | 'falling';
}

/** A clock and its reset. A register belongs to the domain whose process drives it. */
export class Domain {
  private readonly clocking: Clocking;

  constructor(
    readonly clock: Signal,
    private readonly options: DomainOptions,
    private readonly add: (item: Item) => void,
  ) {
    const { reset, asynchronousReset = false, edge = 'rising' } = options;
    sized(clock, 1, 'a clock');
    if (reset !== undefined) sized(reset, 1, 'a reset');
    this.clocking = {
      clock: clock.net,
      edge,
      reset: reset?.net,
      asynchronousReset: asynchronousReset && reset !== undefined,
    };
  }

  get reset(): Signal {
    if (this.options.reset !== undefined) return this.options.reset;
    throw new DesignError({
      rule: 'reset',
      cause: `the domain of ${this.clock.label} has no reset`,
      fix: 'pass one: m.domain(clock, { reset })',
    });
  }

  /** The connections of an instance whose module calls `m.clocked()`. */
  get ports(): { readonly clk: Signal; readonly reset: Signal } {
    return { clk: this.clock, reset: this.reset };
  }

  /** A clocked process. A register that it does not assign in a cycle keeps its value. */
  always(doc: string, ...body: Statements[]): void {
    this.add({
      kind: 'process',
      clocking: this.clocking,
      doc,
      body: flatten(body),
      origin: new Origin(),
    });
  }

  /** A property that must hold at every clock edge. Properties belong inside `m.formal()`. */
  assert(name: string, condition: Value): void {
    this.property('assert', name, condition);
  }

  /** A condition that a proof may assume. */
  assume(name: string, condition: Value): void {
    this.property('assume', name, condition);
  }

  /** A condition that must be reachable. */
  cover(name: string, condition: Value): void {
    this.property('cover', name, condition);
  }

  private property(mode: Property['mode'], name: string, condition: Value): void {
    this.add({
      kind: 'property',
      mode,
      name,
      condition: sized(condition, 1, `property '${name}'`),
      clocking: this.clocking,
      origin: new Origin(),
    });
  }
}
