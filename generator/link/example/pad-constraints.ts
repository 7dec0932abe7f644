/** What every pin of the example design needs: a standard, and a place if one is known. */
import type { IoStandards } from '../../../constraints/types.js';
import { pinsOf } from '../../devices/clock-pin.js';
import type { Target } from '../../devices/target.js';
import { constrain, ioStandard } from '../../hdl/constraints.js';
import type { ModuleBuilder } from '../../hdl/index.js';
import { isPort } from '../../hdl/queries.js';
import { Signal } from '../../hdl/value.js';
import type { Phy } from '../../phy/phy.js';
import { knownPins, knownSite } from '../../phy/placement.js';

/** Call it last, when `m` has all its ports. */
export function constrainPads(
  m: ModuleBuilder,
  { target, ioStandards }: { readonly target: Target; readonly ioStandards: IoStandards },
  { line, reference }: Phy,
  linePins: readonly string[],
): void {
  const { singleEnded, reason, referenceClock = line.standard } = ioStandards;
  const pads = m.contents.nets.filter(isPort).map((net) => new Signal(net));
  const named = (names: readonly string[]): Signal[] =>
    pads.filter(({ name }) => names.includes(name));
  const pairs = named(line.serial ? (line.outside?.pins ?? linePins) : []);
  const clock = named(reference === undefined ? [] : pinsOf(reference));
  const ordinary = pads.filter((pad) => !pairs.includes(pad) && !clock.includes(pad));
  constrain(m, reason, ioStandard(singleEnded, ...ordinary));
  constrain(m, 'The line.', line.standard !== undefined && ioStandard(line.standard, ...pairs));
  constrain(
    m,
    'The pins of the reference clock.',
    referenceClock !== undefined && ioStandard(referenceClock, ...clock),
  );
  constrain(
    m,
    'Example pins. Change them to suit your board.',
    pads.map((pad) => knownPins(target.placement, pad)),
  );
  constrain(
    m,
    'The cells that those pins belong to.',
    m.contents.items.map((item) => item.kind === 'instance' && knownSite(target.placement, item)),
  );
}
