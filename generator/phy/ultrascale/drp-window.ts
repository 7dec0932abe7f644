/** A second window for the frequency counter, timed by the user's DRP clock. */
import { cyclesOfStep } from '../../blocks/start-up/steps.js';
import {
  bit,
  bits,
  flag,
  input,
  literal,
  module,
  mux,
  output,
  resetBridge,
  when,
  type ModuleDefinition,
  type Value,
} from '../../hdl/index.js';
import { COUNTER_STOPS, MEASUREMENT } from './steps.js';

const PORTS = {
  clk: input(bit, 'gt_drpclk'),
  simulating: input(bit, 'Shortens the window'),
  clear: input(bit.asynchronous(), 'The window opens when this falls'),
  measuring: output(flag.on('clk'), 'The window'),
  counted: output(flag.on('clk'), 'The window has closed, and the counter has stopped'),
};

/** The window has as many cycles as the sequencer's own. */
export function drpWindow(megahertz: number): ModuleDefinition<typeof PORTS> {
  const real = cyclesOfStep(MEASUREMENT, megahertz);
  const simulated = cyclesOfStep(MEASUREMENT.simulated ?? MEASUREMENT, megahertz);
  const rest = Math.ceil(COUNTER_STOPS.cycles(megahertz));
  const doc = 'Opens one window for a frequency counter, timed by the DRP clock.';
  return module('drp_window', doc, PORTS, (m, io) => {
    const reset = resetBridge(m, 'cleared', io.clk, io.clear);
    const count = m.reg('count', bits((real + rest + 1).toString(2).length).resetTo(0));
    const afterWindow = (cycles: number): Value => {
      const at = (window: number): Value => literal(count.width, window + cycles);
      return count.eq(mux(io.simulating, at(simulated), at(real)));
    };
    m.domain(io.clk, { reset, asynchronousReset: true }).always(
      'Count once.',
      when(count.eq(0), io.measuring.set(1)).elseWhen(afterWindow(0), io.measuring.set(0)),
      when(afterWindow(rest), io.counted.set(1)).otherwise(count.set(count.add(1))),
    );
  });
}
