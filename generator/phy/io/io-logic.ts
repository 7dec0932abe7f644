/** The logic for the I/O blocks that a family's description names. */
import type { Family, IoBlocks } from '../../devices/family.js';
import { DCM, DCM_SP } from './dcm.js';
import { DDR_OUTPUTS, type DdrOutput } from './ddr.js';
import { idelay, iodelay } from './delay.js';
import {
  delayedInputs,
  directInputs,
  phaseShiftedInputs,
  type InputTiming,
} from './input-timing.js';

export interface IoLogic {
  readonly ddrOutput: DdrOutput;
  readonly hasIddr: boolean;
  readonly inputs: InputTiming;
}

function inputTimingOf({ inputAlignment: alignment }: IoBlocks): InputTiming {
  if (alignment === undefined) return directInputs;
  return 'dcm' in alignment
    ? phaseShiftedInputs({ DCM, DCM_SP }[alignment.dcm], alignment.shifts)
    : delayedInputs({ IDELAY: idelay, IODELAY: iodelay }[alignment.delay], alignment.taps);
}

export function ioLogicOf({ io, name }: Family): IoLogic {
  if (io === undefined) throw new RangeError(`the I/O blocks of ${name} are not described`);
  return {
    ddrOutput: DDR_OUTPUTS[io.ddrOutput],
    hasIddr: io.hasIddr === true,
    inputs: inputTimingOf(io),
  };
}
