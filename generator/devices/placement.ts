/** Turns a part's known locations into constraints. An object that it does not list gets none. */
import type { Placement } from '../../constraints/types.js';
import { pins, region, site, type Constraints } from '../hdl/constraints.js';
import type { InstanceBuilder, Signal } from '../hdl/index.js';

export function knownPins(placement: Placement | undefined, port: Signal): Constraints {
  const location = placement?.pins?.[port.name];
  return location !== undefined && pins(port, location);
}

export function knownSite(
  placement: Placement | undefined,
  object: InstanceBuilder | Signal,
): Constraints {
  const location = placement?.sites?.['net' in object ? object.name : object.instance.name];
  return location !== undefined && site(object, location);
}

export function knownRegion(placement: Placement | undefined, clock: Signal): Constraints {
  const ranges = placement?.regions?.[clock.name];
  return ranges !== undefined && region(clock, ...ranges);
}
