/** The facts about a device family. */
import type {
  DelayTaps,
  FamilyData,
  IoStandards,
  Part,
  PhaseShifts,
  Placement,
} from '../../constraints/types.js';
import type { Transceiver } from './transceivers.js';

/** The generations of devices that Vivado knows. */
export type Series = '7-series' | 'UltraScale' | 'UltraScale+';

/** `generic` stands for any tool that reads SDC. */
export type ToolchainName = 'ise' | 'vivado' | 'generic';

/** The primitives of a family's I/O blocks. */
export interface IoBlocks {
  readonly ddrOutput: 'FDDRRSE' | 'ODDR2' | 'ODDR' | 'ODDRE1';
  /** One pad cannot be sampled with two clocks, so an IDDR takes it on both edges of one. */
  readonly hasIddr?: true;
  /** What moves a clock edge into the data window of TBI and GMII inputs. Absent if nothing needs to. */
  readonly inputAlignment?:
    | { readonly dcm: 'DCM' | 'DCM_SP'; readonly shifts: PhaseShifts }
    | { readonly delay: 'IDELAY' | 'IODELAY'; readonly taps: DelayTaps };
}

export interface Family {
  /** As XCO files and ISE spell it. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly title: string;
  /** Its devices, in lower case. */
  readonly devices: RegExp;
  /** Undefined for a family that Vivado does not have. */
  readonly series: Series | undefined;
  readonly exampleParts: readonly Part[];
  readonly placements: readonly Placement[];
  readonly ioStandards: IoStandards | undefined;
  readonly toolchain: ToolchainName;
  /** Further toolchains that get constraints and scripts for the example design. */
  readonly otherToolchains: readonly ToolchainName[];
  /** For `synth_xilinx -family`. */
  readonly yosysFamily: string | undefined;
  readonly lutSize: 4 | 6 | undefined;
  /** ISE's versions get a block level and an example design, with at least one physical interface. */
  readonly hasExampleDesign: boolean;
  readonly io: IoBlocks | undefined;
  /** A core with the TBI gets a block level. */
  readonly hasTbiPads: boolean;
  /** The vendor's TBI block leads a DCM's reset out and in again, in the versions that do so. */
  readonly hasDcmResetPorts: boolean;
  /** The constraints of the core alone are written beside an example design too. */
  readonly keepsCoreConstraints: boolean;
  /** The transceivers for which ISE's versions get a block level. */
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
    series: undefined,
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
    tbiReceiverMethods: !hasTbiPads ? [] : io?.hasIddr === true ? [1, 2] : [2],
  };
}

/** UltraScale or UltraScale+. */
export const isUltraScale = ({ series }: Family): boolean =>
  series === 'UltraScale' || series === 'UltraScale+';
