/** Placing a PHY's shared logic, inside its link or beside it. */
import { periodOf, type DifferentialClock } from '../devices/clock-pin.js';
import { constrain, period } from '../hdl/constraints.js';
import { membersOf, type InstanceBuilder, type ModuleBuilder } from '../hdl/index.js';
import { FREE_CLOCK_PORT, type ClockSources, type Phy, type SharedLogic } from './phy.js';

export const SHARED_INSTANCE = 'shared_logic';

/** An instance with all connected but its `supply` and its other outputs. */
export function placeSharedLogic(
  m: ModuleBuilder,
  { definition }: SharedLogic,
  reference: DifferentialClock,
  sources: ClockSources,
): InstanceBuilder {
  const { p, n } = sources.reference();
  const pins = { [reference.name]: p, [reference.complement]: n };
  const shared = m.instance(SHARED_INSTANCE, definition, { ...pins, reset: sources.reset });
  for (const { name } of shared.ports) {
    if (name === FREE_CLOCK_PORT) shared.connect({ [name]: sources.freeClock });
    if (name === 'simulating') shared.connect({ [name]: sources.simulating() });
  }
  return shared;
}

/** The part of a PHY's description that follows from its shared logic. `clock` is the PCS's. */
export function clockedBy<Clock extends string>(
  sharedLogic: SharedLogic,
  reference: DifferentialClock,
  clock: Clock,
): Required<Pick<Phy, 'sharedLogic' | 'reference' | 'clocking'>> & { readonly clock: Clock } {
  return {
    sharedLogic,
    reference,
    clock,
    clocking(m, link, sources) {
      constrain(m, 'The reference clock.', period(sources.reference().p, periodOf(reference)));
      const shared = placeSharedLogic(m, sharedLogic, reference, sources);
      for (const [name, { direction }] of membersOf(sharedLogic.supply)) {
        if (direction === 'input') link.connect({ [name]: shared.out(name) });
        else shared.connect({ [name]: link.out(name) });
      }
      return { clock: shared.out(clock), reset: shared.out(sharedLogic.reset) };
    },
  };
}
