/** From a transceiver's received characters to the PCS: the elastic buffer, and the order of raw bits. */
import {
  fabricRxBuffer,
  type FabricRxBufferOptions,
} from '../../blocks/elastic-buffers/fabric-rx-buffer.js';
import {
  allOf,
  anyOf,
  cat,
  LOW,
  membersOf,
  mux,
  synchronize,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { RX_CHARACTER, type Lane } from '../../interfaces/lane.js';
import type { Characters } from './pins.js';
import type { LanePorts } from './ports.js';

export interface FabricBuffer extends FabricRxBufferOptions {
  readonly lane: Lane;
  /** The recovered clock, and a reset that ends on it. */
  readonly write: { readonly clock: Signal; readonly reset: Signal };
  /** The PCS's clock, and a reset on it. */
  readonly read: { readonly clock: Signal; readonly reset: Signal };
  /** An error of the transceiver's own buffer, which stays on but is read on the recovered clock. */
  readonly transceiverError?: Value;
}

/**
 * Takes `recovered` through an elastic buffer in the fabric (UG155 chapter 8), and reports the
 * buffer's state to the PCS. The first of two characters is the low one.
 */
export function receiveThroughFabric(
  m: ModuleBuilder,
  ports: LanePorts,
  recovered: Characters,
  { lane, write, read, transceiverError, ...options }: FabricBuffer,
): Characters {
  const buffer = m.instance(`clock_correction${lane}`, fabricRxBuffer(options), {
    rxrecclk: write.clock,
    rxusrclk2: read.clock,
    rxreset: read.reset,
    rxclkcorcnt_usr: ports.rxclkcorcnt,
  });
  buffer.connect(
    options.writeReset === 'reset' ? { reset: write.reset } : { rxrecreset: write.reset },
  );
  buffer.end(RX_CHARACTER, (name) => `${name}_rec`).connect(recovered);
  const received = buffer
    .end(RX_CHARACTER, (name) => `${name}_usr`)
    .outs((name) => `${name}${lane}_usr`);
  const otherError =
    transceiverError === undefined
      ? LOW
      : synchronize(m, m.domain(read.clock), `rxbuferr${lane}_gt`, transceiverError);
  reportBufferError(m, ports, anyOf(buffer.out('rxbuferr', `rxbuferr${lane}_usr`), otherError));
  return received;
}

export function reportBufferError(m: ModuleBuilder, ports: LanePorts, error: Value): void {
  m.assign(ports.rxbufstatus, cat(error, LOW));
}

/** Where a transceiver shows a code group that is not in the table. Its first eight bits are on rxdata. */
export interface RawBitOrder {
  readonly lastTwo: readonly [keyof Characters, keyof Characters];
  /** rxdisperr is then only a raw bit, which the PCS must not take for a disparity error. */
  readonly masksDisparityError?: true;
}

/** By the first family that has each order. */
export const RAW_BITS = {
  virtex4: { lastTwo: ['rxrundisp', 'rxcharisk'] },
  virtex5: { lastTwo: ['rxcharisk', 'rxdisperr'] },
  spartan6: { lastTwo: ['rxcharisk', 'rxdisperr'], masksDisparityError: true },
} as const satisfies Record<string, RawBitOrder>;

/** Virtex-II Pro has a on rxcharisk, b on rxrundisp, and c to j from rxdata[7] down. */
function inVirtex2ProOrder(received: Characters, order: RawBitOrder): Characters {
  const { rxdata, rxnotintable, rxdisperr } = received;
  const middle = [2, 3, 4, 5, 6, 7].map((index) => rxdata.bit(index));
  const lastTwo = order.lastTwo.map((name) => received[name]);
  return {
    ...received,
    rxdata: mux(rxnotintable, cat(...middle, ...lastTwo), rxdata),
    rxcharisk: mux(rxnotintable, rxdata.bit(0), received.rxcharisk),
    rxrundisp: mux(rxnotintable, rxdata.bit(1), received.rxrundisp),
    rxdisperr:
      order.masksDisparityError === true ? allOf(rxdisperr, rxnotintable.not()) : rxdisperr,
  };
}

/**
 * Gives one character to the PCS, which detects carrier from the raw bits of an invalid code group.
 * Name `order` unless the PCS takes those bits as this transceiver gives them.
 */
export function deliver(
  m: ModuleBuilder,
  ports: LanePorts,
  received: Characters,
  order?: RawBitOrder,
): void {
  const characters = order === undefined ? received : inVirtex2ProOrder(received, order);
  for (const [name] of membersOf(RX_CHARACTER)) m.assign(ports[name], characters[name]);
}
