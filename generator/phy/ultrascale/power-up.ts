/** UltraScale+ needs one direction held in a special state until a little after GTPOWERGOOD. */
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
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { caseAnalysis, constrain, derivedPeriod } from '../../hdl/constraints.js';
import type { LanePins } from '../lane/pins.js';

/** Cycles, with the two of the reset bridge. */
const STRETCH = 14;

/**
 * It is no step of the sequencer: the rate of its clock is not published, and designs use
 * gtpowergood to start the very clock that the sequencer runs on.
 */
const powerUpDelay = module(
  'power_up_delay',
  `Delays GTPOWERGOOD by ${STRETCH} cycles of a clock that the channel gives meanwhile.`,
  {
    clk: input(),
    power_failed: input(bit.asynchronous()),
    powered: output(flag.on('clk')),
  },
  (m, io) => {
    const reset = resetBridge(m, 'unpowered', io.clk, io.power_failed);
    const count = m.reg('count', bits(4).resetTo(0));
    m.domain(io.clk, { reset, asynchronousReset: true }).always(
      'Count once.',
      when(count.eq(STRETCH - 3), io.powered.set(1)).otherwise(count.set(count.add(1))),
    );
  },
);

/** The direction that is held, and the pin that powers it down. */
const HELD = {
  GTHE4: { side: 'RX', powerDown: { RXPD: 0b11 } },
  GTYE4: { side: 'TX', powerDown: { TXPISOPD: 1 } },
} as const;

/** Gives `inputs`, which are what the pins take once the channel is powered, with some overridden until then. */
export function holdDuringPowerUp(
  m: ModuleBuilder,
  gt: LanePins,
  kind: keyof typeof HELD,
  inputs: (powered: Signal) => Readonly<Record<string, Value>>,
): Record<string, Value> {
  const { side, powerDown } = HELD[kind];
  const clk = gt.out(`${side}OUTCLKPCS`);
  const power_failed = m.wire('power_failed', gt.out('GTPOWERGOOD').not());
  const powered = m.instance('power_up_delay', powerUpDelay, { clk, power_failed }).out('powered');
  const later = inputs(powered);
  const rate = { [`${side}RATE`]: 1, [`${side}RATEMODE`]: 1 };
  const meanwhile = {
    ...powerDown,
    ...rate,
    [`GT${side}RESET`]: power_failed,
    ...(`${side}PMARESET` in later && { [`${side}PMARESET`]: 0 }),
  };
  const held = Object.entries(meanwhile).map(([pin, value]): [string, Value] => {
    const after = later[pin] ?? literal(gt.cell.port(pin).width, 0);
    return [pin, m.wire(`${pin.toLowerCase()}_held`, mux(powered, after, value))];
  });
  constrain(
    m,
    'The rate pins change only at power-up. Vivado must derive the output clocks from their final value.',
    derivedPeriod(clk, 16),
    Object.keys(rate).map((pin) => caseAnalysis(gt.cell, pin, 0)),
  );
  return { ...later, ...Object.fromEntries(held) };
}
