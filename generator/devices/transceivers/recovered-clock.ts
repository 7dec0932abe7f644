/** The receive path when the elastic buffer is in the fabric (UG155 chapter 8). */
import { constrain, period } from '../../hdl/constraints.js';
import {
  resetBridge,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
} from '../../hdl/index.js';
import type { Lane } from '../family.js';
import { bufferCell } from '../io/buffers.js';
import { mapCharacters, type Characters } from './lane.js';

const BUFR = bufferCell('BUFR', 'CE', 'CLR');

export function constrainRecoveredClock(m: ModuleBuilder, clock: Signal, octets: 1 | 2): Signal {
  constrain(m, 'The clock recovered from the line.', period(clock, 8 * octets));
  return clock;
}

export function regionalClock(m: ModuleBuilder, clock: Signal): Signal {
  const parameters = { BUFR_DIVIDE: 'BYPASS' };
  return m
    .instance(`${clock.name}_buffer`, BUFR, { I: clock, CE: 1, CLR: 0 }, { parameters })
    .out('O', `${clock.name}_bufr`);
}

/** Holds the writing side in reset with its core, and while the transceiver is not `stable`. */
export function recoveredClockReset(
  m: ModuleBuilder,
  lane: Lane,
  rxrecclk: Signal,
  { reset, stable }: { readonly reset: Signal; readonly stable: Signal },
): Signal {
  const request = m.wire(`rxrecreset${lane}_request`, reset.or(stable.not()));
  return resetBridge(m, `rxrecreset${lane}`, rxrecclk, request);
}

export interface BufferedCharacters {
  readonly received: Characters;
  readonly rxclkcorcnt: Signal;
  readonly rxbuferr: Signal;
}

/** `clocks` holds the buffer's clocks and resets. The first of two characters is the low one. */
export function throughFabricBuffer(
  m: ModuleBuilder,
  lane: Lane,
  definition: ModuleDefinition,
  clocks: Readonly<Record<string, Signal>>,
  recovered: Characters,
): BufferedCharacters {
  const buffer = m.instance(`clock_correction${lane}`, definition, clocks);
  return {
    received: mapCharacters((name) =>
      buffer.connect({ [`${name}_rec`]: recovered[name] }).out(`${name}_usr`, `${name}${lane}_usr`),
    ),
    rxclkcorcnt: buffer.out('rxclkcorcnt_usr', `rxclkcorcnt${lane}_usr`),
    rxbuferr: buffer.out('rxbuferr', `rxbuferr${lane}_usr`),
  };
}
