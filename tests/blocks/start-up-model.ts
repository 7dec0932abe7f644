/** What a list of start-up steps means, cycle by cycle, without the sequencer's logic. */
import { HIGH, LOW } from '../../generator/hdl/index.js';

/** A step cannot end before its third cycle, and its timer starts in the second. */
const FIRST_DECISION = 2;

export class StartUpModel {
  /** Cycles of this step before this one. */
  age = 0;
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

  watchesOf(name) {
    const place = (step) => this.names.indexOf(step);
    return this.list.watches.filter(
      ({ from, through = this.names.at(-1) }) =>
        place(from) <= place(name) && place(name) <= place(through),
    );
  }

  /** The age at which `duration` is over. */
  endOf(duration) {
    if (duration === undefined) return FIRST_DECISION;
    const asked = ((this.simulating && duration.simulated) || duration).cycles(this.list.megahertz);
    let cycles = 1;
    while (cycles < asked) cycles *= 2;
    return FIRST_DECISION + cycles;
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
      ...this.watchesOf(name).map(({ doc }) => `${name}: ${doc}`),
    ]);
  }

  /** Whatever this step waits for is also watched. */
  isOutranked(name) {
    const inputs = Object.keys(this.list.inputs);
    for (let code = 0; code < 2 ** inputs.length; code++) {
      const levels = Object.fromEntries(inputs.map((input, bit) => [input, (code >> bit) & 1]));
      const watched = () => this.watchesOf(name).some(({ when }) => this.holds(when, levels));
      if (this.holds(this.list.steps[name].until, levels) && !watched()) return false;
    }
    return true;
  }

  /** One clock edge. `inputs` are those behind the synchronisers. */
  tick(inputs) {
    const { set, until, next = this.names[this.names.indexOf(this.name) + 1], retry } = this.step;
    Object.assign(this.outputs, set);
    const watch = this.watchesOf(this.name).find(({ when }) => this.holds(when, inputs));
    if (watch !== undefined) this.leave(`: ${watch.doc}`, watch.restart);
    else if (this.age >= this.waitEnds && (until === undefined || this.holds(until, inputs)))
      this.leave(' finishes', next);
    else if (this.age >= this.limitEnds) this.leave(' times out', retry);
    else this.age++;
  }

  leave(how, to) {
    this.taken.add(this.name + how);
    [this.name, this.age] = [to, 0];
  }
}
