/** LVDS pins, as the front end of a Vivado top. */
import { isUltraScale, isUltraScalePlus } from '../../devices/families/ultrascale.js';
import type { Family } from '../../devices/family.js';
import type { FrontEndKind, Series } from '../../devices/front-end.js';
import { lvdsChannel } from './channel.js';
import type { IoLayer } from './io-layer.js';
import { hasOnlyHrBanks } from '../../devices/lvds-limits.js';
import { NATIVE_SLICES } from '../../vendor/vivado/native-ports.js';
import { lvdsReferencePins } from './reference.js';
import { SERIES7_IO } from './series7.js';
import { lvdsSharedLogic } from './shared-logic.js';
import { ultraScaleIo } from './ultrascale.js';

function seriesOf(family: Family): Series | undefined {
  if (isUltraScale(family)) return isUltraScalePlus(family) ? 'UltraScale+' : 'UltraScale';
  return family.yosysFamily === 'xc7' ? '7-series' : undefined;
}

/** The vendor's top wants these high where no further instance is chained. */
const readyInputs = (): Record<string, number> =>
  Object.fromEntries(
    Object.keys(NATIVE_SLICES).flatMap((name) => (name.includes('_rdy_') ? [[name, 1]] : [])),
  );

function frontEndKind(series: Series, layer: IoLayer): FrontEndKind {
  // Uncalibrated taps are first measured on the partner's idles.
  const lockTime = layer.delays === 'calibrated' ? 15 : 60;
  return {
    circuit: 'LVDS',
    series,
    serves: ({ target, lvds }) => lvds && seriesOf(target.family) === series,
    build: (options) => ({
      channel: lvdsChannel(layer, options),
      sharedLogic: lvdsSharedLogic(layer, options),
      clock: 'clk125m',
      reset: 'rst_125',
      reference: lvdsReferencePins(options.referenceMegahertz),
      startTime: lockTime + 15,
      recoveryTime: lockTime,
      pairStandard: hasOnlyHrBanks(options.target) ? 'LVDS_25' : 'LVDS',
      restingInputs: readyInputs(),
    }),
  };
}

export const LVDS_FRONT_ENDS: readonly FrontEndKind[] = [
  frontEndKind('7-series', SERIES7_IO),
  frontEndKind('UltraScale', ultraScaleIo(false)),
  frontEndKind('UltraScale+', ultraScaleIo(true)),
];
