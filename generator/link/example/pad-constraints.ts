/** What every pin of the example design needs: a standard, and a place if one is known. */
import { knownPins, knownSite } from '../../phy/placement.js';
import type { Target } from '../../devices/target.js';
import { constrain, ioStandard } from '../../hdl/constraints.js';
import type { ModuleBuilder } from '../../hdl/index.js';
import { isPort } from '../../hdl/queries.js';
import { Signal } from '../../hdl/value.js';
import type { PhysicalLayer } from '../../tops/physical/description.js';

/** Call it last, when `m` has all its ports. */
export function constrainPads(
  m: ModuleBuilder,
  { family, placement }: Target,
  { dedicatedPins, referencePins }: Pick<PhysicalLayer, 'dedicatedPins' | 'referencePins'>,
): void {
  if (family.ioStandards === undefined) throw new RangeError(`${family.name} has no I/O standards`);
  const { singleEnded, reason, referenceClock } = family.ioStandards;
  const pads = m.contents.nets.filter(isPort).map((net) => new Signal(net));
  const reference = pads.filter(({ name }) => referencePins.includes(name));
  const ordinary = pads.filter(
    (pad) => !dedicatedPins.includes(pad.name) && !reference.includes(pad),
  );
  constrain(m, reason, ioStandard(singleEnded, ...ordinary));
  constrain(
    m,
    "The transceiver's reference clock.",
    referenceClock !== undefined && ioStandard(referenceClock, ...reference),
  );
  constrain(
    m,
    'Example pins. Change them to suit your board.',
    pads.map((pad) => knownPins(placement, pad)),
  );
  constrain(
    m,
    'The cells that those pins belong to.',
    m.contents.items.map((item) => item.kind === 'instance' && knownSite(placement, item)),
  );
}
