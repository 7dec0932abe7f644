/** The transceivers for which ISE's versions of the core get a block level. */
import type { TransceiverKind } from './parts.js';

export interface Transceiver {
  /** As the vendor's guides call it. Families reuse these names, so nothing is looked up by one. */
  readonly name: string;
  readonly kind: Exclude<TransceiverKind, 'GT10'>;
  /** Tells by its name, in lower case, whether a device that the table of parts lacks has it. */
  readonly devices: RegExp;
  readonly exampleDevice: string;
  /** It comes two to a tile. */
  readonly paired?: true;
  /** It can add and check the frame check sequence. */
  readonly hasCrc?: true;
}

// prettier-ignore
export const TRANSCEIVERS = {
  MGT: { name: 'MGT', kind: 'MGT', devices: /2vp\d+$/, exampleDevice: 'xc2vp7', hasCrc: true },
  // The FX12 is the one FX device without transceivers.
  GT11: { name: 'GT11', kind: 'GT11', devices: /4vfx(?!12$)\d+$/, exampleDevice: 'xc4vfx60', paired: true },
  GTP_DUAL: { name: 'GTP', kind: 'GTP_DUAL', devices: /5v[ls]x\d+t$/, exampleDevice: 'xc5vlx50t', paired: true },
  GTX_DUAL: { name: 'GTX', kind: 'GTX_DUAL', devices: /5v[ft]x\d+t$/, exampleDevice: 'xc5vfx70t', paired: true },
  GTPA1: { name: 'GTPA1', kind: 'GTPA1', devices: /6slx\d+t$/, exampleDevice: 'xc6slx45t', paired: true },
  GTXE1: { name: 'GTXE1', kind: 'GTXE1', devices: /6v[lsch]x\d+tl?$/, exampleDevice: 'xc6vlx240t' },
  GTPE2: { name: 'GTP', kind: 'GTPE2', devices: /7(a\d|z01[25])/, exampleDevice: 'xc7a200t' },
  GTXE2: { name: 'GTX', kind: 'GTXE2', devices: /7(k\d|v\d|vx485|z0[34]|z1)/, exampleDevice: 'xc7k325t' },
  GTHE2: { name: 'GTH', kind: 'GTHE2', devices: /7v[xh]\d/, exampleDevice: 'xc7vx690t' },
} as const satisfies Record<string, Transceiver>;
