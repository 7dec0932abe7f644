/** What a family's description provides. The example design knows a family only through this. */
import type {
  FamilyData,
  InputBus,
  IoStandards,
  Part,
  Placement,
} from '../../constraints/types.js';
import type { ModuleBuilder, Signal, Value } from '../hdl/index.js';
import type { ClockPin } from './clock-pin.js';
import type { Transceiver } from '../phy/phy.js';

/** A DDR output register. Returns the wire `name`, which must go straight to a pad. */
export type DdrOutput = (
  m: ModuleBuilder,
  name: string,
  clock: Signal,
  halves: { readonly rising: Value; readonly falling: Value },
) => Signal;

export interface ClockInput {
  readonly bus: InputBus;
  readonly pad: Signal;
  readonly nanoseconds: number;
  /** The instance name of a DCM or a delay element, whichever the family uses. */
  readonly dcm: string;
  readonly delay: string;
  /** A free-running clock and a reset, with which to restart a DCM. */
  readonly supervisor: { readonly clk: Signal; readonly reset: Signal };
}

export interface DataInput {
  readonly bus: InputBus;
  readonly pad: Signal;
  /** The names of the delay elements and of their generate loop, if the family uses them. */
  readonly delay: string;
  readonly loop?: string;
}

export interface BufferedClock {
  /** On global routing. */
  readonly clock: Signal;
  /** Present when a DCM makes the clock. */
  readonly locked?: Signal;
}

/** How a family meets the 2 ns setup and zero hold time of TBI and GMII inputs. */
export interface InputTiming {
  clock(m: ModuleBuilder, input: ClockInput): BufferedClock;
  /** From the pad to the input register. */
  data(m: ModuleBuilder, input: DataInput): Signal;
  /** How many nanoseconds after its own window a clock edge takes the data of `bus`. */
  lag?(bus: InputBus): number;
  /** What all the delay elements of a top level share, and the clock pin that it declares. */
  readonly calibration?: {
    readonly reference: ClockPin;
    build(m: ModuleBuilder, reset: Signal): void;
  };
}

export interface IoLogic {
  readonly ddrOutput: DdrOutput;
  readonly inputs: InputTiming;
  /**
   * Captures `data` on both edges of `clock`, and gives both on the rising edge. A family has this
   * when its I/O blocks cannot sample one pad with two clocks.
   */
  readonly ddrInput?: (
    m: ModuleBuilder,
    name: string,
    clock: Signal,
    data: Signal,
    captured: { readonly earlier: Signal; readonly later: Signal },
  ) => void;
}

/** `generic` stands for any tool that reads SDC. */
export type ToolchainName = 'ise' | 'vivado' | 'generic';

export interface Family {
  /** As XCO files and ISE spell it. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly title: string;
  /** Its devices, in lower case. */
  readonly devices: RegExp;
  readonly exampleParts: readonly Part[];
  readonly placements: readonly Placement[];
  readonly ioStandards: IoStandards | undefined;
  readonly toolchain: ToolchainName;
  /** They too get constraints and scripts for the example design. */
  readonly otherToolchains: readonly ToolchainName[];
  /** For `synth_xilinx -family`. */
  readonly yosysFamily: string | undefined;
  readonly lutSize: 4 | 6 | undefined;
  /** With at least one physical interface. `topOf()` says what a given core gets. */
  readonly hasExampleDesign: boolean;
  /** What an example design puts between its pins and the block. */
  readonly io: IoLogic | undefined;
  /** `io` also serves the TBI, so a core with that interface gets a block level. */
  readonly hasTbiPads: boolean;
  /** The vendor's TBI block leads a DCM's reset out and in again, in the versions that do so. */
  readonly hasDcmResetPorts: boolean;
  /** The constraints of the core alone are written beside an example design too. */
  readonly keepsCoreConstraints: boolean;
  /** Those for which there is a wrapper. */
  readonly transceivers: readonly Transceiver[];
  /** The methods of UG155 chapter 6 that its I/O blocks allow, the default first. */
  readonly tbiReceiverMethods: readonly (1 | 2)[];
}

type Description = Pick<Family, 'name' | 'title' | 'devices'> &
  Partial<Omit<Family, 'hasExampleDesign' | 'tbiReceiverMethods'> & FamilyData>;

export function family(description: Description): Family {
  const { io, hasTbiPads = false, transceivers = [] } = description;
  return {
    aliases: [],
    exampleParts: [],
    placements: [],
    ioStandards: undefined,
    toolchain: 'ise',
    otherToolchains: [],
    yosysFamily: undefined,
    lutSize: undefined,
    hasDcmResetPorts: false,
    keepsCoreConstraints: false,
    ...description,
    io,
    hasTbiPads,
    transceivers,
    hasExampleDesign: hasTbiPads || transceivers.length > 0,
    tbiReceiverMethods: !hasTbiPads ? [] : io?.ddrInput === undefined ? [2] : [1, 2],
  };
}
