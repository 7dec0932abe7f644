/** Turns a part's known locations into constraints. An object that it does not list gets none. */
import type { Placement } from '../../constraints/types.js';
import { pins, region, site, type Constraints } from '../hdl/constraints.js';
import type { InstanceBuilder, Signal } from '../hdl/index.js';
import type { Instance } from '../hdl/ir.js';

export function knownPins(placement: Placement | undefined, port: Signal): Constraints {
  const location = placement?.pins?.[port.name];
  return location !== undefined && pins(port, location);
}

export function knownSite(
  placement: Placement | undefined,
  object: InstanceBuilder | Instance | Signal,
): Constraints {
  const location = placement?.sites?.['instance' in object ? object.instance.name : object.name];
  return location !== undefined && site(object, location);
}

export function transceiverSite(
  placement: Placement | undefined,
  cell: InstanceBuilder,
): Constraints {
  return placement?.transceiver === undefined
    ? knownSite(placement, cell)
    : site(cell, placement.transceiver);
}

export function knownRegion(placement: Placement | undefined, clock: Signal): Constraints {
  const ranges = placement?.regions?.[clock.name];
  return ranges !== undefined && region(clock, ...ranges);
}
