/** The sequencer of each transceiver does what its list says, on every cycle and every way out of every step. */
import { expect, test } from 'vitest';
import { sequencer } from '../../generator/blocks/start-up/sequencer.js';
import { gtpa1Steps } from '../../generator/phy/gtpa1/start-up.js';
import { gtxe1Steps } from '../../generator/phy/gtxe1/start-up.js';
import { series7Steps } from '../../generator/phy/series7/start-up.js';
import { startUpOf } from '../../generator/phy/ultrascale/steps.js';
import { Random } from '../../sim/regression/random.js';
import { hexFile, runBench } from './bench.js';
import { DECISION_CYCLES, StartUpModel } from './start-up-model.js';

const LISTS = {
  GTPA1: gtpa1Steps,
  GTXE1: gtxe1Steps,
  GTXE2: series7Steps({ bracket: false, waitsForReference: false, controlled: false }),
  GTPE2: series7Steps({ bracket: true, waitsForReference: true, controlled: true }),
  GTHE3: startUpOf(false, 50),
  GTHE4: startUpOf(true, 50),
  'GTHE4 with a DRP clock': startUpOf(true, 50, true),
};

test.for([
  ['GTPE2', 10_000, 5],
  ['GTHE3', 30_000, 2],
  ['GTHE4', 30_000, 2],
])("%s allows each step of the receiver's reset %i us", ([name, least, count]) => {
  const { steps, megahertz } = LISTS[name];
  const times = Object.entries(steps)
    .filter(([step, { retry }]) => retry === 'RESET_RX' && step !== 'NO_SYNC')
    .map(([, { limit }]) => limit.cycles(megahertz) / megahertz);
  expect(times).toHaveLength(count);
  expect(Math.min(...times)).toBeGreaterThanOrEqual(least);
});

const SYNCHRONIZER_CYCLES = 2;
const wordOf = (levels) => Object.values(levels).reduce((word, level) => 2 * word + level, 0);

/** Leads the model through its list, and records each cycle for the bench. */
class Tour {
  readonly cycles = [];
  readonly random = new Random(1);

  constructor(readonly model) {
    const { inputs, restarts } = model.list;
    const levels = (level) =>
      Object.fromEntries(Object.keys(inputs).map((name) => [name, level()]));
    this.choices = Array.from({ length: 3000 }, () => {
      const each = levels(() => this.random.between(0, 1));
      return { each, alarms: restarts.filter(({ when }) => model.holds(when, each)) };
    });
    for (let cycle = 0; cycle < SYNCHRONIZER_CYCLES; cycle++) this.tick(levels(() => 0));
  }

  /** Inputs that raise `alarms` and no other restart of this step, and make it `ready` or not if they can. */
  inputs(alarms, ready) {
    const { model } = this;
    const { until } = model.step;
    const silent = model.restartsOf(model.name).filter((restart) => !alarms.includes(restart));
    let found;
    for (let tries = 0; tries < 2000; tries++) {
      const { each, alarms: raised } = this.random.pick(this.choices);
      found ??= each;
      if (alarms.some((one) => !raised.includes(one)) || raised.some((one) => silent.includes(one)))
        continue;
      found = each;
      if (until === undefined || model.holds(until, each) === ready) break;
    }
    return found;
  }

  /** Real waits take millions of cycles, so the bench moves the timer on to just before their end. */
  tick(inputs, hurry = false) {
    const { model } = this;
    const end = model.age < model.waitEnds ? model.waitEnds : model.limitEnds;
    const skipped = hurry && model.age > 1 && end < Infinity ? Math.max(0, end - 4 - model.age) : 0;
    model.age += skipped;
    model.tick(inputs);
    // Two steps may drive the same levels, so the outputs alone could hide a wrong move.
    const shown = `${wordOf(model.outputs)},${model.names.indexOf(model.name)}`;
    this.cycles.push({ inputs: wordOf(inputs), skipped, shown });
  }

  /** Holds `inputs` until the step has ended, or has reached `age`. */
  hold(inputs, age = Infinity) {
    const { model } = this;
    for (let rested = 0; rested < 4 && model.age < age;) {
      this.tick(inputs, true);
      if (model.age === 0) return false;
      if (model.age > model.waitEnds && model.limitEnds === Infinity) rested++;
    }
    return true;
  }

  /** Raises `alarms` for one cycle. In the next, in which they act, another restart may apply. */
  pulse(alarms) {
    const { model, random } = this;
    this.tick(this.inputs(alarms, random.chance(0.5)));
    if (model.alarm !== undefined && random.chance(0.3))
      this.tick(this.inputs([random.pick(model.list.restarts)], false));
    while (model.alarm !== undefined) this.tick(this.inputs([], false));
  }

  /** What to try in each step: each restart alone and in pairs, in its range or not, and both ends of a limit. */
  trials() {
    const { model, random } = this;
    const { restarts } = model.list;
    const alarms = restarts.flatMap((first, index) => [
      ...Array(3).fill([first]),
      ...restarts.slice(index + 1).map((second) => [first, second]),
    ]);
    const pulse = (raised) => () => {
      if (this.hold(this.inputs([], false), random.between(0, 2))) this.pulse(raised);
    };
    const stall = () => this.hold(this.inputs([], false));
    const justInTime = () =>
      this.hold(this.inputs([], false), model.limitEnds - DECISION_CYCLES - 1) &&
      this.hold(this.inputs([], true));
    return [...Array(3).fill(stall), justInTime, ...random.shuffled(alarms).map(pulse)];
  }

  run() {
    const { model, random } = this;
    const left = Object.fromEntries(model.names.map((name) => [name, this.trials()]));
    // Some steps are reached only by a time-out, and the step after them only through them.
    const leadsToTrials = (retry) => {
      const at = model.names.indexOf(retry);
      const isAhead = at > model.names.indexOf(model.name);
      return isAhead && model.names.slice(at, at + 2).some((name) => left[name].length > 0);
    };
    // Nothing leads back to the first steps, so their trials may never end.
    for (let idle = 0; idle < 400; idle++) {
      const trial = left[model.name].pop();
      if (trial !== undefined) {
        trial();
        idle = 0;
      } else if (model.step.limit === 'none' && random.chance(0.6)) {
        const { restarts } = model.list;
        const useful = restarts.filter(({ to }) => left[to].length > 0);
        const choices = useful.length > 0 && random.chance(0.7) ? useful : restarts;
        this.pulse([random.pick(choices)]);
      } else this.hold(this.inputs([], !leadsToTrials(model.step.retry)));
    }
    return this.cycles;
  }
}

test.for(Object.keys(LISTS).flatMap((name) => [0, 1].map((simulating) => [name, simulating])))(
  '%s, with simulating at %i',
  async ([name, simulating]) => {
    const list = LISTS[name];
    const model = new StartUpModel(list, simulating);
    const cycles = new Tour(model).run();
    expect(model.waysOut.filter((way) => !model.taken.has(way))).toEqual([]);

    const early = cycles.map((_, at) => cycles[at + SYNCHRONIZER_CYCLES]?.inputs ?? 0);
    const lines = await runBench(
      sequencer(list),
      `reg [31:0] inputs [0:${cycles.length - 1}], skipped [0:${cycles.length - 1}];
       integer cycle;
       initial begin
         $readmemh("inputs.hex", inputs);
         $readmemh("skipped.hex", skipped);
         simulating = ${simulating};
         for (cycle = 0; cycle < ${cycles.length}; cycle = cycle + 1) begin
           {${Object.keys(list.inputs)}} = inputs[cycle];
           dut.timer = dut.timer + skipped[cycle];
           #1 clk = 1;
           #1 clk = 0;
           $display("%0d %0d", {${Object.keys(list.outputs)}}, dut.step);
         end
       end`,
      {
        'inputs.hex': hexFile(early),
        'skipped.hex': hexFile(cycles.map(({ skipped }) => skipped)),
      },
    );
    const firstWrong = cycles.findIndex(({ shown }, at) => lines[at].join() !== shown);
    expect(firstWrong, `the first wrong cycle of ${cycles.length}`).toBe(-1);
  },
);
