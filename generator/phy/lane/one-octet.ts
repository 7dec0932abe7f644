/** What stands between a core and a transceiver of Spartan-6 or Virtex-6, which takes one octet a clock. */
import {
  allOf,
  anyOf,
  resetBridge,
  synchronize,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import { RECEIVE_PINS, TRANSMIT_PINS, type Characters, type LanePins } from './pins.js';
import { declareLane, declareSerial, type LanePorts } from './ports.js';
import { deliver, RAW_BITS, receiveThroughFabric, reportBufferError } from './receiver.js';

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

function receive(
  m: ModuleBuilder,
  pins: LanePins,
  ports: LanePorts,
  { userclk2, started, recovered }: OctetLane,
): Characters {
  const { lane } = pins;
  if (recovered === undefined) {
    pins.connect({ RXCLKCORCNT: ports.rxclkcorcnt });
    reportBufferError(m, ports, pins.errorFlag('RXBUFSTATUS'));
    return pins.received(1);
  }
  const { clock, octets } = recovered;
  const reset = resetBridge(
    m,
    `rxrecreset${lane}`,
    clock,
    m.wire(`starting${lane}`, started.not()),
  );
  return receiveThroughFabric(m, ports, pins.received(octets), {
    lane,
    octetsPerClock: octets,
    writeReset: 'rxrecreset',
    write: { clock, reset },
    read: { clock: userclk2, reset: ports.mgt_rx_reset },
    transceiverError: pins.errorFlag('RXBUFSTATUS'),
  });
}

/** Declares the ports of one core and its line, and joins them to `pins`, with USRCLK2 and the resets of the PCS. */
export function wireOctetLane(m: ModuleBuilder, pins: LanePins, options: OctetLane): void {
  const { userclk2, started, pcsReset, recovered } = options;
  const { lane } = pins;
  const ports = declareLane(m, lane);
  const doc =
    'The PCS asks for its resets all through start-up, which must not be disturbed by them.';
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
  deliver(m, ports, receive(m, pins, ports, options), RAW_BITS.spartan6);
}
