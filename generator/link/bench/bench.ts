/** What the shipped bench must know of a design to drive its pins. Expressions are Verilog. */
import type { BenchClock } from '../../devices/clock-pin.js';
import type { Lane } from '../../interfaces/lane.js';
import { TBI_RX } from '../../interfaces/tbi.js';

/** The part that depends on the physical interface. */
export interface LineBench {
  /** The link partner meets txp and rxp, and not the TBI. */
  readonly serial: boolean;
  /** Each drives the port of its name. */
  readonly clocks: readonly BenchClock[];
  /** What drives an input, by port. Any other port gets a net of its own name. */
  readonly ties: Readonly<Record<string, string>>;
  /** The microseconds allowed from reset to synchronisation, if the design needs longer than most. */
  readonly startTime?: number | undefined;
  /** If given, the bench pulls the cable, and allows these microseconds from its return to synchronisation. */
  readonly recoveryTime?: number | undefined;
  /** On a board: the module that takes the place of stimulus_tb, whose `reset` and `done` it has too. */
  readonly boardStimulus?: {
    readonly module: string;
    readonly parameters: readonly Connection[];
    readonly connections: readonly Connection[];
  };
  /** Rises in the middle of tx_code_group. */
  readonly tbiClock?: string;
  /** The widths of nets that the link partner needs, even where the design has no such port. */
  readonly nets?: Readonly<Record<string, number>>;
  /** Verilog in place of the pads or the transceiver that the design lacks, and the ports that it sets. */
  readonly standIn?: { readonly verilog: string; readonly registers?: readonly string[] };
  /** Outputs too busy to watch for X, which the link partner would take for an invalid code group. */
  readonly unwatched?: readonly string[];
  /** The ports to show in the waveform, where the design has them, without a lane's digit. */
  readonly traced: readonly string[];
}

/** The GMII of one core, as its MAC sees it. */
export interface GmiiBench {
  readonly transmitClock: string;
  readonly receiveClock: string;
  /** High while the core is isolated. */
  readonly isolated: string;
  /** The outputs that float then, and what is true while they do not. */
  readonly floating?: { readonly ports: readonly string[]; readonly driven: string };
}

export interface Bench extends LineBench {
  /** One for each core. */
  readonly lanes: readonly Lane[];
  /** The GMII moves an octet every 1, 10 or 100 clocks. */
  readonly rateAdapted: boolean;
  /** The MDIO address, where it is built in. */
  readonly phyAddress?: number | undefined;
  /** The design's name for a port of a core, of its SGMII adaptation or of its line. */
  readonly portOf: (name: string, lane: Lane) => string;
  readonly gmiiOf: (lane: Lane) => GmiiBench;
}

export const SERIAL_BENCH = {
  serial: true,
  traced: ['txp', 'rxp', 'resetdone', 'txdata', 'txcharisk', 'rxdata', 'rxcharisk'],
} satisfies Partial<LineBench>;

export const TBI_BENCH = {
  serial: false,
  nets: { rx_code_group: 10 },
  traced: ['tx_code_group', 'rx_code_group', ...Object.keys(TBI_RX)],
} satisfies Partial<LineBench>;

export type Connection = readonly [port: string, expression: string];

/** The connections of an instance in the bench. */
export const listOf = (connections: readonly Connection[]): string =>
  connections.map(([port, expression]) => `      .${port}(${expression})`).join(',\n');
