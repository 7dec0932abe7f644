/** What a transceiver's folder provides. The tops and the bench know it only through this. */
import type { Placement } from '../../constraints/types.js';
import type {
  Bundle,
  InstanceBuilder,
  ModuleBuilder,
  ModuleDefinition,
  Signal,
} from '../hdl/index.js';
import type { Features } from '../options/versions.js';
import type { BenchClock, ClockPin, DifferentialClock } from '../devices/clock-pin.js';
import type { BufferedClock } from '../devices/family.js';
import type { TransceiverKind } from '../devices/parts.js';

/** The digit that ends the names of a core's ports where transceivers come in pairs. */
export type Lane = '' | '0' | '1';

export interface WrapperOptions {
  /** The transceivers that have a core. */
  readonly lanes: readonly Lane[];
  /** The receive buffer is in the fabric. */
  readonly fabricBuffer: boolean;
  readonly crc: boolean;
  readonly placement: Placement | undefined;
  readonly features: Features;
}

export interface Wrapper<Exported extends Bundle = Bundle> {
  /**
   * A module with `declareSerial()` for each transceiver, `declareLane()` for each core, and
   * `clocks_stable` for the cores' dcm_locked, or one for each lane. A lane may also take its core's `reset` and
   * `signal_detect`, and give `rx_ready`, which qualifies the latter. It may take
   * `sync_status`, which is high while its core is synchronised.
   */
  readonly definition: ModuleDefinition;
  /**
   * All its other ports, which become ports of the block level. The cores run on `userclk2`, and
   * on `userclk` if there is one.
   */
  readonly exported: Exported;
  /**
   * Its parameters that shorten a simulation, with their comments. The block level and the example
   * design have them too, and the bench sets them.
   */
  readonly parameters?: Readonly<Record<string, string>>;
  /** For a version without such a parameter: the wire of the wrapper that the bench forces high. */
  readonly simulatingWire?: string | undefined;
}

/** What makes a block level and its example design like those of the vendor's v11. */
export interface VendorBlock {
  /** The ports of both, in order. It may name more than a configuration has. */
  readonly order: readonly string[];
  /** The exported reset, without a lane's digit. The example design gives it its core's. */
  readonly reset: string;
}

export interface Transceiver<Exported extends Bundle = Bundle> {
  /** As the vendor's guides call it. Families reuse these names, so nothing is looked up by one. */
  readonly name: string;
  /** What the table of parts calls it. */
  readonly kind: TransceiverKind;
  /** For devices that the table lacks: those of the family that have it, in lower case. */
  readonly devices: RegExp;
  readonly exampleDevice: string;
  /** Comes two to a tile. */
  readonly paired: boolean;
  readonly hasCrc: boolean;
  /** The exported port that resets it and its clocks, if it does not share its core's reset. */
  readonly resetPort?: keyof NoInfer<Exported> & string;
  /** In place of `resetPort`. */
  readonly vendorBlock?: VendorBlock;
  /** A pin whose clock `clocking` gets on global routing. A board makes it a pair. */
  readonly freeClock?: ClockPin;
  /** The pins of the example design that take its reference clock. */
  readonly reference: DifferentialClock;
  /** The other clock pins that `clocking` declares. */
  readonly otherClocks?: readonly BenchClock[];
  /** The microseconds that the bench allows from reset to synchronisation, if it needs longer than most. */
  readonly startTime?: number;
  /** If given, the bench pulls the cable, and allows these from its return to synchronisation. */
  readonly recoveryTime?: number;
  readonly wrapper: (options: WrapperOptions) => Wrapper<Exported>;
  /** Adds the clock pins and clock management to the top level, and connects them to `block`. */
  readonly clocking: (
    m: ModuleBuilder,
    block: InstanceBuilder<NoInfer<Exported>>,
    reset: Signal,
    freeClock: Signal | undefined,
  ) => BufferedClock;
}

/** Has TypeScript check `clocking` against what the wrapper exports. */
export function transceiver<Exported extends Bundle>(
  description: Transceiver<Exported>,
): Transceiver {
  return description as unknown as Transceiver;
}
