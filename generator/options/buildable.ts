/** A core from Vivado is its whole top module, so the PCS alone is never given in its place. */
import { isUltraScale } from '../devices/family.js';
import { circuitOf } from './circuit.js';
import { isVivadoCore, valuesOf } from './configuration.js';
import { InputError } from './errors.js';
import type { Merged } from './merge.js';
import type { Resolved } from './resolved.js';
import { contextOf } from './rules.js';
import { KEYS, optionOf, type Key } from './schema.js';
import { featuresOf } from './versions.js';

/** Where the first of `keys` was stated, or else the core itself. */
function locationIn({ options }: Merged, place: string | undefined, ...keys: Key[]): string {
  const stated = keys.map((key) => options.get(key)?.location).find(Boolean);
  return stated ?? place ?? options.get('pinout')?.location ?? 'pinout';
}

/** Throws `InputError` unless a Vivado core has a part of Vivado's. `place` is the core's in its file. */
export function checkPart({ configuration, target, stated }: Resolved, place?: string): void {
  if (!isVivadoCore(configuration)) return;
  const { version, device = target.family.title } = configuration;
  const locationOf = (...keys: Key[]): string => locationIn(stated, place, ...keys);
  if (!stated.options.has('device') && !stated.options.has('devicefamily')) {
    throw new InputError(
      locationOf(),
      `no part is named, and the ports of a v${version} core depend on it`,
      'give the part of your project with --device, such as --device xc7k325tffg900-2',
    );
  }
  if (target.family.series === undefined) {
    throw new InputError(
      locationOf('device', 'devicefamily'),
      `the v${version} core is for 7-series and later parts, not for ${device}`,
      'name such a part with --device, or take the portable core with --pinout 11.5',
    );
  }
  if (isUltraScale(target.family) && !featuresOf(configuration).sharedLogic) {
    throw new InputError(
      locationOf('pinout'),
      `v${version} is older than UltraScale, and is not supported on ${device}`,
      'take a later version, such as --pinout 16.2',
    );
  }
}

/** Throws `InputError` unless the top module of a Vivado core can be built. */
export function checkBuildable(resolved: Resolved, place?: string): void {
  const { configuration, target, stated } = resolved;
  if (!isVivadoCore(configuration)) return;
  checkPart(resolved, place);
  const { version, physicalInterface, device = target.family.title } = configuration;
  const locationOf = (...keys: Key[]): string => locationIn(stated, place, ...keys);

  // Stated values have been checked. One of Vivado's defaults can be out of reach too.
  const context = contextOf(configuration, target);
  for (const key of KEYS.filter((each) => !stated.options.has(each))) {
    const refusal = optionOf(key).refuse?.(valuesOf(configuration)[key] ?? '', context);
    if (refusal !== undefined) throw new InputError(locationOf(), ...refusal);
  }

  if (circuitOf(configuration, target) === undefined) {
    const pins = physicalInterface === 'LVDS' ? 'LVDS' : 'Transceiver';
    throw new InputError(
      locationOf('physical_interface'),
      `Physical_Interface=${pins} on ${device} is not supported: there is no v${version} top module for it`,
      '--pinout 11.5 --set Physical_Interface=Transceiver gives the PCS, for a wrapper of your own',
    );
  }
}
