import {
  bit,
  bits,
  input,
  module,
  output,
  resetBridge,
  synchronize,
  when,
} from '../../hdl/index.js';

const PULSE_BITS = 4;
// 2.1 ms at 125 MHz, which is longer than a DCM takes to lock at these frequencies.
const RETRY_BITS = 18;

/** Neither a DCM nor an IDELAYCTRL recovers by itself once its clock has stopped or jumped. */
export const lockMonitor = module(
  'lock_monitor',
  'Resets a DCM or an IDELAYCTRL at start-up and whenever it loses lock, and tries again until it locks.',
  {
    clk: input(bit, 'Free-running'),
    reset: input(bit.asynchronous()),
    locked: input(bit.asynchronous()),
    restart: output(bit.resetTo(1), `High for ${2 ** PULSE_BITS} cycles`),
  },
  (m, { clk, reset, locked, restart }) => {
    const domain = m.domain(clk, { reset: resetBridge(m, 'reset_sync', clk, reset) });
    const isLocked = synchronize(m, domain, 'locked', locked);
    const elapsed = m.reg('elapsed', bits(RETRY_BITS).resetTo(0).doc('Since the last restart'));
    const pulse = m.wire('pulse', elapsed.slice(RETRY_BITS - 1, PULSE_BITS).eq(0));
    domain.always(
      'While locked, the count waits at its end, so that a loss of lock restarts at once.',
      when(isLocked.and(pulse.not()), elapsed.set(2 ** RETRY_BITS - 1)).otherwise(
        elapsed.set(elapsed.add(1)),
      ),
      restart.set(pulse),
    );
  },
);
