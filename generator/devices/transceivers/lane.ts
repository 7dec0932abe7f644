/** What every transceiver wrapper has between one transceiver and its core. */
import {
  bit,
  bits,
  cat,
  mux,
  octet,
  type InstanceBuilder,
  type ModuleBuilder,
  type Shape,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import type { Lane } from '../family.js';

const FROM_CORE = {
  mgt_rx_reset: bit,
  mgt_tx_reset: bit,
  powerdown: bit,
  enablealign: bit,
  txdata: octet,
  txcharisk: bit,
  txchardispmode: bit,
  txchardispval: bit,
};

const CHARACTER = {
  rxdata: octet,
  rxchariscomma: bit,
  rxcharisk: bit,
  rxdisperr: bit,
  rxnotintable: bit,
  rxrundisp: bit,
};

const TO_CORE = { ...CHARACTER, rxclkcorcnt: bits(3), rxbufstatus: bits(2), txbuferr: bit };

const TRANSMITTED = ['txdata', 'txcharisk', 'txchardispmode', 'txchardispval'] as const;

export type LanePorts = Record<keyof typeof FROM_CORE | keyof typeof TO_CORE, Signal>;

/** One or two received characters. */
export type Characters = Record<keyof typeof CHARACTER, Value>;

/** The pins that carry characters, which have the names of the core's ports on every transceiver. */
export const TRANSMIT_PINS = TRANSMITTED.map((name) => name.toUpperCase());
export const RECEIVE_PINS = Object.keys(CHARACTER).map((name) => name.toUpperCase());

function mapShapes<Name extends string, T>(
  shapes: Record<Name, Shape>,
  make: (name: Name, shape: Shape) => T,
): Record<Name, T> {
  const names = Object.keys(shapes) as Name[];
  const entries = names.map((name) => [name, make(name, shapes[name])]);
  return Object.fromEntries(entries) as Record<Name, T>;
}

export function mapCharacters(make: (name: keyof Characters, width: number) => Value): Characters {
  return mapShapes(CHARACTER, (name, { type }) => make(name, type.width));
}

/** The ports that meet the core's ports of the same names. */
export function declareLane(m: ModuleBuilder, lane: Lane): LanePorts {
  return {
    ...mapShapes(FROM_CORE, (name, shape) => m.input(name + lane, shape)),
    ...mapShapes(TO_CORE, (name, shape) => m.output(name + lane, shape)),
  };
}

/** The reset of the lane's core. */
export function declareReset(m: ModuleBuilder, lane: Lane): Signal {
  return m.input(`reset${lane}`, bit.asynchronous());
}

export function declareUserclk2(m: ModuleBuilder): Signal {
  return m.input('userclk2', bit.doc('125 MHz, for the cores and their GMII'));
}

export function declareSerial(
  m: ModuleBuilder,
  lane: Lane,
): Record<'TXP' | 'TXN' | 'RXP' | 'RXN', Signal> {
  return {
    TXP: m.output(`txp${lane}`, bit.doc('Serial output, 1.25 Gb/s')),
    TXN: m.output(`txn${lane}`),
    RXP: m.input(`rxp${lane}`, bit.doc('Serial input, 1.25 Gb/s')),
    RXN: m.input(`rxn${lane}`),
  };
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

  transmit(ports: Record<(typeof TRANSMITTED)[number], Value>): void {
    this.connect(Object.fromEntries(TRANSMITTED.map((name) => [name.toUpperCase(), ports[name]])));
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
    const spare: Value[] = [];
    const characters = mapCharacters((name, width) => {
      const wire = this.out(name.toUpperCase());
      if (wire.width > width * count) spare.push(wire.slice(wire.width - 1, width * count));
      return wire.slice(width * count - 1, 0);
    });
    this.m.unused(`rx_lanes${this.lane}`, 'The data path is narrower than the pins.', ...spare);
    return characters;
  }
}

/** Where a transceiver shows the last two bits of an invalid code group. */
type RawTail = readonly [keyof Characters, keyof Characters];

export function deliver(m: ModuleBuilder, ports: LanePorts, received: Characters): void {
  for (const name of Object.keys(CHARACTER) as (keyof Characters)[])
    m.assign(ports[name], received[name]);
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
