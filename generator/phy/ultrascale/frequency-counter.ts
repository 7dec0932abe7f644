/** Tells whether the PLL has locked at the right frequency. */
import { cyclesOfStep, type Duration } from '../../blocks/start-up/steps.js';
import {
  allOf,
  bit,
  bits,
  flag,
  input,
  literal,
  module,
  mux,
  output,
  resetBridge,
  synchronize,
  when,
  type ModuleDefinition,
  type Value,
} from '../../hdl/index.js';
import type { LineRate } from '../../options/line-rate.js';
import { MEASUREMENT } from './steps.js';

/** The counter's clock is TXOUTCLK over this. */
export const COUNTER_DIVISOR = 4;

const PORTS = {
  clk: input(bit, `TXOUTCLK, divided by ${COUNTER_DIVISOR}`),
  simulating: input(bit, 'The window is the short one'),
  clear: input(bit.asynchronous(), 'Acts without a clock, so that a stopped one cannot pass'),
  measuring: input(bit.asynchronous(), 'The window'),
  on_frequency: output(flag.on('clk'), 'The count is within 1% of what it should be'),
};

/** The lowest count that passes, and the lowest that is too high. The ends of the window cost a count. */
function limitsOf(
  window: Duration,
  freeRunningMegahertz: number,
  { clockMhz }: LineRate,
): Record<'low' | 'high', number> {
  const time = cyclesOfStep(window, freeRunningMegahertz) / freeRunningMegahertz;
  const expected = time * (clockMhz / COUNTER_DIVISOR);
  const slack = Math.max(2, expected / 100);
  return { low: Math.ceil(expected - slack), high: Math.floor(expected + slack) + 1 };
}

export function frequencyCounter(
  freeRunningMegahertz: number,
  lineRate: LineRate,
): ModuleDefinition<typeof PORTS> {
  const real = limitsOf(MEASUREMENT, freeRunningMegahertz, lineRate);
  const simulated = limitsOf(MEASUREMENT.simulated ?? MEASUREMENT, freeRunningMegahertz, lineRate);
  const doc = "Counts the PLL's output during a window of the free-running clock.";
  return module('frequency_counter', doc, PORTS, (m, io) => {
    const reset = resetBridge(m, 'cleared', io.clk, io.clear);
    const measuring = synchronize(m, m.domain(io.clk), 'measuring', io.measuring);
    const count = m.reg('count', bits(real.high.toString(2).length).resetTo(0));
    const reached = (limit: 'low' | 'high'): Value => {
      const of = (limits: typeof real): Value => literal(count.width, limits[limit]);
      return m.wire(`at_${limit}`, count.eq(mux(io.simulating, of(simulated), of(real))));
    };
    const [low, high] = [reached('low'), reached('high')];
    m.domain(io.clk, { reset, asynchronousReset: true }).always(
      'Stop at the first count that is too high.',
      when(allOf(measuring, high.not()), count.set(count.add(1))),
      when(low, io.on_frequency.set(1)).elseWhen(high, io.on_frequency.set(0)),
    );
  });
}
