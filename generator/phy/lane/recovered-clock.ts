/** The receive path when the elastic buffer is in the fabric (UG155 chapter 8). */
import {
  fabricRxBuffer,
  type FabricRxBufferOptions,
} from '../../blocks/elastic-buffers/fabric-rx-buffer.js';
import { constrain, period } from '../../hdl/constraints.js';
import { input, resetBridge, type ModuleBuilder, type Signal } from '../../hdl/index.js';
import { RX_CHARACTER } from '../../interfaces/lane.js';
import { bufferCell } from '../io/buffers.js';
import type { Lane } from '../phy.js';
import type { Characters } from './pins.js';

const BUFR = bufferCell('BUFR', { CE: input(), CLR: input() });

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

/** `reset` is synchronous to `rxrecclk`, and `rxreset` to `rxusrclk2`. */
type BufferClocks = Readonly<Record<'rxrecclk' | 'reset' | 'rxusrclk2' | 'rxreset', Signal>>;

/** The first of two characters is the low one. */
export function throughFabricBuffer(
  m: ModuleBuilder,
  lane: Lane,
  options: FabricRxBufferOptions,
  { reset, ...clocks }: BufferClocks,
  recovered: Characters,
): BufferedCharacters {
  const buffer = m.instance(`clock_correction${lane}`, fabricRxBuffer(options), clocks);
  buffer.connect(options.writeReset === 'reset' ? { reset } : { rxrecreset: reset });
  buffer.end(RX_CHARACTER, (name) => `${name}_rec`).connect(recovered);
  return {
    received: buffer
      .end(RX_CHARACTER, (name) => `${name}_usr`)
      .outs((name) => `${name}${lane}_usr`),
    rxclkcorcnt: buffer.out('rxclkcorcnt_usr', `rxclkcorcnt${lane}_usr`),
    rxbuferr: buffer.out('rxbuferr', `rxbuferr${lane}_usr`),
  };
}
