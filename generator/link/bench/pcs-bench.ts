/** The portable core, for a target that has neither pads nor a wrapper for it. */
import { coreClockOf, pcsCore } from '../../core/index.js';
import type { Configuration } from '../../options/configuration.js';
import { physicalInterfaceOf } from '../../tops/physical/index.js';
import type { Top } from '../../tops/top.js';

export function coreAlone(configuration: Configuration): Top {
  const clock = coreClockOf(configuration);
  return {
    definition: pcsCore(configuration),
    hasExampleDesign: false,
    folders: {},
    bench: {
      ...physicalInterfaceOf(configuration).coreBench,
      lanes: [''],
      rateAdapted: false,
      portOf: (name) => name,
      gmiiOf: () => ({ transmitClock: clock, receiveClock: `!${clock}`, isolated: 'gmii_isolate' }),
    },
  };
}
