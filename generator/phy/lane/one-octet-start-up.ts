/** The steps that start a transceiver of Spartan-6 or Virtex-6, on a clock that is no faster than the PCS's. */
import { cycles, type Duration, type StartUp, type Step } from '../../blocks/start-up/steps.js';
import { GIGABIT } from '../../options/line-rate.js';

type Input = 'reset' | 'unlocked' | 'reset_done';
type Output = 'full_reset' | 'pcs_reset' | 'started';

interface Differences<Own extends string> {
  /** Of each wait for the transceiver. */
  readonly limit: Duration;
  /** What it needs after every lock, and the outputs for that, which start low. */
  readonly afterLock: Readonly<Record<string, Step<string, Input, Own>>>;
  readonly outputs: Readonly<Record<Own, readonly [0, doc: string]>>;
}

export function octetStartUp<Own extends string>({
  limit,
  afterLock,
  outputs,
}: Differences<Own>): StartUp<string, Input, Output | Own> {
  const wait = cycles(16);
  const allLow = Object.fromEntries(Object.keys(outputs).map((name) => [name, 0]));
  const list: StartUp<string, Input, Output> = {
    megahertz: GIGABIT.clockMhz,
    inputs: {
      reset: 'Restarts everything',
      unlocked: 'The PLL has no lock, or had none while the clock stood still',
      reset_done: "The transceiver's resets are over",
    },
    outputs: {
      full_reset: [0, 'Resets the PLL and all behind it'],
      ...outputs,
      pcs_reset: [0, 'TXRESET and RXRESET'],
      started: [0, 'The core may run'],
    },
    steps: {
      RESETTING: {
        doc: 'Starts from the beginning.',
        set: { full_reset: 1, ...allLow, pcs_reset: 0, started: 0 },
        wait,
      },
      LOCKING: {
        doc: 'Waits for the PLL.',
        set: { full_reset: 0 },
        wait,
        until: ({ unlocked }) => unlocked.not(),
        limit,
        retry: 'RESETTING',
      },
      ...afterLock,
      CENTRING: {
        doc: 'Centres the buffers, now that all clocks are stable.',
        set: { pcs_reset: 1 },
        wait,
      },
      FINISHING: {
        doc: 'Waits for the end of those resets.',
        set: { pcs_reset: 0 },
        wait,
        until: ({ reset_done }) => reset_done,
        limit,
        retry: 'RESETTING',
      },
      RUNNING: {
        doc: 'The core sees to buffer errors itself.',
        set: { started: 1 },
        until: ({ unlocked }) => unlocked,
        limit: 'none',
        next: 'RESETTING',
      },
    },
    restarts: [
      {
        name: 'on_reset',
        doc: 'A reset from outside.',
        from: 'RESETTING',
        when: ({ reset }) => reset,
        to: 'RESETTING',
      },
      {
        name: 'on_lock_loss',
        doc: 'The PLL has lost lock.',
        from: Object.keys(afterLock)[0] ?? 'CENTRING',
        through: 'FINISHING',
        when: ({ unlocked }) => unlocked,
        to: 'RESETTING',
      },
    ],
  };
  // TypeScript loses the spread members whose names are a type parameter.
  return list as StartUp<string, Input, Output | Own>;
}
