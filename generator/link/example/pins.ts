/** The pins of an example design that stand for ports of its link. */
import { bits, type ModuleBuilder, type Signal } from '../../hdl/index.js';
import type { Net } from '../../hdl/ir.js';
import type { PortRow } from '../port-table.js';

export class Pins {
  constructor(
    private readonly m: ModuleBuilder,
    /** The pin's name for a port of the link. */
    readonly nameOf: (port: string) => string,
  ) {}

  /** A pin with the direction, width, comment and timing of `port`, apart from `changes`. */
  declare(
    { name, member }: PortRow,
    changes: Pick<Net, 'doc' | 'clock' | 'asynchronous'> = {},
  ): Signal {
    const { width, doc, clock, asynchronous } = { ...member.shape.type, ...changes };
    const shape = bits(width).with({ doc, clock, asynchronous });
    return this.m[member.direction](this.nameOf(name), shape);
  }
}
