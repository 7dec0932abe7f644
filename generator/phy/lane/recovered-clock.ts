/** The clock that a transceiver recovers from the line. */
import { constrain, period } from '../../hdl/constraints.js';
import { input, resetBridge, type ModuleBuilder, type Signal } from '../../hdl/index.js';
import type { Lane } from '../../interfaces/lane.js';
import { nanosecondsOf, type LineRate } from '../../options/line-rate.js';
import { bufferCell } from '../io/buffers.js';

const BUFR = bufferCell('BUFR', { CE: input(), CLR: input() });

/** `clock` moves `octets` characters in each cycle. */
export function constrainRecoveredClock(
  m: ModuleBuilder,
  clock: Signal,
  { clockMhz }: LineRate,
  octets: 1 | 2,
): Signal {
  constrain(
    m,
    'The clock recovered from the line.',
    period(clock, nanosecondsOf(clockMhz / octets)),
  );
  return clock;
}

export function regionalClock(m: ModuleBuilder, clock: Signal): Signal {
  const parameters = { BUFR_DIVIDE: 'BYPASS' };
  return m
    .instance(`${clock.name}_buffer`, BUFR, { I: clock, CE: 1, CLR: 0 }, { parameters })
    .out('O', `${clock.name}_bufr`);
}

/** Holds the buffer's writing side in reset with its PCS, and while the transceiver is not `stable`. */
export function recoveredClockReset(
  m: ModuleBuilder,
  lane: Lane,
  rxrecclk: Signal,
  { reset, stable }: { readonly reset: Signal; readonly stable: Signal },
): Signal {
  const request = m.wire(`rxrecreset${lane}_request`, reset.or(stable.not()));
  return resetBridge(m, `rxrecreset${lane}`, rxrecclk, request);
}
