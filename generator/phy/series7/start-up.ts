/** The start-up of a 7-series channel, as steps on its free-running clock. */
import { sequencer, type SequencerPorts } from '../../blocks/start-up/sequencer.js';
import {
  cycles,
  microseconds,
  type Condition,
  type Duration,
  type StartUp,
  type Step,
  type Restart,
} from '../../blocks/start-up/steps.js';
import { allOf, anyOf, HIGH, LOW, type ModuleDefinition } from '../../hdl/index.js';

const FREE_RUNNING_MEGAHERTZ = 200;

/** The microseconds that a bench allows for the shortened start-up, and for one more of the receiver. */
export const BENCH_TIMES = { startTime: 60, recoveryTime: 40 };

export interface StartUpOptions {
  /** GTP and GTH: the receiver must leave reset with a DRP bit cleared. */
  readonly bracket: boolean;
  /** The first reset lasts 3 ms, in which an AC-coupled reference clock settles. */
  readonly waitsForReference: boolean;
  /** The user has the transceiver's control ports. */
  readonly controlled: boolean;
}

const INPUTS = {
  pma_reset: 'Restarts everything, once it ends',
  reference_lost: "From the PLL's lock detector",
  pll_locked: '',
  mmcm_locked: 'The user clocks are stable',
  tx_reset_done: '',
  rx_reset_done: '',
  powerdown: 'From the core',
  restart_tx: 'From the core',
  restart_rx: 'After a buffer error',
  sync_status: 'From the core',
};

const BRACKET_INPUTS = {
  rx_pma_done: 'RXPMARESETDONE',
  bit_cleared: 'From the DRP bracket',
};

const PRBS_INPUT = { testing: 'The receiver checks a PRBS, so the core cannot synchronise' };
const PMA_INPUT = { rx_pma_reset: "The user's, which needs the bracket too" };

const OUTPUTS = {
  pll_reset: [0, ''],
  mmcm_reset: [1, ''],
  tx_reset: [0, 'GTTXRESET'],
  rx_reset: [0, 'GTRXRESET'],
  tx_user_ready: [0, ''],
  rx_user_ready: [0, ''],
  started: [0, 'Both directions are out of reset'],
} as const;

const BRACKET_OUTPUTS = { clear_bit: [0, 'To the DRP bracket'] } as const;

type Input = keyof (typeof INPUTS & typeof BRACKET_INPUTS & typeof PRBS_INPUT & typeof PMA_INPUT);
type Output = keyof typeof OUTPUTS | keyof typeof BRACKET_OUTPUTS;
type Steps = Readonly<Record<string, Step<string, Input, Output>>>;

/** Those of the bracket and of the user's controls are there only with them. */
export type StartUpPorts = SequencerPorts<Input, Output>;

/** Enough for the core to show that it is in reset, and less than the vendor's 550 ns. */
const AFTER_RESET = cycles(64);
const SETTLE = microseconds(10, microseconds(1));
// The vendor's models are slow too, so a simulated limit stays generous.
const TRANSMIT_LIMIT = microseconds(2000, microseconds(100));
const RECEIVE_LIMIT = microseconds(10_000);

interface Attempt {
  readonly until: Condition<Input>;
  readonly limit: Duration;
  readonly retry: string;
}

const orResetPll = (until: Condition<Input>): Attempt => ({
  until,
  limit: TRANSMIT_LIMIT,
  retry: 'REFERENCE',
});
const orResetReceiver = (until: Condition<Input>): Attempt => ({
  until,
  limit: RECEIVE_LIMIT,
  retry: 'RESET_RX',
});

function receiverReset(bracket: boolean): Steps[string]['set'] {
  return { rx_reset: 1, rx_user_ready: 0, started: 0, ...(bracket && { clear_bit: 0 }) };
}

function transmitSteps({ bracket, waitsForReference }: StartUpOptions): Steps {
  const channelReset = { ...receiverReset(bracket), tx_reset: 1, tx_user_ready: 0 } as const;
  const fullReset = { ...channelReset, mmcm_reset: 1, pll_reset: 1 } as const;
  return {
    CONFIGURED: {
      doc: 'No reset may come in the first 500 ns, and some boards need longer.',
      wait: SETTLE,
    },
    ...(waitsForReference && {
      POWER_UP: {
        doc: 'The reference clock settles.',
        set: fullReset,
        wait: microseconds(3000, microseconds(1)),
      },
    }),
    REFERENCE: {
      doc: 'A PLL needs its reset after a lost reference has returned.',
      set: { ...fullReset, pll_reset: 0 },
      wait: SETTLE,
      until: ({ reference_lost }) => reference_lost.not(),
      limit: TRANSMIT_LIMIT,
      retry: 'RESET_PLL',
      next: 'RESET_PLL',
    },
    HELD: {
      doc: "The clocks run while pma_reset lasts, as the user's logic may need them to end it.",
      set: { ...channelReset, pll_reset: 0, mmcm_reset: 0, tx_reset: 0, rx_reset: 0 },
      wait: AFTER_RESET,
    },
    RESET_PLL: {
      doc: 'Waits a fixed time, since a PLL that another channel resets may not lose its lock.',
      set: fullReset,
      wait: SETTLE,
    },
    PLL_LOCK: {
      doc: 'The PLL locks.',
      set: { pll_reset: 0 },
      wait: SETTLE,
      ...orResetPll(({ pll_locked }) => pll_locked),
    },
    RESET_TX: {
      doc: 'From here on the PLL and the MMCM are left alone.',
      set: channelReset,
      wait: SETTLE,
    },
    TX_RELEASE: { doc: 'The transmitter leaves reset.', set: { tx_reset: 0 }, wait: SETTLE },
    MMCM_LOCK: {
      doc: "The MMCM locks, be it this channel's or another's.",
      set: { mmcm_reset: 0 },
      ...orResetPll(({ mmcm_locked }) => mmcm_locked),
    },
    USER_CLOCKS: { doc: 'The user clocks settle.', wait: SETTLE },
    TX_DONE: {
      doc: 'The transmitter starts.',
      set: { tx_user_ready: 1 },
      ...orResetPll(({ tx_reset_done }) => tx_reset_done),
    },
  };
}

/** Every way back to a reset withdraws `clear_bit`, so an interruption restores the bit. */
const BRACKET_STEPS: Steps = {
  OPEN_BRACKET: {
    doc: 'The DRP bit is cleared.',
    set: { clear_bit: 1 },
    ...orResetReceiver(({ bit_cleared }) => bit_cleared),
  },
  RX_PMA_RISE: {
    doc: 'The receiver leaves reset.',
    set: { rx_reset: 0 },
    ...orResetReceiver(({ rx_pma_done }) => rx_pma_done),
  },
  RX_PMA_FALL: {
    doc: 'The bit stays cleared until RXPMARESETDONE falls.',
    ...orResetReceiver(({ rx_pma_done }) => rx_pma_done.not()),
  },
  CLOSE_BRACKET: {
    doc: 'It is set again.',
    set: { clear_bit: 0 },
    ...orResetReceiver(({ bit_cleared }) => bit_cleared.not()),
  },
};

function receiveSteps({ bracket, controlled }: StartUpOptions): Steps {
  const content: Condition<Input> = ({ sync_status, testing }) =>
    anyOf(sync_status, controlled ? testing : LOW);
  return {
    RESET_RX: {
      doc: 'From here on the transmitter is left alone.',
      set: receiverReset(bracket),
      wait: SETTLE,
    },
    ...(bracket && BRACKET_STEPS),
    RX_RECOVERY: {
      doc: 'Clock recovery takes 50,000 bits, and its clock then settles.',
      set: { rx_reset: 0 },
      wait: microseconds(50, microseconds(2)),
    },
    RX_DONE: {
      doc: 'The receiver starts.',
      set: { rx_user_ready: 1 },
      ...orResetReceiver(({ rx_reset_done }) => rx_reset_done),
    },
    NO_SYNC: {
      doc: 'Clock recovery may not find a line that comes back, so it is reset again and again.',
      set: { started: 1 },
      until: content,
      limit: microseconds(100, microseconds(20)),
      retry: 'RESET_RX',
    },
    RUNNING: {
      doc: 'All is well.',
      until: (inputs) => content(inputs).not(),
      limit: 'none',
      next: 'NO_SYNC',
    },
    CORE_RESET: {
      doc: "The recovered clock runs while the core's reset lasts, as the user's logic may need it.",
      set: { tx_reset: 1, tx_user_ready: 0, started: 0 },
      next: 'RESET_TX',
    },
    POWERED_DOWN: {
      doc: 'Nothing may time out here, or a lost lock would reset the core and end the power-down.',
      set: receiverReset(bracket),
      wait: SETTLE,
      next: 'RESET_TX',
    },
  };
}

/** The core's requests count only once their direction has started: without a clock they would last for ever. */
function restarts({ bracket, controlled }: StartUpOptions): Restart<string, Input>[] {
  const userReset: Restart<string, Input> = {
    name: 'on_rx_pma_reset',
    doc: "The user resets the receiver's PMA.",
    from: 'RESET_RX',
    through: 'RUNNING',
    when: ({ rx_pma_reset }) => rx_pma_reset,
    to: 'RESET_RX',
  };
  return [
    {
      name: 'on_reset',
      doc: 'A reset from outside.',
      from: 'REFERENCE',
      when: ({ pma_reset }) => pma_reset,
      to: 'HELD',
    },
    {
      name: 'on_lock_loss',
      doc: 'The PLL has lost lock.',
      from: 'RESET_TX',
      when: ({ pll_locked }) => pll_locked.not(),
      to: 'REFERENCE',
    },
    {
      name: 'on_clock_loss',
      doc: 'The user clocks have failed.',
      from: 'USER_CLOCKS',
      when: ({ mmcm_locked }) => mmcm_locked.not(),
      to: 'RESET_TX',
    },
    {
      name: 'on_power_down',
      doc: 'The core powers the channel down.',
      from: 'TX_DONE',
      when: ({ powerdown }) => powerdown,
      to: 'POWERED_DOWN',
    },
    {
      name: 'on_tx_request',
      doc: 'The core is reset, or has seen an error of the transmit buffer.',
      from: 'NO_SYNC',
      through: 'CORE_RESET',
      when: ({ restart_tx }) => restart_tx,
      to: 'CORE_RESET',
    },
    ...(bracket && controlled ? [userReset] : []),
    {
      name: 'on_rx_request',
      doc: `The receive buffer has failed.${controlled ? ' With a PRBS, which has no idles, it must.' : ''}`,
      from: 'NO_SYNC',
      through: 'RUNNING',
      when: ({ restart_rx, testing }) => allOf(restart_rx, controlled ? testing.not() : HIGH),
      to: 'RESET_RX',
    },
  ];
}

export function series7Steps(options: StartUpOptions): StartUp<string, Input, Output> {
  const { bracket, controlled } = options;
  return {
    megahertz: FREE_RUNNING_MEGAHERTZ,
    inputs: {
      ...INPUTS,
      ...(bracket && BRACKET_INPUTS),
      ...(controlled && PRBS_INPUT),
      ...(controlled && bracket && PMA_INPUT),
    },
    outputs: { ...OUTPUTS, ...(bracket && BRACKET_OUTPUTS) },
    steps: { ...transmitSteps(options), ...receiveSteps(options) },
    restarts: restarts(options),
  } as StartUp<string, Input, Output>;
}

export const series7StartUp = (options: StartUpOptions): ModuleDefinition<StartUpPorts> =>
  sequencer(series7Steps(options));
