/** What stands between a core and a transceiver of Spartan-6 or Virtex-6, which takes one octet a clock. */
import {
  allOf,
  anyOf,
  cat,
  LOW,
  resetBridge,
  synchronize,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import type { Attributes } from '../primitive-tables.js';
import {
  declareLane,
  declareSerial,
  deliver,
  RECEIVE_PINS,
  reorderRawBits,
  TRANSMIT_PINS,
  type Characters,
  type LanePins,
  type LanePorts,
} from './pins.js';
import { throughFabricBuffer } from './recovered-clock.js';
import { settingsIn } from '../series7/tables.js';

/** The `NAME=value` words of a table. In these primitives' VHDL, TRUE and FALSE are booleans. */
export function attributesIn(words: string): Attributes {
  const settings = Object.entries(settingsIn(words));
  return Object.fromEntries(
    settings.map(([name, value]) => [name, value === 'TRUE' || (value !== 'FALSE' && value)]),
  );
}

/** The pins that each user clock times. */
export const CLOCKED_PINS = {
  TXUSRCLK: [],
  TXUSRCLK2: [...TRANSMIT_PINS, 'TXBUFSTATUS', 'TXPOWERDOWN'],
  RXUSRCLK: [],
  RXUSRCLK2: [...RECEIVE_PINS, 'RXBUFSTATUS', 'RXCLKCORCNT', 'RXENMCOMMAALIGN', 'RXENPCOMMAALIGN'],
};

export const ASYNCHRONOUS_PINS = [
  'TXP',
  'TXN',
  'RXP',
  'RXN',
  'TXRESET',
  'RXRESET',
  'RXBUFRESET',
  'RXPOWERDOWN',
];

export interface OctetLane {
  readonly userclk2: Signal;
  /** Start-up is over. On `userclk2`. */
  readonly started: Signal;
  /** Start-up's own pulse for TXRESET and RXRESET. */
  readonly pcsReset: Signal;
  /** The buffered clock from the line. With it, the elastic buffer is in the fabric. */
  readonly recovered: { readonly clock: Signal; readonly octets: 1 | 2 } | undefined;
}

/** In a word that is not in the table, the two flags are its last bits. */
function deliverShimmed(m: ModuleBuilder, ports: LanePorts, received: Characters): void {
  deliver(m, ports, {
    ...reorderRawBits(received, ['rxcharisk', 'rxdisperr']),
    rxdisperr: allOf(received.rxdisperr, received.rxnotintable.not()),
  });
}

/** The transceiver's own buffer stays on, but is read on the recovered clock and so never drifts. */
function receiveThroughFabric(
  m: ModuleBuilder,
  pins: LanePins,
  ports: LanePorts,
  { userclk2, started }: OctetLane,
  { clock: rxrecclk, octets }: NonNullable<OctetLane['recovered']>,
): void {
  const { lane } = pins;
  const reset = resetBridge(
    m,
    `rxrecreset${lane}`,
    rxrecclk,
    m.wire(`starting${lane}`, started.not()),
  );
  const { received, rxclkcorcnt, rxbuferr } = throughFabricBuffer(
    m,
    lane,
    { octetsPerClock: octets, writeReset: 'rxrecreset' },
    { rxrecclk, reset, rxusrclk2: userclk2, rxreset: ports.mgt_rx_reset },
    pins.received(octets),
  );
  const ownError = synchronize(
    m,
    m.domain(userclk2),
    `rxbuferr${lane}_gt`,
    pins.errorFlag('RXBUFSTATUS'),
  );
  deliverShimmed(m, ports, received);
  m.assign(ports.rxclkcorcnt, rxclkcorcnt);
  m.assign(ports.rxbufstatus, cat(anyOf(rxbuferr, ownError), LOW));
}

/** Declares the ports of one core and its line, and joins them to `pins`, with USRCLK2 and the resets of the PCS. */
export function wireOctetLane(m: ModuleBuilder, pins: LanePins, options: OctetLane): void {
  const { userclk2, started, pcsReset, recovered } = options;
  const { lane } = pins;
  const ports = declareLane(m, lane);
  const doc = 'Until start-up is over, the core holds its resets and must not be heard.';
  const rxReset = m.wire(`restart_rx${lane}`, allOf(started, ports.mgt_rx_reset), doc);
  const powerDown = m.wire(`powered_down${lane}`, allOf(started, ports.powerdown)).repeat(2);
  const align =
    recovered === undefined
      ? ports.enablealign
      : synchronize(m, m.domain(recovered.clock), ports.enablealign.name, ports.enablealign);
  pins.transmit(ports);
  pins.connect({
    ...declareSerial(m, lane),
    TXUSRCLK2: userclk2,
    RXUSRCLK2: recovered?.clock ?? userclk2,
    TXRESET: anyOf(pcsReset, allOf(started, ports.mgt_tx_reset)),
    RXRESET: recovered === undefined ? anyOf(pcsReset, rxReset) : pcsReset,
    RXBUFRESET: rxReset,
    TXPOWERDOWN: powerDown,
    RXPOWERDOWN: powerDown,
    RXENMCOMMAALIGN: align,
    RXENPCOMMAALIGN: align,
  });
  m.assign(
    m.output(`rx_ready${lane}`),
    ports.powerdown.not(),
    'A receiver without power may show data with no errors.',
  );
  m.assign(ports.txbuferr, pins.errorFlag('TXBUFSTATUS'));
  if (recovered !== undefined) {
    receiveThroughFabric(m, pins, ports, options, recovered);
    return;
  }
  pins.connect({ RXCLKCORCNT: ports.rxclkcorcnt });
  deliverShimmed(m, ports, pins.received(1));
  m.assign(ports.rxbufstatus, cat(pins.errorFlag('RXBUFSTATUS'), LOW));
}
