/** What the tops, the bench and the data sheet know of a physical interface. */
import type { CorePorts } from '../../core/index.js';
import type { ClockPin } from '../../devices/clock-pin.js';
import type { BufferedClock } from '../../devices/family.js';
import type { Target } from '../../devices/target.js';
import type { Lane, VendorBlock } from '../../phy/phy.js';
import type { InstanceBuilder, ModuleBuilder, ModuleDefinition, Signal } from '../../hdl/index.js';
import type { Configuration } from '../../options/configuration.js';
import type { LineBench } from '../../link/bench/bench.js';
import type { Channel } from '../block/channel.js';
import type { ExportedPorts } from '../exported-ports.js';
import type { Top } from '../top.js';

/** What stands between the cores and the line on one target: pads, or a transceiver's wrapper. */
export interface PhysicalLayer {
  /** Follows "The core with". */
  readonly title: string;
  /** One for each core. */
  readonly lanes: readonly Lane[];
  readonly folders: Top['folders'];
  /** Puts the cores and the layer in the block level. */
  build(m: ModuleBuilder, ports: ExportedPorts, core: ModuleDefinition<CorePorts>): Channel[];
  /** For ports that only some versions have, so that the others keep their places. */
  readonly addLastPorts?: ((m: ModuleBuilder) => void) | undefined;

  /** The block's port that resets the layer and its clocks, if that is not the core's reset. */
  readonly resetPort?: string | undefined;
  readonly vendorBlock?: VendorBlock | undefined;
  /** Those of the block level that shorten a simulation, with their comments. */
  readonly parameters?: Readonly<Record<string, string>> | undefined;
  /** The path, within the block level, of a wire that does so when the bench forces it. */
  readonly simulatingWire?: string | undefined;
  /** The clock pins that a board must serve. Absent if no board has the layer. */
  readonly boardClocks?: { readonly reference: ClockPin; readonly freeClock: ClockPin | undefined };
  /** Gives the block its clocks and its line in the example design. Returns the cores' clock. */
  connectPins(
    m: ModuleBuilder,
    ports: ExportedPorts,
    block: InstanceBuilder,
    reset: Signal,
  ): BufferedClock;
  /** It takes inputs through the family's `InputTiming`. */
  readonly samplesInputs: boolean;
  /** Pins of the example design that take no I/O standard. */
  readonly dedicatedPins: readonly string[];
  /** Those that take the family's standard for a reference clock. */
  readonly referencePins: readonly string[];
  readonly bench: LineBench;
}

export interface PhysicalDescription {
  /** Undefined if the target has no pads or wrapper for it. */
  layerOn(configuration: Configuration, target: Target): PhysicalLayer | undefined;
  /** For a core with no layer under it. */
  readonly coreBench: LineBench;
  /** In Markdown. */
  readonly dataSheet: {
    /** What the block level adds to the core. */
    readonly layer: string;
    /** The ports at which the latency is measured, and what the figures leave out. */
    readonly transmitPorts: string;
    readonly receivePorts: string;
    readonly latencyNote: string;
  };
}
