/** How the channels start. */
import {
  cycles,
  microseconds,
  type Duration,
  type StartUp,
  type Step,
} from '../../blocks/start-up/steps.js';
import { anyOf } from '../../hdl/index.js';
import type { PhyOptions } from '../phy.js';
import type { ChannelKind } from './pins.js';

const INPUTS = {
  power_good: 'The supplies are up',
  pma_reset: 'Starts again from the PLL',
  pll_lock: 'CPLLLOCK',
  divider_done: 'TXPRGDIVRESETDONE',
  clocks_stable: 'The user clocks are stable',
  tx_done: 'TXRESETDONE',
  rx_pma_done: 'RXPMARESETDONE',
  rx_done: 'RXRESETDONE',
  tx_request: "The core asks for the transmitter's reset",
  rx_request: "The core asks for the receiver's reset",
};

const OUTPUTS = {
  pll_power_down: [1, 'CPLLPD'],
  divider_reset: [1, 'TXPROGDIVRESET'],
  pll_ready: [0, 'TXOUTCLK runs at its rate'],
  tx_reset: [1, 'GTTXRESET'],
  tx_ready: [0, 'TXUSERRDY'],
  rx_reset: [1, 'GTRXRESET'],
  rx_divider_reset: [1, 'RXPROGDIVRESET'],
  rx_ready: [0, 'RXUSERRDY'],
  started: [0, 'Both directions are through their resets'],
} as const;

const CALIBRATION_INPUTS = { on_frequency: 'TXOUTCLK had its rate while measuring was high' };

const DRP_INPUTS = {
  drp_counted: 'The window on the DRP clock is over',
  drp_on_frequency: 'TXOUTCLK had its rate during that window',
};

const DRP_OUTPUTS = {
  drp_clear: [1, 'The window on the DRP clock opens when this falls'],
} as const;

const CALIBRATION_OUTPUTS = {
  // The channel's supplies come up with its PLL on.
  pll_power_down: [0, 'CPLLPD'],
  pll_reset: [0, 'CPLLRESET'],
  measuring: [0, 'The window of the frequency counter'],
} as const;

type Input = keyof (typeof INPUTS & typeof CALIBRATION_INPUTS & typeof DRP_INPUTS);
type Output = keyof typeof OUTPUTS | keyof typeof CALIBRATION_OUTPUTS | keyof typeof DRP_OUTPUTS;
type Steps = Record<string, Step<string, Input, Output>>;

/** Only UltraScale+ has the inputs and outputs of the calibration. */
export type ChannelStartUp = StartUp<string, Input, Output>;

/** Lets the channel see a change, and its answer come back through a synchroniser. */
const SETTLE: Duration = { cycles: (megahertz) => Math.max(8, megahertz / 8) };
const LIMIT = microseconds(4000, microseconds(100));
const RECEIVE_LIMIT = microseconds(30_000, microseconds(100));
/** The PLL does not see a shorter CPLLPD. */
const POWER_DOWN = microseconds(2);
/** 37,000 bits at 1G, and so more than enough at 2.5G. */
const CLOCK_RECOVERY = microseconds(29.6, microseconds(1));

/** The window of the frequency counter. */
export const MEASUREMENT = microseconds(64, microseconds(4));
const HALF_A_MICROSECOND: Duration = { cycles: (megahertz) => Math.max(8, megahertz / 2) };
/** From the end of the window until the count can be read. */
export const COUNTER_STOPS = HALF_A_MICROSECOND;

const STOP_RECEIVER = { started: 0, rx_reset: 1, rx_divider_reset: 1, rx_ready: 0 } as const;
const STOP_BOTH = { ...STOP_RECEIVER, tx_reset: 1, tx_ready: 0 } as const;
const STOP_PLL = { ...STOP_BOTH, pll_power_down: 1, divider_reset: 1, pll_ready: 0 } as const;

const BEFORE_PLL: Steps = {
  POWER: {
    doc: 'Wait for the supplies.',
    set: { ...STOP_BOTH, pll_ready: 0 },
    until: ({ power_good }) => power_good,
    limit: 'none',
  },
  HELD: {
    doc: "The clocks run on while pma_reset lasts, as the user's logic may need them to end it.",
    set: { started: 0 },
  },
  STOP: {
    doc: 'Stop the data before the clocks, so that the core does not freeze while it shows sync.',
    set: STOP_BOTH,
    wait: HALF_A_MICROSECOND,
  },
};

const DIVIDER: Steps[string] = {
  doc: 'Start TXOUTCLK.',
  set: { divider_reset: 0 },
  wait: SETTLE,
  until: ({ divider_done }) => divider_done,
  limit: LIMIT,
  retry: 'PLL_OFF',
};

const PLAIN_PLL: Steps = {
  PLL_OFF: { doc: 'Power the PLL down.', set: STOP_PLL, wait: POWER_DOWN },
  LOCK: {
    doc: 'Wait for it to lock.',
    set: { pll_power_down: 0 },
    wait: SETTLE,
    until: ({ pll_lock }) => pll_lock,
    limit: LIMIT,
    retry: 'PLL_OFF',
  },
  DIVIDER,
};

/** The PLL of UltraScale+ can report lock at a wrong frequency, so its output is measured. */
const CALIBRATED_PLL: Steps = {
  PLL_OFF: {
    doc: 'Power the PLL down.',
    set: { ...STOP_PLL, pll_reset: 0, measuring: 0 },
    wait: microseconds(100, POWER_DOWN),
  },
  PLL_ON: {
    doc: 'Let it settle.',
    set: { pll_power_down: 0 },
    wait: microseconds(1000, microseconds(2)),
  },
  RESET_PLL: { doc: 'Reset it.', set: { pll_reset: 1 }, wait: microseconds(100, microseconds(1)) },
  LOCK: {
    doc: 'Wait for it to lock.',
    set: { pll_reset: 0 },
    wait: microseconds(1000, SETTLE),
    until: ({ pll_lock }) => pll_lock,
    limit: LIMIT,
    retry: 'PLL_OFF',
  },
  DIVIDER,
  MEASURE: { doc: 'Count the cycles of TXOUTCLK.', set: { measuring: 1 }, wait: MEASUREMENT },
  COUNTED: {
    doc: 'Let the counter stop.',
    set: { measuring: 0 },
    wait: COUNTER_STOPS,
  },
  JUDGE: {
    doc: 'Start again unless the count is right.',
    until: ({ on_frequency }) => on_frequency,
    limit: cycles(4),
    retry: 'PLL_OFF',
  },
};

/** Where `DrpClkRate` is the rate of gt_drpclk, the free-running clock may have any rate up to this. */
const FASTEST_FREE_CLOCK = 250;

const atAnyRate = (time: number, simulated?: Duration): Duration => ({
  cycles: (megahertz) => time * Math.max(megahertz, FASTEST_FREE_CLOCK),
  simulated,
});

/** The vendor measures against gt_drpclk, so a count that fails is repeated against that clock. */
const CALIBRATED_PLL_WITH_DRP_CLOCK: Steps = {
  ...CALIBRATED_PLL,
  PLL_OFF: {
    doc: 'Power the PLL down.',
    set: { ...STOP_PLL, pll_reset: 0, measuring: 0, drp_clear: 1 },
    wait: microseconds(100, atAnyRate(2)),
  },
  JUDGE: {
    doc: 'Go on if the count is right.',
    until: ({ on_frequency }) => on_frequency,
    limit: cycles(4),
    retry: 'MEASURE_AGAIN',
    next: 'RESET_TX',
  },
  MEASURE_AGAIN: {
    doc: 'Count against the DRP clock, if that runs.',
    set: { drp_clear: 0 },
    until: ({ drp_counted }) => drp_counted,
    limit: atAnyRate(256, atAnyRate(16)),
    retry: 'PLL_OFF',
  },
  JUDGE_AGAIN: {
    doc: 'Start again unless this count is right.',
    until: ({ drp_on_frequency }) => drp_on_frequency,
    limit: cycles(4),
    retry: 'PLL_OFF',
  },
};

/** Nothing here leads back to the PLL, so the user clocks keep running. */
const DATA_PATHS: Steps = {
  RESET_TX: { doc: 'Reset both directions.', set: { ...STOP_BOTH, pll_ready: 1 }, wait: SETTLE },
  TX_CLOCKS: {
    doc: 'Release the transmitter, and wait for the user clocks.',
    set: { tx_reset: 0 },
    wait: SETTLE,
    until: ({ clocks_stable }) => clocks_stable,
    limit: LIMIT,
    retry: 'RESET_TX',
  },
  TX_START: {
    doc: 'Wait for the transmitter.',
    set: { tx_ready: 1 },
    wait: SETTLE,
    until: ({ tx_done }) => tx_done,
    limit: LIMIT,
    retry: 'RESET_TX',
  },
  RESET_RX: { doc: 'Reset the receiver.', set: STOP_RECEIVER, wait: SETTLE },
  RX_RECOVER: { doc: 'Let it recover the clock.', set: { rx_reset: 0 }, wait: CLOCK_RECOVERY },
  RX_CLOCK: {
    doc: 'Wait for RXOUTCLK.',
    set: { rx_divider_reset: 0 },
    wait: SETTLE,
    until: ({ rx_pma_done }) => rx_pma_done,
    limit: RECEIVE_LIMIT,
    retry: 'RESET_RX',
  },
  RX_START: {
    doc: 'Wait for the receiver.',
    set: { rx_ready: 1 },
    wait: SETTLE,
    until: ({ rx_done }) => rx_done,
    limit: RECEIVE_LIMIT,
    retry: 'RESET_RX',
  },
  CHECK: { doc: 'Do not report success to a core that still asks for a reset.' },
  RUNNING: {
    doc: 'Until the core asks for a reset.',
    set: { started: 1 },
    until: ({ tx_request, rx_request }) => anyOf(tx_request, rx_request),
    limit: 'none',
    next: 'RESET_RX',
  },
  CORE_RESET: {
    doc: "The recovered clock runs while the core's reset lasts, as the user's logic may need it.",
    set: { started: 0, tx_reset: 1, tx_ready: 0 },
    next: 'RESET_TX',
  },
};

/** `megahertz` is that of the free-running clock or, if the user gives one, of the DRP clock. */
export function startUpOf(
  calibrated: boolean,
  megahertz: number,
  hasDrpClock = false,
): ChannelStartUp {
  const twice = calibrated && hasDrpClock;
  const calibration = twice ? CALIBRATED_PLL_WITH_DRP_CLOCK : CALIBRATED_PLL;
  return {
    megahertz,
    inputs: {
      ...INPUTS,
      ...(calibrated && CALIBRATION_INPUTS),
      ...(twice && DRP_INPUTS),
    } as ChannelStartUp['inputs'],
    outputs: {
      ...OUTPUTS,
      ...(calibrated && CALIBRATION_OUTPUTS),
      ...(twice && DRP_OUTPUTS),
    } as ChannelStartUp['outputs'],
    steps: { ...BEFORE_PLL, ...(calibrated ? calibration : PLAIN_PLL), ...DATA_PATHS },
    restarts: [
      {
        name: 'on_power_failure',
        doc: 'The supplies have failed.',
        from: 'HELD',
        when: ({ power_good }) => power_good.not(),
        to: 'POWER',
      },
      {
        name: 'while_in_reset',
        doc: 'A reset from outside goes on.',
        from: 'HELD',
        through: 'HELD',
        when: ({ pma_reset }) => pma_reset,
        to: 'HELD',
      },
      {
        name: 'on_reset',
        doc: 'A reset from outside. A PLL that is restarting finishes first, so that the clocks return.',
        from: 'RESET_TX',
        when: ({ pma_reset }) => pma_reset,
        to: 'HELD',
      },
      {
        name: 'on_lock_loss',
        doc: 'The reference clock is lost.',
        from: 'DIVIDER',
        when: ({ pll_lock }) => pll_lock.not(),
        to: 'PLL_OFF',
      },
      {
        name: 'on_clock_loss',
        doc: 'The user clocks are lost.',
        from: 'TX_START',
        when: ({ clocks_stable }) => clocks_stable.not(),
        to: 'RESET_TX',
      },
      {
        name: 'on_tx_request',
        doc: "The transmitter's buffer has failed, or the core is in reset.",
        from: 'CHECK',
        when: ({ tx_request }) => tx_request,
        to: 'CORE_RESET',
      },
      {
        name: 'on_rx_request',
        doc: "The receiver's buffer has failed.",
        from: 'CHECK',
        through: 'RUNNING',
        when: ({ rx_request }) => rx_request,
        to: 'RESET_RX',
      },
    ],
  };
}

/** Before v15 there is no DrpClkRate, and the vendor divides the free-running clock by six. */
const FASTEST_UNSTATED_CLOCK = 300;

export function startUpFor(kind: ChannelKind, options: PhyOptions): ChannelStartUp {
  const calibrated = kind !== 'GTHE3';
  const isStated = calibrated || options.features.mmcmResetPort;
  const megahertz = isStated ? options.freeRunningMhz : FASTEST_UNSTATED_CLOCK;
  return startUpOf(calibrated, megahertz, options.transceiverControl);
}
