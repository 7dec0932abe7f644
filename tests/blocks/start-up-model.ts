/** What a list of start-up steps means, cycle by cycle, without the sequencer's logic. */
import { HIGH, LOW } from '../../generator/hdl/index.js';

/** A step ends this many cycles after its time has passed, or its condition has held. */
export const DECISION_CYCLES = 2;

export class StartUpModel {
  /** Cycles of this step before this one. */
  age = 0;
  /** The restart that applied in the cycle before, and the step that it saw. It acts in this one. */
  alarm;
  /** The inputs of the last cycles, oldest first. */
  recent = [];
  /** Each way out of a step that has been taken. */
  readonly taken = new Set<string>();

  constructor(list, simulating) {
    Object.assign(this, { list, simulating, names: Object.keys(list.steps) });
    this.name = this.names[0];
    this.outputs = Object.fromEntries(
      Object.entries(list.outputs).map(([name, [initial]]) => [name, initial]),
    );
  }

  get step() {
    return this.list.steps[this.name];
  }

  /** The DSL folds a condition on constants into a constant. */
  holds(condition, inputs) {
    const levels = Object.entries(inputs).map(([name, level]) => [name, level ? HIGH : LOW]);
    return condition(Object.fromEntries(levels)).expression.value === 1n;
  }

  restartsOf(name) {
    const place = (step) => this.names.indexOf(step);
    return this.list.restarts.filter(
      ({ from, through = this.names.at(-1) }) =>
        place(from) <= place(name) && place(name) <= place(through),
    );
  }

  /** The age at which `duration` is over. */
  endOf(duration) {
    if (duration === undefined) return DECISION_CYCLES + 1;
    const asked = ((this.simulating && duration.simulated) || duration).cycles(this.list.megahertz);
    let cycles = 1;
    while (cycles < asked) cycles *= 2;
    return DECISION_CYCLES + cycles;
  }

  get waitEnds() {
    return this.endOf(this.step.wait);
  }

  get limitEnds() {
    return this.step.retry === undefined ? Infinity : this.endOf(this.step.limit);
  }

  /** Every entry that `taken` can have. */
  get waysOut() {
    return Object.entries(this.list.steps).flatMap(([name, { until, retry }]) => [
      ...(until !== undefined && this.isOutranked(name) ? [] : [`${name} finishes`]),
      ...(retry === undefined ? [] : [`${name} times out`]),
      ...this.restartsOf(name).map(({ doc }) => `${name}: ${doc}`),
    ]);
  }

  /** Whatever this step waits for also restarts the steps. */
  isOutranked(name) {
    const inputs = Object.keys(this.list.inputs);
    for (let code = 0; code < 2 ** inputs.length; code++) {
      const levels = Object.fromEntries(inputs.map((input, bit) => [input, (code >> bit) & 1]));
      const interrupted = () => this.restartsOf(name).some(({ when }) => this.holds(when, levels));
      if (this.holds(this.list.steps[name].until, levels) && !interrupted()) return false;
    }
    return true;
  }

  /** One clock edge. `inputs` are those behind the synchronisers. */
  tick(inputs) {
    const { set, until, next = this.names[this.names.indexOf(this.name) + 1], retry } = this.step;
    Object.assign(this.outputs, set);
    const { alarm } = this;
    const rank = (restart) => this.list.restarts.indexOf(restart);
    const restart = this.restartsOf(this.name).find(({ when }) => this.holds(when, inputs));
    const counts =
      restart !== undefined && (alarm === undefined || rank(restart) <= rank(alarm.restart));
    this.alarm = counts ? { restart, step: this.name } : undefined;
    this.recent = [...this.recent.slice(-DECISION_CYCLES), inputs];

    if (alarm !== undefined) this.leave(`${alarm.step}: ${alarm.restart.doc}`, alarm.restart.to);
    else if (this.age >= this.limitEnds) this.leave(`${this.name} times out`, retry);
    else if (
      this.age >= this.waitEnds &&
      (until === undefined || this.holds(until, this.recent[0]))
    )
      this.leave(`${this.name} finishes`, next);
    else this.age++;
  }

  leave(how, to) {
    this.taken.add(how);
    [this.name, this.age] = [to, 0];
  }
}
