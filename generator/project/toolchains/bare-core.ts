/** What the constraints of the core alone say, in any format. */
import { timingOf, type Timing } from '../../emit/constraints/timing.js';
import { period, type ConstraintGroup } from '../../hdl/constraints.js';
import type { Module } from '../../hdl/ir.js';
import { Signal } from '../../hdl/value.js';
import type { Configuration } from '../../options/configuration.js';
import { nanosecondsOf } from '../../options/line-rate.js';
import { bannerAfter } from '../banner.js';
import type { Project } from '../design.js';
import { crossingLimitOf } from './toolchain.js';

/** The period of each clock port of the core, and the time of its rising edge, in nanoseconds. */
function clocksOf({
  lineRate,
}: Configuration): ReadonlyMap<string, { period: number; rise: number }> {
  const cycle = nanosecondsOf(lineRate.clockMhz);
  return new Map([
    ['gtx_clk', { period: cycle, rise: 0 }],
    ['userclk2', { period: cycle, rise: 0 }],
    ['pma_rx_clk0', { period: 2 * cycle, rise: 0 }],
    ['pma_rx_clk1', { period: 2 * cycle, rise: cycle }],
  ]);
}

/** Tcl patterns for the inputs that go only to synchronisers. */
function asynchronousInputsOf(core: Module): string[] {
  return core.nets
    .filter(({ role, asynchronous }) => role === 'input' && asynchronous === true)
    .map(({ name, width }) => (width === 1 ? name : `${name}\\[*\\]`));
}

/** `data` is for the templates `constraints/core*`. */
export function bareCoreOf({ configuration, design }: Project): { timing: Timing; data: object } {
  const clocks = design.top.nets.flatMap((net) => {
    const clock = clocksOf(configuration).get(net.name);
    const timesAPort = design.top.nets.some((port) => port.clock === net.name);
    return clock !== undefined && timesAPort ? [{ ...clock, net }] : [];
  });
  const periods = clocks.map((clock): ConstraintGroup => ({
    kind: 'constraints',
    doc: `${clock.net.name}, ${1000 / clock.period} MHz.`,
    constraints: [period(new Signal(clock.net), clock.period)],
  }));
  const timing = timingOf(design, periods);
  const paths = (related: boolean): object[] =>
    timing.crossings
      .filter((crossing) => crossing.related === related)
      .map(({ from, to }) => ({ from: from.net.name, to: to.net.name }));
  const data = {
    banner: bannerAfter('#'),
    name: configuration.componentName,
    limit: crossingLimitOf(configuration),
    clocks: clocks.map(({ net, period, rise }) => ({
      port: net.name,
      period,
      waveform: `{${rise} ${rise + period / 2}}`,
    })),
    related: paths(true),
    unrelated: paths(false),
    asynchronous: asynchronousInputsOf(design.top),
  };
  return { timing, data };
}
