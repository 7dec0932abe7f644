/** A transceiver's control and debug ports. Each leads straight to one pin of the channel. */
import {
  bits,
  HIGH,
  input,
  membersOf,
  output,
  required,
  type Bundle,
  type Member,
  type ModuleBuilder,
  type Signal,
  type Signals,
} from '../hdl/index.js';
import type { LanePins } from './lane/pins.js';

export interface ControlPort extends Member {
  readonly pin: string;
  /** What an example design ties an input to: a value, or the first of these clocks that the link has. */
  readonly rest: number | readonly string[];
}

/** By the vendor's names. */
export type ControlPorts = Readonly<Record<string, ControlPort>>;

export const into = (width = 1): Member => input(bits(width));
export const from = (width = 1): Member => output(bits(width));

export const drpPins = (addressWidth: number): Bundle => ({
  drpaddr: into(addressWidth),
  drpclk: into(),
  drpdi: into(16),
  drpdo: from(16),
  drpen: into(),
  drprdy: from(),
  drpwe: into(),
});

export const PRBS = {
  txprbssel: into(3),
  txprbsforceerr: into(),
  rxprbscntreset: into(),
  rxprbserr: from(),
  rxprbssel: into(3),
};

export const LINE_STATE = {
  loopback: into(3),
  txresetdone: from(),
  rxresetdone: from(),
  rxdisperr: from(2),
  rxnotintable: from(2),
  eyescanreset: into(),
  eyescandataerror: from(),
  eyescantrigger: into(),
  rxcdrhold: into(),
};

export const BUFFER_STATUS = { rxbufstatus: from(3), txbufstatus: from(2) };

interface Naming {
  readonly portOf: (name: string, member: Member) => string;
  /** The pins that are not just a member's name in capitals. */
  readonly pins?: Readonly<Record<string, string>>;
  /** The inputs that do not rest at 0. */
  readonly rest: Readonly<Record<string, ControlPort['rest']>>;
}

export function controlPortsOf(bundle: Bundle, { portOf, pins = {}, rest }: Naming): ControlPorts {
  return Object.fromEntries(
    membersOf(bundle).map(([name, member]) => [
      portOf(name, member),
      { ...member, pin: pins[name] ?? name.toUpperCase(), rest: rest[name] ?? 0 },
    ]),
  );
}

/** Drives the outputs among `controls`, and returns the inputs by their pins. */
export function wireControlPorts(
  m: ModuleBuilder,
  gt: LanePins,
  controls: ControlPorts,
  io: Signals<Bundle>,
): Record<string, Signal> {
  const inputs: Record<string, Signal> = {};
  for (const [name, { direction, pin }] of Object.entries(controls)) {
    const port = required<string>(io, name);
    if (direction === 'input') inputs[pin] = port;
    else if (!gt.cell.has(pin)) m.assign(port, HIGH, 'This transceiver has no such pin.');
    else {
      const value = gt.out(pin);
      m.assign(port, value.zeroExtend(Math.max(port.width, value.width)).slice(port.width - 1, 0));
    }
  }
  return inputs;
}
