/** GTHE3, GTHE4 and GTYE4, as the front end of a Vivado top. */
import { cyclesOfStep } from '../../blocks/start-up/steps.js';
import { isUltraScale, transceiverKindOf } from '../../devices/families/ultrascale.js';
import type { FrontEnd, FrontEndKind, FrontEndOptions } from '../../devices/front-end.js';
import { channel } from './channel.js';
import type { ChannelKind } from './pins.js';
import { sharedLogic } from './shared-logic.js';
import { startUpFor } from './steps.js';

/** The microseconds that the steps of a simulated start-up take at the least. */
function shortestStart(kind: ChannelKind, options: FrontEndOptions): number {
  const { steps, megahertz } = startUpFor(kind, options);
  const lengths = Object.values(steps).map(({ wait }) =>
    wait === undefined ? 4 : cyclesOfStep(wait.simulated ?? wait, megahertz),
  );
  return lengths.reduce((sum, each) => sum + each) / options.freeRunningMegahertz;
}

function build(kind: ChannelKind, options: FrontEndOptions): FrontEnd {
  const start = Math.ceil(shortestStart(kind, options));
  return {
    channel: channel(kind, options),
    sharedLogic: sharedLogic(kind, options),
    clock: 'userclk2',
    reset: 'pma_reset',
    reference: {
      name: 'gtrefclk_p',
      complement: 'gtrefclk_n',
      megahertz: options.referenceMegahertz,
    },
    // The calibration may need a second try, and the channel takes its own time to answer.
    startTime: 2 * start + 30,
    recoveryTime: start + 10,
    restingInputs: {
      gt_cpllrefclksel: 0b001,
      gt_rxlpmen: 1,
      gt_txdiffctrl: kind === 'GTHE3' ? 0b1000 : 0b11000,
    },
  };
}

export const ULTRASCALE_FRONT_ENDS = (['GTHE3', 'GTHE4', 'GTYE4'] as const).map(
  (kind): FrontEndKind => ({
    circuit: kind,
    series: kind === 'GTHE3' ? 'UltraScale' : 'UltraScale+',
    serves: ({ target: { family, part }, lvds, prefersGty }) =>
      !lvds &&
      isUltraScale(family) &&
      transceiverKindOf(family, part.device, prefersGty ? 'GTY' : 'GTH') === kind,
    build: (options) => build(kind, options),
  }),
);
