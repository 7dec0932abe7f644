/** What every transceiver wrapper has between one transceiver and its core. */
import {
  bit,
  cat,
  flipped,
  input,
  membersOf,
  mux,
  output,
  type Bundle,
  type InstanceBuilder,
  type ModuleBuilder,
  type Signal,
  type Signals,
  type Value,
} from '../../hdl/index.js';
import { LANE, RX_CHARACTER, TX_CHARACTER } from '../../interfaces/lane.js';
import type { Lane } from '../phy.js';

/** The line, as a transceiver sees it. */
export const SERIAL = {
  txp: output(bit, 'Serial output, 1.25 Gb/s'),
  txn: output(),
  rxp: input(bit, 'Serial input, 1.25 Gb/s'),
  rxn: input(),
};

export const CORE_CLOCK = { userclk2: input(bit, '125 MHz, for the cores and their GMII') };
/** For a wrapper whose user clocks come from a DCM. */
export const DCM_LOCKED = {
  dcm_locked: input(bit.asynchronous(), 'userclk and userclk2 are stable'),
};

export type LanePorts = Signals<typeof LANE>;

/** One or two received characters. */
export type Characters = Record<keyof typeof RX_CHARACTER, Value>;

/** The pins that carry characters, which have the names of the core's ports up to Virtex-5. */
export const TRANSMIT_PINS = Object.keys(TX_CHARACTER).map((name) => name.toUpperCase());
export const RECEIVE_PINS = Object.keys(RX_CHARACTER).map((name) => name.toUpperCase());

export function mapCharacters(make: (name: keyof Characters, width: number) => Value): Characters {
  const entries = membersOf(RX_CHARACTER).map(([name, { shape }]) => [
    name,
    make(name, shape.type.width),
  ]);
  return Object.fromEntries(entries) as Characters;
}

/** Declares `bundle` with the lane's digit, and gives its signals by their names without it. */
function declareFor<Members extends Bundle>(
  m: ModuleBuilder,
  lane: Lane,
  bundle: Members,
): Signals<Members> {
  const entries = membersOf(bundle).map(([name, { direction, shape }]) => [
    name,
    m[direction](name + lane, shape),
  ]);
  return Object.fromEntries(entries) as Signals<Members>;
}

/** The ports that meet the core's ports of the same names. */
export function declareLane(m: ModuleBuilder, lane: Lane): LanePorts {
  return declareFor(m, lane, flipped(LANE));
}

/** The reset of the lane's core. */
export function declareReset(m: ModuleBuilder, lane: Lane): Signal {
  return m.input(`reset${lane}`, bit.asynchronous());
}

/** By the names of a primitive's pins. */
export function declareSerial(
  m: ModuleBuilder,
  lane: Lane,
): Record<'TXP' | 'TXN' | 'RXP' | 'RXN', Signal> {
  const { txp, txn, rxp, rxn } = declareFor(m, lane, SERIAL);
  return { TXP: txp, TXN: txn, RXP: rxp, RXN: rxn };
}

/** One transceiver of `cell`: its pins end in `suffix`, and its wires in `lane`. */
export class LanePins {
  constructor(
    private readonly m: ModuleBuilder,
    readonly cell: InstanceBuilder,
    readonly lane: Lane,
    private readonly suffix = '',
  ) {}

  /** Narrower values are padded with zeros. */
  connect(connections: Readonly<Record<string, Value | number>>): void {
    for (const [name, value] of Object.entries(connections)) {
      const pin = name + this.suffix;
      const width = this.cell.ports.find((port) => port.name === pin)?.width;
      const fits = typeof value === 'number' || width === undefined;
      this.cell.connect({ [pin]: fits ? value : value.zeroExtend(width) });
    }
  }

  transmit(ports: Record<keyof typeof TX_CHARACTER, Value>): void {
    for (const [name] of membersOf(TX_CHARACTER))
      this.connect({ [name.toUpperCase()]: ports[name] });
  }

  out(pin: string, wire = `${pin.toLowerCase()}${this.lane}_gt`): Signal {
    return this.cell.out(pin + this.suffix, wire);
  }

  /** The error flag at the top of a buffer status. */
  errorFlag(pin: string): Value {
    const status = this.out(pin);
    this.m.unused(status.name, 'Fill levels.', status.slice(status.width - 2, 0));
    return status.msb;
  }

  received(count: 1 | 2): Characters {
    return this.lowCharacters(RX_CHARACTER, count);
  }

  /** From 7-series on there is no RXRUNDISP. */
  receivedPair(): Omit<Characters, 'rxrundisp'> {
    return this.lowCharacters({ ...RX_CHARACTER, rxrundisp: false }, 2);
  }

  private lowCharacters<Members extends Bundle>(
    bundle: Members,
    count: 1 | 2,
  ): Record<keyof Members, Value> {
    const spare: Value[] = [];
    const characters = membersOf(bundle).map(([name, { shape }]) => {
      const wire = this.out(name.toUpperCase());
      const width = shape.type.width * count;
      if (wire.width > width) spare.push(wire.slice(wire.width - 1, width));
      return [name, wire.slice(width - 1, 0)];
    });
    this.m.unused(`rx_lanes${this.lane}`, 'The data path is narrower than the pins.', ...spare);
    return Object.fromEntries(characters) as Record<keyof Members, Value>;
  }
}

/** Where a transceiver shows the last two bits of an invalid code group. */
type RawTail = readonly [keyof Characters, keyof Characters];

export function deliver(m: ModuleBuilder, ports: LanePorts, received: Characters): void {
  for (const [name] of membersOf(RX_CHARACTER)) m.assign(ports[name], received[name]);
}

/**
 * With RXNOTINTABLE a transceiver shows the raw code group, from which the core detects carrier.
 * The core expects Virtex-II Pro's order: a on rxcharisk, b on rxrundisp, c to j from rxdata[7] down.
 */
export function reorderRawBits(received: Characters, tail: RawTail): Characters {
  const { rxdata, rxnotintable } = received;
  const middle = [2, 3, 4, 5, 6, 7].map((index) => rxdata.bit(index));
  return {
    ...received,
    rxdata: mux(rxnotintable, cat(...middle, ...tail.map((name) => received[name])), rxdata),
    rxcharisk: mux(rxnotintable, rxdata.bit(0), received.rxcharisk),
    rxrundisp: mux(rxnotintable, rxdata.bit(1), received.rxrundisp),
  };
}
