/** What pcsgen writes for one vendor's tools. */
import type { Target } from '../../devices/target.js';
import type { BusStyle } from '../../emit/constraints/bus-format.js';
import type { Configuration } from '../../options/configuration.js';
import { nanosecondsOf } from '../../options/line-rate.js';
import type { Project } from '../design.js';

/** Texts by their path in the output folder. */
export type Files = ReadonlyMap<string, string>;

/** The options of a tool in a FuseSoC core. One that is not known is undefined. */
export interface FusesocTool {
  readonly name: string;
  readonly options: Readonly<Record<string, string | undefined>>;
}

export interface NetlistDialect {
  /** As its own synthesis names a flip-flop, so that constraints fit source and netlist. */
  flipFlopName(register: string, bit: number | undefined): string;
  /** Which of the two kinds of EDIF it reads. */
  readonly forVivado: boolean;
}

export interface Toolchain {
  /** The extension of its constraint files. */
  readonly format: 'ucf' | 'xdc' | 'sdc';
  /** For a design that is the core alone. They name nothing inside it. */
  coreConstraints(project: Project): Files;
  /** Absent if it cannot build an example design. */
  readonly example?: {
    constraints(project: Project): Files;
    /** They take the example design from source to a bitstream. */
    scripts(project: Project): Files;
    /** The EDIF of the core that the scripts read, and how it spells a bus. */
    netlist(configuration: Configuration): { readonly path: string; readonly style: BusStyle };
  };
  /**
   * For a top with primitives in it that users instantiate, as they would the vendor's IP. Absent
   * if the tools cannot apply a file to each instance of a module.
   */
  readonly scoped?: {
    constraints(project: Project): Files;
    /** They add the top and its `constraints` to the user's project. */
    scripts(project: Project, constraints: Files): Files;
  };
  /** Absent if pcsgen writes no netlist for it. */
  readonly netlist?: NetlistDialect;
  readonly fusesoc: {
    readonly fileType: string;
    readonly tool?: (target: Target) => FusesocTool;
  };
}

/**
 * One cycle of the fastest clock, in nanoseconds. Within it, the bits of a Gray code cannot
 * overtake each other, and a word of memory arrives before the pointer that announces it.
 */
export const crossingLimitOf = ({ lineRate }: Configuration): number =>
  nanosecondsOf(lineRate.clockMhz);
