/** What stands between the core and a transceiver that moves two characters a clock: 7-series and later. */
import { rxGearbox, txGearbox } from '../../blocks/gearboxes/octet-gearbox.js';
import {
  allOf,
  anyOf,
  cat,
  literal,
  LOW,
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
import { deliver, reorderRawBits, type Characters, type LanePorts } from './pins.js';
import { throughFabricBuffer } from './recovered-clock.js';

export interface WideLaneClocks {
  /** 62.5 MHz, rising with `userclk2`. */
  readonly userclk: Signal;
  readonly userclk2: Signal;
  /** 62.5 MHz from the line, buffered. With it, the elastic buffer is in the fabric. */
  readonly recovered?: Signal | undefined;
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
  /** Asks for the receiver's reset. It is on a user clock, and lasts at least 128 ns. */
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
  m.assign(lane.rxbufstatus, cat(allOf(gt.started, gt.rxBufferError), LOW));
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
function receiveThroughFabric(
  m: ModuleBuilder,
  lane: LanePorts,
  clocks: { readonly rxrecclk: Signal; readonly rxusrclk2: Signal; readonly reset: Signal },
  gt: FromTransceiver & { readonly received: Characters },
): Receiver {
  const rxreset = m.wire('rx_buffer_reset', anyOf(lane.mgt_rx_reset, gt.started.not()));
  const { received, rxclkcorcnt, rxbuferr } = throughFabricBuffer(
    m,
    '',
    { octetsPerClock: 2, writeReset: 'rxrecreset' },
    { ...clocks, rxreset },
    gt.received,
  );
  m.assign(lane.rxclkcorcnt, rxclkcorcnt);
  m.assign(lane.rxbufstatus, cat(rxbuferr, LOW));
  return {
    characters: received,
    receiveClock: clocks.rxrecclk,
    commaAlign: synchronize(m, m.domain(clocks.rxrecclk), 'enablealign', lane.enablealign),
    receiverFailed: gt.rxBufferError,
  };
}

/**
 * In a word that is not in the table, the two flags are its last bits. The core wants the running
 * disparity only to detect carrier after an idle, which leaves it negative.
 */
const asVirtex2Pro = (characters: Characters): Characters => ({
  ...reorderRawBits(characters, ['rxcharisk', 'rxdisperr']),
  rxdisperr: allOf(characters.rxdisperr, characters.rxnotintable.not()),
});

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
  const { userclk, userclk2, recovered } = clocks;
  m.relatedClocks(userclk, userclk2);
  const transmitted = m
    .instance('tx_gearbox', txGearbox, { userclk2, ...signalsOf(lane, TX_CHARACTER) })
    .end(TX_CHARACTER, (name) => `${name}_pair`)
    .outs();

  const gt = {
    ...transceiver,
    received: { ...transceiver.received, rxrundisp: literal(2, 0) },
    started: synchronize(m, m.domain(userclk2), 'started', transceiver.started),
  };
  m.assign(lane.txbuferr, allOf(gt.started, gt.txBufferError));

  const recoveredReset = (clock: Signal): Signal =>
    resetBridge(m, 'rxrecreset', clock, m.wire('starting', transceiver.started.not()));
  const { characters, ...receiver } =
    recovered === undefined
      ? receiveDirectly(m, lane, clocks, gt)
      : receiveThroughFabric(
          m,
          lane,
          { rxrecclk: recovered, rxusrclk2: userclk2, reset: recoveredReset(recovered) },
          gt,
        );

  deliver(m, lane, core.withoutRunningDisparity ? characters : asVirtex2Pro(characters));
  return { transmitted, ...receiver, started: gt.started };
}
