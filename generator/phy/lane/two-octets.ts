/** What stands between the core and a transceiver that moves two characters a clock: 7-series and later. */
import { rxGearbox, txGearbox } from '../../blocks/gearboxes/octet-gearbox.js';
import {
  allOf,
  anyOf,
  cat,
  literal,
  resetBridge,
  signalsOf,
  synchronize,
  type ModuleBuilder,
  type Signal,
  type Signals,
  type Value,
} from '../../hdl/index.js';
import { RX_CHARACTER, TX_CHARACTER } from '../../interfaces/lane.js';
import type { Features } from '../../options/versions.js';
import { phaseBuffer } from './phase-buffer.js';
import type { Characters } from './pins.js';
import type { LanePorts } from './ports.js';
import {
  deliver,
  RAW_BITS,
  receiveThroughFabric,
  reportBufferError,
  type FabricBuffer,
} from './receiver.js';

export interface WideLaneClocks {
  /** At half the rate of `userclk2`, and rising with it. */
  readonly userclk: Signal;
  readonly userclk2: Signal;
  /** The recovered clock, buffered. With it, the elastic buffer is in the fabric. */
  readonly recovered?: Signal | undefined;
  /** Twice `recovered`, and its lock. With it, the PCS receives on it, and there is no elastic buffer. */
  readonly doubled?: { readonly clock: Signal; readonly locked: Signal } | undefined;
}

export interface FromTransceiver {
  /** Two characters, the earlier in the low half. These transceivers give no running disparity. */
  readonly received: Omit<Characters, 'rxrundisp'>;
  /** RXCLKCORCNT. Read only without `recovered`. */
  readonly clockCorrection: () => Value;
  /** RXBUFSTATUS[2]. */
  readonly rxBufferError: Value;
  /** TXBUFSTATUS[1]. */
  readonly txBufferError: Value;
  /** Both directions have been through their resets. It may be on any clock, but not depend on sync. */
  readonly started: Signal;
}

export interface ToTransceiver {
  /** Two characters, the earlier in the low half, to take on `userclk`. */
  readonly transmitted: Signals<typeof TX_CHARACTER>;
  /** For RXUSRCLK and RXUSRCLK2. */
  readonly receiveClock: Signal;
  /** For both comma-align enables. */
  readonly commaAlign: Signal;
  /** Asks for the receiver's reset. It is on a user clock, and lasts at least 16 cycles of userclk2. */
  readonly receiverFailed: Value;
  /** `started`, on `userclk2`. */
  readonly started: Signal;
}

interface Receiver extends Omit<ToTransceiver, 'transmitted' | 'started'> {
  readonly characters: Characters;
}

/** The transceiver counts one or two sequences skipped as 01 and 10, and one added as 11. */
function receiveDirectly(
  m: ModuleBuilder,
  lane: LanePorts,
  { userclk, userclk2 }: WideLaneClocks,
  gt: FromTransceiver & { readonly received: Characters },
): Receiver {
  const gearbox = m.instance('rx_gearbox', rxGearbox, { userclk, userclk2 });
  gearbox.end(RX_CHARACTER, (name) => `${name}_pair`).connect(gt.received);
  const count = gt.clockCorrection();
  m.assign(lane.rxclkcorcnt, cat(count.all(), count), 'An insertion is 111 to the core.');
  reportBufferError(m, lane, allOf(gt.started, gt.rxBufferError));
  return {
    characters: gearbox.end(RX_CHARACTER).outs((name) => `${name}_single`),
    receiveClock: userclk,
    commaAlign: lane.enablealign,
    receiverFailed: lane.mgt_rx_reset,
  };
}

/**
 * An error of the fabric buffer restarts only that buffer. It is also kept empty while the
 * transceiver restarts, as the recovered clock may then stop or run wild.
 */
function receiveOnRecoveredClock(
  m: ModuleBuilder,
  lane: LanePorts,
  { write, userclk2 }: Pick<FabricBuffer, 'write'> & Pick<WideLaneClocks, 'userclk2'>,
  gt: FromTransceiver & { readonly received: Characters },
): Receiver {
  const reset = m.wire('rx_buffer_reset', anyOf(lane.mgt_rx_reset, gt.started.not()));
  return {
    characters: receiveThroughFabric(m, lane, gt.received, {
      lane: '',
      octetsPerClock: 2,
      writeReset: 'rxrecreset',
      write,
      read: { clock: userclk2, reset },
    }),
    receiveClock: write.clock,
    commaAlign: synchronize(m, m.domain(write.clock), 'enablealign', lane.enablealign),
    receiverFailed: gt.rxBufferError,
  };
}

/** The transceiver's own buffer is written and read at one rate, so it fails only if a clock does. */
function receiveWithoutBuffer(
  m: ModuleBuilder,
  lane: LanePorts,
  clocks: Record<'reset' | 'rxuserclk' | 'rxuserclk2' | 'userclk2', Signal>,
  gt: FromTransceiver & { readonly received: Characters },
): Receiver {
  const { userclk2, ...ofBuffer } = clocks;
  const buffer = m.instance('rx_phase_buffer', phaseBuffer, ofBuffer);
  buffer.end(RX_CHARACTER, (name) => `${name}_pair`).connect(gt.received);
  m.assign(lane.rxclkcorcnt, 0);
  const error = synchronize(m, m.domain(userclk2), 'rxbuferr', gt.rxBufferError);
  reportBufferError(m, lane, allOf(gt.started, error));
  return {
    characters: buffer.end(RX_CHARACTER).outs((name) => `${name}_single`),
    receiveClock: clocks.rxuserclk,
    commaAlign: synchronize(m, m.domain(clocks.rxuserclk), 'enablealign', lane.enablealign),
    receiverFailed: lane.mgt_rx_reset,
  };
}

/**
 * Drives every output of `lane`. Of its inputs, the caller takes `powerdown` and `mgt_tx_reset`.
 * Buffer errors count only once the transceiver has started, so that a restart cannot cause another.
 */
export function wireWideLane(
  m: ModuleBuilder,
  lane: LanePorts,
  clocks: WideLaneClocks,
  transceiver: FromTransceiver,
  core: Pick<Features, 'withoutRunningDisparity'>,
): ToTransceiver {
  const { userclk, userclk2, recovered, doubled } = clocks;
  m.relatedClocks(userclk, userclk2);
  const transmitted = m
    .instance('tx_gearbox', txGearbox, { userclk2, ...signalsOf(lane, TX_CHARACTER) })
    .end(TX_CHARACTER, (name) => `${name}_pair`)
    .outs();

  const gt = {
    ...transceiver,
    // The PCS wants the running disparity only to detect carrier after an idle, which leaves it negative.
    received: { ...transceiver.received, rxrundisp: literal(2, 0) },
    started: synchronize(m, m.domain(userclk2), 'started', transceiver.started),
  };
  m.assign(lane.txbuferr, allOf(gt.started, gt.txBufferError));

  const recoveredReset = (clock: Signal): Signal =>
    resetBridge(m, 'rxrecreset', clock, m.wire('starting', transceiver.started.not()));
  const receive = (): Receiver => {
    if (recovered === undefined) return receiveDirectly(m, lane, clocks, gt);
    if (doubled === undefined) {
      const write = { clock: recovered, reset: recoveredReset(recovered) };
      return receiveOnRecoveredClock(m, lane, { write, userclk2 }, gt);
    }
    const reset = m.wire('rx_clocks_unstable', allOf(transceiver.started, doubled.locked).not());
    const receiveClocks = { rxuserclk: recovered, rxuserclk2: doubled.clock };
    return receiveWithoutBuffer(m, lane, { reset, ...receiveClocks, userclk2 }, gt);
  };
  const { characters, ...receiver } = receive();

  deliver(m, lane, characters, core.withoutRunningDisparity ? undefined : RAW_BITS.spartan6);
  return { transmitted, ...receiver, started: gt.started };
}
