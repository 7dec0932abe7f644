/** What drives the line of a Vivado top: a transceiver, or LVDS pins. The top knows it only through this. */
import { bit, flipped, input, output, type Bundle, type ModuleDefinition } from '../hdl/index.js';
import { LANE } from '../interfaces/lane.js';
import type { Features } from '../options/versions.js';
import type { DifferentialClock } from './clock-pin.js';
import type { Target } from './target.js';

export type Series = '7-series' | 'UltraScale' | 'UltraScale+';

export type Circuit = 'GTXE2' | 'GTHE2' | 'GTPE2' | 'GTHE3' | 'GTHE4' | 'GTYE4' | 'LVDS';

/** The ports of a channel that face the PCS. All but `simulating` and the last two are on its clock. */
export const CORE_SIDE = {
  ...flipped(LANE),
  simulating: input(bit, 'Shortens the waits of start-up; a constant'),
  sync_status: input(bit, 'The PCS is synchronised'),
  locked: output(bit, "The PCS's clock is stable; may be asynchronous"),
  reset_done: output(bit, "Both directions have started; on the PCS's clock, but falls without it"),
};

export interface FrontEndOptions {
  readonly target: Target;
  readonly features: Features;
  /**
   * The vendor's ports for these options and this version, as they are without shared logic and
   * outside native mode. Ask it what the version has, and how wide: `'gtrefclk_bufg' in ports`.
   */
  readonly ports: Bundle;
  /** The top holds the shared logic. Otherwise the example design does. */
  readonly shared: boolean;
  /** The top has the ports of LVDS in native mode. */
  readonly native: boolean;
  readonly referenceMegahertz: number;
  /** Of `independent_clock_bufg`. */
  readonly freeRunningMegahertz: number;
  /** The line may run at 10 or 100 Mb/s. */
  readonly sgmii: boolean;
  /** The receive buffer is in the fabric. */
  readonly fabricBuffer: boolean;
  /** `ports` has the transceiver's control and debug ports. */
  readonly controlPorts: boolean;
  /** Where the transceiver is, such as `X0Y10`, if that is known. */
  readonly site: string | undefined;
}

/**
 * The top joins ports by name, and ignores an ending of `_in` or `_out`: the shared logic's output
 * `gt0_qplloutclk` feeds the channel's `gt0_qplloutclk_in` and the top's `gt0_qplloutclk_out`.
 * `clk125m` and `clk125_out` count as one name. An output that nothing wants stays open, and one
 * that is narrower than the top's is padded with zeros. An input that nothing feeds or takes is an
 * elaboration error, except that a channel's `.optional()` input rests at its `startsAt()` value.
 */
export interface FrontEnd {
  /**
   * Has `CORE_SIDE`, and of `options.ports` the line, the clocks, the resets and the control ports.
   * It may also take `reset`, which is the PCS's, and `signal_detect`; and give `rx_ready`, which
   * qualifies the latter.
   */
  readonly channel: ModuleDefinition;
  /**
   * Takes the reference pins, the user's `reset` and any outputs of the channel; also
   * `independent_clock_bufg` and `simulating` if it needs them. Gives the channel's clocks and
   * resets, and the other outputs that a top with shared logic has.
   */
  readonly sharedLogic: ModuleDefinition;
  /** The channel's input that clocks the PCS and the GMII: `userclk2`, or `clk125m`. */
  readonly clock: string;
  /** The shared logic's output that resets the PCS: `pma_reset`, or `rst_125`. */
  readonly reset: string;
  /** The shared logic's inputs for the reference clock. */
  readonly reference: DifferentialClock;
  /** The microseconds that the bench allows, while `simulating`, from reset to synchronisation. */
  readonly startTime: number;
  /** Those that it allows from the return of a pulled cable to synchronisation. */
  readonly recoveryTime: number;
  /** The I/O standard of the line and the reference, unless their pins are a transceiver's. */
  readonly pairStandard?: string;
  /** What the example design ties control inputs to, by the top's name, where that is not 0. */
  readonly restingInputs?: Readonly<Record<string, number>>;
}

/** What decides among the front ends. */
export interface LineChoice {
  readonly target: Target;
  readonly lvds: boolean;
  /** For a part that has both GTH and GTY transceivers. */
  readonly prefersGty: boolean;
}

/** To add one, list it in front-ends.ts. */
export interface FrontEndKind {
  readonly circuit: Circuit;
  readonly series: Series;
  readonly serves: (choice: LineChoice) => boolean;
  /** Describes the modules, and elaborates nothing. */
  readonly build: (options: FrontEndOptions) => FrontEnd;
}
