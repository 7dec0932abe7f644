/** Finds the constraints of a design, and checks that each refers to something that it can apply to. */
import {
  constraintGroupsOf,
  type Constraint,
  type ConstraintGroup,
} from '../../hdl/constraints.js';
import { DesignError } from '../../hdl/errors.js';
import type { Scope } from '../../hdl/hierarchy.js';
import type { Instance, Net } from '../../hdl/ir.js';
import { driversOf, isPort, portsOf } from '../../hdl/queries.js';

/** A group of constraints on one particular instance of their module. */
export interface PlacedGroup extends ConstraintGroup {
  readonly scope: Scope;
}

function check(scope: Scope, constraint: Constraint): void {
  const { module } = scope;
  const demand = (holds: boolean, cause: string, fix: string): void => {
    if (holds) return;
    const { origin } = constraint;
    throw new DesignError({ rule: 'constraint', path: scope.path, origin, cause, fix });
  };
  const own = (object: Net | Instance): void => {
    demand(
      'kind' in object ? module.items.includes(object) : module.nets.includes(object),
      `'${object.name}' matches nothing in this module`,
      'constrain it in the module that declares it',
    );
  };
  const pad = (net: Net): void => {
    own(net);
    demand(
      scope.parent === undefined && isPort(net),
      `'${net.name}' is not a pad`,
      'constrain a port of the top module',
    );
  };
  const padOf =
    (role: 'input' | 'output') =>
    (net: Net): void => {
      pad(net);
      demand(net.role === role, `'${net.name}' is not an ${role}`, `constrain only ${role}s`);
    };
  const register = (net: Net): void => {
    own(net);
    demand(
      driversOf(module).get(net)?.clocking !== undefined,
      `'${net.name}' is not a register`,
      'constrain the register that drives it',
    );
  };
  const primitive = (instance: Instance): void => {
    own(instance);
    demand(
      instance.target.kind === 'primitive',
      `'${instance.name}' is not a primitive`,
      'constrain a primitive inside it',
    );
  };

  switch (constraint.kind) {
    case 'period':
      demand(
        constraint.nanoseconds > 0,
        `${constraint.nanoseconds} ns is not a period`,
        'give a positive time',
      );
      own(constraint.clock);
      break;
    case 'region':
      own(constraint.clock);
      break;
    case 'ioStandard':
      constraint.ports.forEach(pad);
      break;
    case 'termination':
      constraint.ports.forEach(padOf('input'));
      break;
    case 'delayGroup':
      constraint.clocks.forEach(own);
      break;
    case 'multiplexedClocks':
      primitive(constraint.instance);
      own(constraint.divided);
      break;
    case 'slew':
      constraint.ports.forEach(padOf('output'));
      break;
    case 'inputWindow': {
      const { clock, ports, setup, hold, edges } = constraint;
      [clock, ...ports].forEach(padOf('input'));
      demand(
        ports.length > 0 && edges.length > 0 && setup + hold > 0,
        `the window around '${clock.name}' is empty`,
        'give it a port, an edge, and a setup and hold whose sum is positive',
      );
      break;
    }
    case 'pins': {
      const { port, pins } = constraint;
      pad(port);
      demand(
        pins.length === port.width || (pins.length === 1 && /^BANK\d+$/.test(pins.join())),
        `'${port.name}' has ${port.width} bits, but ${pins.length} locations`,
        'give one for each bit, or one bank for all',
      );
      break;
    }
    case 'iob':
      constraint.registers.forEach(register);
      break;
    case 'site': {
      const { target } = constraint;
      if ('kind' in target) primitive(target);
      else register(target);
      demand(
        ('kind' in target ? (target.loop?.count ?? 1) : target.width) === 1,
        `'${target.name}' is several cells, which cannot share a site`,
        'place one primitive or a one-bit register',
      );
      break;
    }
    case 'caseAnalysis': {
      const { instance, pin, value } = constraint;
      primitive(instance);
      const port = portsOf(instance.target).find(({ name }) => name === pin);
      demand(
        port?.direction === 'input' && value >= 0 && value < 2 ** port.width,
        `'${instance.name}' has no input '${pin}' that can hold ${value}`,
        'name an input of the primitive, and a value of its width',
      );
      break;
    }
    case 'adjustable': {
      const { instance, names } = constraint;
      primitive(instance);
      for (const name of names)
        demand(
          Object.hasOwn(instance.parameters, name),
          `'${name}' matches no parameter of '${instance.name}'`,
          'set it in the parameters of the instance',
        );
    }
  }
}

/** The groups that the modules carry, top first, after any `added` to the top from outside. */
export function placedGroupsOf(top: Scope, added: readonly ConstraintGroup[]): PlacedGroup[] {
  const groups = [
    ...added.map((group) => ({ ...group, scope: top })),
    ...top
      .all()
      .flatMap((scope) => constraintGroupsOf(scope.module).map((group) => ({ ...group, scope }))),
  ];
  for (const { scope, constraints } of groups)
    for (const constraint of constraints) check(scope, constraint);
  return groups;
}
