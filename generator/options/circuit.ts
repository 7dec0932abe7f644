/** Which circuit drives the line of a configuration. */
import { transceiverKindOf, transceiverKindsOf } from '../devices/families/ultrascale.js';
import { isUltraScale, type Family } from '../devices/family.js';
import type { TransceiverKind } from '../devices/parts.js';
import type { Target } from '../devices/target.js';
import { isVivadoCore, type Configuration } from './configuration.js';
import { featuresOf } from './versions.js';

export type Circuit = 'TBI' | 'LVDS' | 'Wizard' | Exclude<TransceiverKind, 'GT10' | 'GTYE3'>;

function vivadoCircuitOf(
  configuration: Configuration,
  { family, part, transceiver }: Target,
): Circuit | TransceiverKind | undefined {
  // The one version without shared logic is older than UltraScale.
  if (
    family.series === undefined ||
    (isUltraScale(family) && !featuresOf(configuration).sharedLogic)
  )
    return undefined;
  if (configuration.physicalInterface === 'LVDS') return 'LVDS';
  if (configuration.outsideTransceiver) return 'Wizard';
  return isUltraScale(family)
    ? transceiverKindOf(family, part.device, configuration.gtType)
    : transceiver?.kind;
}

function iseCircuitOf(
  { physicalInterface }: Configuration,
  { family, transceiver }: Target,
): Circuit | TransceiverKind | undefined {
  if (physicalInterface !== 'TBI') return transceiver?.kind;
  return family.hasTbiPads ? 'TBI' : undefined;
}

/** Undefined if pcsgen builds none for this part and version. The output is then the PCS alone. */
export function circuitOf(configuration: Configuration, target: Target): Circuit | undefined {
  const choose = isVivadoCore(configuration) ? vivadoCircuitOf : iseCircuitOf;
  const circuit = choose(configuration, target);
  return circuit === 'GT10' || circuit === 'GTYE3' ? undefined : circuit;
}

/** The circuits of a family that only Vivado's versions get. */
export function vivadoOnlyCircuitsOf(family: Family): string[] {
  if (family.series === undefined) return [];
  const transceivers = isUltraScale(family) ? transceiverKindsOf(family) : [];
  return [...transceivers.filter((kind) => kind !== 'GTYE3'), 'LVDS'];
}
