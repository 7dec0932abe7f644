/** The pins of one transceiver, within a primitive that may hold two. */
import {
  membersOf,
  type Bundle,
  type InstanceBuilder,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { RX_CHARACTER, TX_CHARACTER, type Lane } from '../../interfaces/lane.js';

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
