/** The transceiver's control and debug ports. Each goes straight to a pin of the channel. */
import {
  membersOf,
  required,
  type Bundle,
  type ModuleBuilder,
  type Signals,
  type Value,
} from '../../hdl/index.js';
import type { LanePins } from '../lane/pins.js';

/** v13 has only the DRP, under names such as drpaddr_in. */
const CONTROL_PORT = /^gt_(\w+)$|^(drp[a-z]+)_(?:in|out)$/;

const OTHER_NAMES: Readonly<Record<string, string>> = {
  rxdisperr: 'RXCTRL1',
  rxnotintable: 'RXCTRL3',
};

/** Undefined for any other port. */
export function pinOfControlPort(port: string): string | undefined {
  const [, newer, older] = CONTROL_PORT.exec(port) ?? [];
  const name = newer ?? older;
  return name === undefined ? undefined : (OTHER_NAMES[name] ?? name.toUpperCase());
}

/** Drives the outputs among `ports`, and gives the inputs by their pins. */
export function wireControlPorts(
  m: ModuleBuilder,
  gt: LanePins,
  ports: Bundle,
  io: Signals<Bundle>,
): Record<string, Value> {
  const inputs: Record<string, Value> = {};
  for (const [name, { direction }] of membersOf(ports)) {
    const pin = pinOfControlPort(name);
    if (pin === undefined) continue;
    const port = required<string>(io, name);
    if (direction === 'input') inputs[pin] = port;
    else
      m.assign(
        port,
        gt
          .out(pin)
          .zeroExtend(Math.max(port.width, gt.out(pin).width))
          .slice(port.width - 1, 0),
      );
  }
  return inputs;
}
