/** The sequencer never hangs in a step, whatever its inputs do. */
import { History, implies } from '../../hdl/history.js';
import {
  allOf,
  anyOf,
  bits,
  HIGH,
  literal,
  mux,
  when,
  type Domain,
  type ModuleBuilder,
  type Signal,
  type StateMachine,
  type Value,
} from '../../hdl/index.js';
import { cycles, cyclesOfStep, type Duration, type ListedStep } from './steps.js';

interface Sequencer {
  readonly state: StateMachine<string>;
  readonly timer: Signal;
  readonly entering: Signal;
  readonly over: Signal;
  /** An event restarts the steps. */
  readonly restarting: Value;
  readonly simulating: Value;
}

export function sequencerProperties(
  m: ModuleBuilder,
  clk: Domain,
  steps: readonly ListedStep[],
  megahertz: number,
  { state, timer, entering, over, restarting, simulating }: Sequencer,
): void {
  const history = new History(m, clk);
  const started = history.since('started', HIGH);
  clk.assume(
    'simulating_is_tied',
    implies(started, simulating.eq(history.past('simulating', simulating))),
  );

  const begins = m.wire(
    'f_begins',
    anyOf(
      started.not(),
      state.ne(history.past('step', state)),
      history.past('restarting', restarting),
    ),
  );
  const counted = m.reg('f_counted', bits(timer.width + 2));
  const age = m.wire('f_age', mux(begins, 0, counted), 'Cycles of this step before this one.');
  clk.always('', when(begins, counted.set(1)).otherwise(counted.set(counted.add(1))));

  const bounded = steps.flatMap(({ name, wait = cycles(1), limit }) => {
    if (limit === 'none') return [];
    const longest = limit ?? wait;
    const lastOf = (duration: Duration): Value =>
      literal(age.width, cyclesOfStep(duration, megahertz) - 1);
    const last = mux(simulating, lastOf(longest.simulated ?? longest), lastOf(longest));
    return { here: state.is(name), last };
  });
  const inEach = (claim: (step: (typeof bounded)[number]) => Value): Value =>
    allOf(...bounded.map((step) => implies(step.here, claim(step))));

  clk.assert(
    'never_hangs_in_a_step',
    allOf(
      state.is(...steps.map(({ name }) => name)),
      inEach(({ last }) => age.le(last)),
    ),
  );
  clk.cover('an_event_restarts_it', restarting);

  clk.assert('lemma_entering', entering.eq(begins));
  clk.assert('lemma_no_step_is_skipped', implies(entering, over.not()));
  clk.assert(
    'lemma_timer_is_the_age',
    inEach(() => anyOf(entering, timer.zeroExtend(age.width).eq(age))),
  );
  clk.assert(
    'lemma_over_in_time',
    inEach(({ last }) => implies(age.eq(last), over)),
  );
}
