/** How a transceiver describes its start-up to the sequencer. */
import { DesignError, type Value } from '../../hdl/index.js';

/** A time, which the sequencer rounds up to a power of two of its cycles. */
export interface Duration {
  readonly cycles: (megahertz: number) => number;
  /** Takes its place while `simulating` is high. */
  readonly simulated?: Duration | undefined;
}

export const cycles = (count: number, simulated?: Duration): Duration => ({
  cycles: () => count,
  simulated,
});

export const microseconds = (time: number, simulated?: Duration): Duration => ({
  cycles: (megahertz) => time * megahertz,
  simulated,
});

/** The bit of the timer that rises once `duration` has passed. */
export const timerBitOf = (duration: Duration, megahertz: number): number =>
  Math.max(0, Math.ceil(Math.log2(duration.cycles(megahertz))));

/** Cycles that every step takes beyond its wait: the timer and its flags are registers. */
export const STEP_OVERHEAD = 3;

/** Exactly how long a step lasts that only waits for `duration`. */
export const cyclesOfStep = (duration: Duration, megahertz: number): number =>
  2 ** timerBitOf(duration, megahertz) + STEP_OVERHEAD;

export type Condition<Input extends string> = (inputs: Readonly<Record<Input, Value>>) => Value;

export type Step<Name extends string, Input extends string, Output extends string> = {
  readonly doc: string;
  /** The outputs that it changes. They keep their level until another step changes it. */
  readonly set?: Readonly<Partial<Record<Output, 0 | 1>>>;
  /** The least time that it lasts. `until` sees the effect of `set` only after four cycles or more. */
  readonly wait?: Duration;
  /** The step that follows; by default, the next in the list. */
  readonly next?: Name;
} & (
  | { readonly until?: undefined; readonly limit?: undefined; readonly retry?: undefined }
  /** It also waits for a condition, but gives up after `limit` and goes to `retry`. */
  | { readonly until: Condition<Input>; readonly limit: Duration; readonly retry: Name }
  /** All is well: it stays, without limit, until there is something to do. */
  | { readonly until: Condition<Input>; readonly limit: 'none'; readonly retry?: undefined }
);

/** An event that interrupts any step from `from` on, up to `through` or the last. The first that applies wins. */
export interface Restart<Name extends string, Input extends string> {
  /** Its register is `restart_<name>`. */
  readonly name: string;
  readonly doc: string;
  readonly from: Name;
  readonly through?: Name;
  readonly when: Condition<Input>;
  /** The step that follows. If the event interrupts that too, its time starts once the event is over. */
  readonly to: Name;
}

export interface StartUp<Name extends string, Input extends string, Output extends string> {
  /** Of the free-running clock. A slower one only makes each step longer. */
  readonly megahertz: number;
  /** Each with its comment. All are synchronised, so a pulse must last longer than a cycle. */
  readonly inputs: Readonly<Record<Input, string>>;
  /** Each with its level after configuration, and its comment. */
  readonly outputs: Readonly<Record<Output, readonly [initial: 0 | 1, doc: string]>>;
  /** In order. Configuration starts the first, and only a restart interrupts them. */
  readonly steps: Readonly<Record<Name, Step<NoInfer<Name>, NoInfer<Input>, NoInfer<Output>>>>;
  readonly restarts: readonly Restart<NoInfer<Name>, NoInfer<Input>>[];
}

export type ListedStep = Step<string, string, string> & {
  readonly name: string;
  readonly next: string;
};

/** The steps in order, each with its successor. Refuses a list in which a step could hang. */
export function listedSteps({ steps, megahertz }: StartUp<string, string, string>): ListedStep[] {
  const names = Object.keys(steps);
  return Object.entries(steps).map(([name, step], index) => {
    const refuse = (cause: string, fix: string): never => {
      throw new DesignError({ rule: 'match', cause: `step ${name} ${cause}`, fix });
    };
    const next = step.next ?? names[index + 1] ?? refuse('has no successor', 'give it a next');
    if (next === name || step.retry === name) refuse('leads to itself', 'name another step');
    const { wait, limit } = step;
    if (wait !== undefined && limit !== undefined && limit !== 'none') {
      const outlasts = (first: Duration, second: Duration): boolean =>
        timerBitOf(first, megahertz) >= timerBitOf(second, megahertz);
      if (outlasts(wait, limit) || outlasts(wait.simulated ?? wait, limit.simulated ?? limit))
        refuse('times out before its wait is over', 'make the limit at least twice the wait');
    }
    return { ...step, name, next };
  });
}
