import { DesignError } from '../errors.js';
import { clockRootOf, pathOf, Scope } from '../hierarchy.js';
import type { Design } from '../ir.js';
import { capturesOf, clockFamilies, outputCapturesOf } from '../paths.js';

/** A value reaches a register or an output of another clock only through a library cell. */
export function checkCrossings(design: Design): void {
  const top = new Scope(design.top);
  const scopes = top.all();
  const family = clockFamilies(scopes);
  const captures = [...capturesOf(scopes), ...outputCapturesOf(top)];

  for (const { scope, name, clock, launches, origin } of captures) {
    const root = clockRootOf(clock);
    for (const launch of launches) {
      if (launch.clock !== undefined && family(launch.clock) === family(root)) continue;
      const from =
        launch.clock === undefined ? 'is asynchronous' : `is on clock ${pathOf(launch.clock)}`;
      throw new DesignError({
        rule: 'crossing',
        path: scope.path,
        origin,
        cause: `'${name}' is on clock ${pathOf(root)}, but depends on ${launch.name}, which ${from}`,
        fix: 'pass it through synchronize(), resetBridge(), grayCrossing() or dualClockRam()',
      });
    }
  }
}
