import {
  allOf,
  bit,
  bits,
  input,
  module,
  output,
  when,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';

const PORTS = {
  clk: input(bit, 'The reference clock, buffered'),
  power_down: output(bit.startsAt(1), 'For the first 96 cycles'),
  reset: output(bit, 'During cycles 120 to 127'),
};

export const pllPowerUp = module(
  'pll_power_up',
  'Keeps a PLL powered down after configuration until its reference clock runs, and then resets it once.',
  PORTS,
  (m, io) => {
    const count = m.reg('count', bits(8));
    m.domain(io.clk).always(
      'Count to 128, and stop.',
      when(count.msb.not(), count.set(count.add(1))),
      io.power_down.set(allOf(io.power_down, count.slice(6, 5).all().not())),
      io.reset.set(count.slice(6, 3).all()),
    );
  },
);

/** What drives the power-down and reset pins of a PLL whose start-up asks for `reset`. */
export function pllControl(
  m: ModuleBuilder,
  reference: Signal,
  reset: Value,
): { readonly powerDown: Signal; readonly reset: Value } {
  const powerUp = m.instance('pll_power_up', pllPowerUp, { clk: reference });
  return {
    powerDown: powerUp.out('power_down', 'pll_power_down'),
    reset: reset.or(powerUp.out('reset', 'pll_first_reset')),
  };
}
