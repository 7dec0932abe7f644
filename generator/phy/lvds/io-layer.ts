/** What differs between the families: their clocks, delays and serialisers. */
import type { DelayKind, WordWidth } from '../../blocks/clock-recovery/ports.js';
import type { ModuleBuilder, Signal } from '../../hdl/index.js';

export interface SerialClocks {
  readonly bitClock: Signal;
  readonly wordClock: Signal;
  /** Ends on the word clock, for all the primitives at once. */
  readonly reset: Signal;
}

export interface Sampler extends SerialClocks {
  /** Ends the names of its instances and wires. */
  readonly leg: string;
  readonly line: Signal;
  readonly taps: Signal;
  readonly load: Signal;
}

export interface ClockSource {
  /** From its input buffer. */
  readonly reference: Signal;
  /** It is on global routing already. */
  readonly isGlobal?: boolean;
  readonly megahertz: number;
  readonly reset: Signal;
}

export interface MadeClocks {
  /** By the names of the shared logic's outputs. */
  readonly clocks: Readonly<Record<string, Signal>> & { readonly clk125: Signal };
  /** The clocks are stable, and the delays can be used. */
  readonly ready: Signal;
}

export interface IoLayer {
  readonly width: WordWidth;
  readonly delays: DelayKind;
  readonly wordClock: 'clk208' | 'clk312';
  /** The vendor's circuit turns on the receiver's 100 ohms in HDL, and not in the XDC. */
  readonly terminates: boolean;
  readonly makeClocks: (m: ModuleBuilder, source: ClockSource) => MadeClocks;
  /** A delay and its deserialiser. Bit 0 of the word is the earliest. */
  readonly sample: (m: ModuleBuilder, sampler: Sampler) => Signal;
  /** Sends bit 0 of `word` first. */
  readonly serialize: (m: ModuleBuilder, word: Signal, clocks: SerialClocks) => Signal;
}
