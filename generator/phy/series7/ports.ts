/** The ports of a 7-series channel, under the vendor's names. */
import { bit, flipped, input, onlyIf, output, picked } from '../../hdl/index.js';
import { LANE } from '../../interfaces/lane.js';
import type { ControlPorts } from '../control-ports.js';
import { PCS_SIDE, serialPorts, SIMULATING } from '../lane/ports.js';
import { clocksAndResets, laterClocksAndResets, type ClockRates } from '../lane/user-clocks.js';
import type { PhyOptions } from '../phy.js';
import type { Kind } from './kinds.js';
import { commonOutputsOf } from './primitives.js';

export interface ChannelOptions extends PhyOptions {
  readonly kind: Kind;
  readonly controls: ControlPorts;
  readonly rates: ClockRates;
  /** It is given `gtrefclk_bufg`, and needs no buffer of its own. */
  readonly takesBufferedReference: boolean;
}

/** What a port is called that carries a pin of the COMMON block. */
export const commonPort = (pin: string): string => `gt0_${pin.toLowerCase()}`;

const COMMON_DOC = "Of the quad's COMMON block";

/** From and to the COMMON block, where that is in the shared logic. */
export const commonPorts = ({ kind, features }: ChannelOptions) =>
  ({
    ...onlyIf(
      features.sharedLogic,
      Object.fromEntries(
        commonOutputsOf(kind).map((pin) => [commonPort(pin), input(bit, COMMON_DOC)]),
      ),
    ),
    gt0_pll0reset:
      features.sharedLogic &&
      kind === 'GTP' &&
      output(bit.asynchronous(), "Resets the COMMON block's PLL; may be left open"),
  }) as const;

/** For a receive GMII on the recovered clock. */
const RECOVERED_MMCM = {
  recclk_mmcm_reset: output(bit.asynchronous(), 'Resets what makes rxuserclk2'),
  recclk_mmcm_locked: input(bit.asynchronous(), 'rxuserclk and rxuserclk2 are stable'),
};

/** All but the control ports, and those that face the PCS. */
export const channelPorts = (options: ChannelOptions) =>
  ({
    ...clocksAndResets(options.rates),
    resetdone: options.features.resetDoneCoversBoth
      ? output(
          bit,
          'The transceiver has started and the PCS is synchronised; low without a link partner',
        )
      : output(bit.asynchronous(), "The transceiver's PLL is locked"),
    gtrefclk_bufg:
      options.takesBufferedReference && input(bit, 'The reference clock on global routing'),
    ...onlyIf(options.features.sharedLogic, laterClocksAndResets(options.rates)),
    ...onlyIf(options.recoveredRxClock, RECOVERED_MMCM),
    ...commonPorts(options),
    ...serialPorts(options.lineRate),
  }) as const;

export const TOWARDS_PCS = {
  ...flipped(LANE),
  ...SIMULATING,
  ...picked(PCS_SIDE, 'sync_status', 'clocks_stable', 'reset_done'),
};
