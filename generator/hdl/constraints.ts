/** Timing and placement constraints. They hold objects of the design, so no name is ever typed. */
import type { ModuleBuilder } from './builder.js';
import { Origin } from './errors.js';
import type { InstanceBuilder } from './instance.js';
import type { Annotation, Instance, Module, Net } from './ir.js';
import type { Signal } from './value.js';

/** When inputs are valid at their pads, around an edge of a clock pad. Times are in nanoseconds. */
export interface InputWindow {
  readonly setup: number;
  readonly hold: number;
  readonly edges: readonly ('rising' | 'falling')[];
  /** An edge that is delayed inside the device takes the window this long after its own. */
  readonly lag: number;
}

export type Constraint = { readonly origin: Origin } & (
  | {
      readonly kind: 'period';
      readonly clock: Net;
      readonly nanoseconds: number;
      readonly derived?: true;
    }
  | { readonly kind: 'ioStandard'; readonly ports: readonly Net[]; readonly standard: string }
  | { readonly kind: 'termination'; readonly ports: readonly Net[] }
  | { readonly kind: 'delayGroup'; readonly clocks: readonly Net[] }
  | {
      readonly kind: 'multiplexedClocks';
      readonly instance: Instance;
      readonly divided: Net;
      readonly divisors: Readonly<Record<string, number>>;
    }
  | { readonly kind: 'slew'; readonly ports: readonly Net[]; readonly rate: 'FAST' | 'SLOW' }
  | ({
      readonly kind: 'inputWindow';
      readonly ports: readonly Net[];
      readonly clock: Net;
    } & InputWindow)
  | { readonly kind: 'pins'; readonly port: Net; readonly pins: readonly string[] }
  | { readonly kind: 'iob'; readonly registers: readonly Net[] }
  | { readonly kind: 'site'; readonly target: Instance | Net; readonly site: string }
  | { readonly kind: 'region'; readonly clock: Net; readonly ranges: readonly string[] }
  | { readonly kind: 'adjustable'; readonly instance: Instance; readonly names: readonly string[] }
  | {
      readonly kind: 'caseAnalysis';
      readonly instance: Instance;
      readonly pin: string;
      readonly value: number;
    }
);

/** Constraints that are printed together, under one comment. */
export interface ConstraintGroup extends Annotation {
  readonly kind: 'constraints';
  readonly doc: string;
  readonly constraints: readonly Constraint[];
}

/** `false` and `undefined` stand for none, so that options can leave some out. */
export type Constraints = Constraint | false | undefined | readonly Constraints[];

function flatten(constraints: Constraints): Constraint[] {
  if (constraints === false || constraints === undefined) return [];
  return 'kind' in constraints ? [constraints] : constraints.flatMap(flatten);
}

/** Attaches constraints on the objects of `m` to every instance of its module. */
export function constrain(m: ModuleBuilder, doc: string, ...constraints: Constraints[]): void {
  const group: ConstraintGroup = { kind: 'constraints', doc, constraints: flatten(constraints) };
  if (group.constraints.length > 0) m.annotate(group);
}

export function constraintGroupsOf(module: Module): ConstraintGroup[] {
  return module.annotations.filter((each): each is ConstraintGroup => each.kind === 'constraints');
}

/** Covers `clock` and all that buffers, delays and DCMs make from it. */
export function period(clock: Signal, nanoseconds: number): Constraint {
  return { kind: 'period', clock: clock.net, nanoseconds, origin: new Origin() };
}

/** For a clock that Vivado derives through a primitive by itself. An XDC does not define it again. */
export function derivedPeriod(clock: Signal, nanoseconds: number): Constraint {
  return { kind: 'period', clock: clock.net, nanoseconds, derived: true, origin: new Origin() };
}

/**
 * For a clock multiplexer whose inputs all come from the clock of the register `divided`.
 * `divisors` has the ratio at each input pin. A UCF has no such thing.
 */
export function multiplexedClocks(
  { instance }: Pick<InstanceBuilder, 'instance'>,
  divided: Signal,
  divisors: Readonly<Record<string, number>>,
): Constraint {
  return {
    kind: 'multiplexedClocks',
    instance,
    divided: divided.net,
    divisors,
    origin: new Origin(),
  };
}

/** Has Vivado time the design as if an input of a primitive always held `value`. A UCF has no such thing. */
export function caseAnalysis(
  { instance }: InstanceBuilder,
  pin: string,
  value: number,
): Constraint {
  return { kind: 'caseAnalysis', instance, pin, value, origin: new Origin() };
}

/** For ports of the top module. */
export function ioStandard(standard: string, ...ports: Signal[]): Constraint {
  return { kind: 'ioStandard', standard, ports: ports.map(({ net }) => net), origin: new Origin() };
}

/** Turns on the 100 ohms across differential inputs of the top module. For UltraScale, so not in a UCF. */
export function termination(...ports: Signal[]): Constraint {
  return { kind: 'termination', ports: ports.map(({ net }) => net), origin: new Origin() };
}

/** Has Vivado match the delays of clocks that come straight from global buffers. A UCF has no such thing. */
export function delayGroup(...clocks: Signal[]): Constraint {
  return { kind: 'delayGroup', clocks: clocks.map(({ net }) => net), origin: new Origin() };
}

/** For outputs of the top module. */
export function slew(rate: 'FAST' | 'SLOW', ...ports: Signal[]): Constraint {
  return { kind: 'slew', rate, ports: ports.map(({ net }) => net), origin: new Origin() };
}

/** For inputs of the top module that arrive with `clock`, which is one too. */
export function inputWindow(clock: Signal, window: InputWindow, ...ports: Signal[]): Constraint {
  const nets = ports.map(({ net }) => net);
  return { kind: 'inputWindow', ...window, clock: clock.net, ports: nets, origin: new Origin() };
}

/** For a port of the top module: the pin or bank of each bit from bit 0 up, or one bank for all. */
export function pins(port: Signal, ...locations: string[]): Constraint {
  return { kind: 'pins', port: port.net, pins: locations, origin: new Origin() };
}

/** Packs registers into the I/O blocks of their pads. */
export function inIob(...registers: Signal[]): Constraint {
  return { kind: 'iob', registers: registers.map(({ net }) => net), origin: new Origin() };
}

/** Places a primitive or a one-bit register. */
export function site(object: InstanceBuilder | Instance | Signal, location: string): Constraint {
  const target = 'instance' in object ? object.instance : 'net' in object ? object.net : object;
  return { kind: 'site', target, site: location, origin: new Origin() };
}

/** Keeps all that `clock` drives within `ranges`, such as `SLICE_X6Y56:SLICE_X15Y79`. */
export function region(clock: Signal, ...ranges: string[]): Constraint {
  return { kind: 'region', clock: clock.net, ranges, origin: new Origin() };
}

/** Repeats parameters of a primitive in the UCF or XDC, where the user can change them without synthesis. */
export function adjustable({ instance }: InstanceBuilder, ...names: string[]): Constraint {
  return { kind: 'adjustable', instance, names, origin: new Origin() };
}
