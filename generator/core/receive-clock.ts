/** The clock of the receiver: the core's own, or the one recovered from the line. */
import {
  anyOf,
  bit,
  noneOf,
  required,
  resetBridge,
  synchronize,
  type Connections,
  type Domain,
  type InstanceOf,
  type Signal,
  type Signals,
  type Value,
} from '../hdl/index.js';
import type { PcsContext } from './pcs-context.js';
import { physicalOf } from './physical/index.js';
import type { CorePorts } from './ports.js';
import { RUDI, type XMIT } from './receive/ports.js';
import type { receive } from './receive/receive.js';
import { RECEIVED_SETS, rudiCrossing } from './rudi-crossing.js';

type Receiver = InstanceOf<typeof receive>;

/** The receiver as negotiation sees it, on the core's clock. */
export interface ReceiverEnd {
  readonly sets: Connections<typeof RECEIVED_SETS>;
  readonly setXmit: (xmit: Signals<typeof XMIT>) => void;
}

export interface ReceiveClock {
  readonly clock: Signal;
  /** The synchronisation state machine's reset, and its `signal_ok` given the one on the core's clock. */
  readonly reset: Signal;
  readonly signalOk: (signalOk: Value) => Value;
  /** These bring a level from one clock to the other. */
  readonly toReceiver: (name: string, level: Value) => Value;
  readonly toCore: (name: string, level: Value) => Value;
  /** The state of synchronisation, on the core's clock. */
  readonly sync: (failed: Signal, status: Signal) => { failed: Value; status: Value };
  readonly endOf: (receiver: Receiver, octet: Signal) => ReceiverEnd;
}

const onCoreClock = (clk: Domain): ReceiveClock => ({
  clock: clk.clock,
  reset: clk.reset,
  signalOk: (signalOk) => signalOk,
  toReceiver: (_, level) => level,
  toCore: (_, level) => level,
  sync: (failed, status) => ({ failed, status }),
  endOf: (receiver, rx_octet) => ({
    sets: { rx_octet, ...receiver.end(RUDI).outs() },
    setXmit: (xmit) => void receiver.connect(xmit),
  }),
});

function onRecoveredClock({ m, clk }: PcsContext<CorePorts>, clock: Signal): ReceiveClock {
  const request = m.reg('rx_reset_request', bit.startsAt(1));
  const reset = resetBridge(m, 'rx_reset', clock, request);
  const lost = m.reg('rx_sync_lost', bit.resetTo(1));
  // The reset rises even without a clock, so sync is lost then too.
  const failed = synchronize(m, m.domain(clk.clock), 'rx_has_sync', noneOf(lost, reset)).not();
  const toReceiver = (name: string, level: Value): Value =>
    synchronize(m, m.domain(clock), `rx_${name}`, level);
  return {
    clock,
    reset,
    signalOk(signalOk) {
      clk.always(
        'The recovered clock may stop when the signal is lost, so that resets the receiver.',
        request.set(anyOf(clk.reset, signalOk.not())),
      );
      return reset.not();
    },
    toReceiver,
    toCore: (name, level) => synchronize(m, m.domain(clk.clock), name, level),
    sync(failedOnRxClock) {
      m.domain(clock, { reset }).always(
        'Stay high until after the reset has ended.',
        lost.set(failedOnRxClock),
      );
      const status = m.reg('synchronized', bit);
      clk.always('In step with the link status.', status.set(failed.not()));
      return { failed, status };
    },
    endOf(receiver, rx_octet) {
      const crossing = m.instance('rudi_crossing', rudiCrossing, {
        rx_clk: clock,
        clk: clk.clock,
        sync_failed: failed,
      });
      crossing
        .end(RECEIVED_SETS, (name) => `${name}_in`)
        .connect({ rx_octet, ...receiver.end(RUDI).outs() });
      const sets = crossing.end(RECEIVED_SETS).outs((name) => `${name}_crossed`);
      return {
        sets,
        setXmit({ xmit_is_data, xmit_is_configuration }) {
          crossing.connect({ xmit_is_data });
          receiver.connect({
            xmit_is_data: toReceiver('xmit_is_data', xmit_is_data),
            xmit_is_configuration: toReceiver('xmit_is_configuration', xmit_is_configuration),
          });
        },
      };
    },
  };
}

export function receiveClockOf(context: PcsContext<CorePorts>): ReceiveClock {
  const { clock, receiveClock } = physicalOf(context.options);
  return receiveClock === clock
    ? onCoreClock(context.clk)
    : onRecoveredClock(context, required(context.io, receiveClock));
}
