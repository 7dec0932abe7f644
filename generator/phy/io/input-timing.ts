/** The three ways in which families sample TBI and GMII inputs (UG155 chapters 5, 6 and 12). */
import type { DelayTaps, InputBus, PhaseShifts } from '../../../constraints/types.js';
import type { ClockPin } from '../../devices/clock-pin.js';
import { adjustable, constrain, inputWindow } from '../../hdl/constraints.js';
import { bit, cell, input, output, type ModuleBuilder, type Signal } from '../../hdl/index.js';
import { GIGABIT, nanosecondsOf } from '../../options/line-rate.js';
import { clockPad, clockPin, globalClock, globalClockPad, inputBuffer, perBit } from './buffers.js';
import { deskewingDcm, type Dcm } from './dcm.js';
import type { DelayElement } from './delay.js';
import { lockMonitor } from './lock-monitor.js';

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

interface DataInput {
  readonly bus: InputBus;
  readonly pad: Signal;
  /** The names of the delay elements and of their generate loop, if the family uses them. */
  readonly delay: string;
  readonly loop?: string;
}

/** How a family meets the 2 ns setup and zero hold time of TBI and GMII inputs. */
export interface InputTiming {
  /** Returns the clock on global routing, and its lock if a DCM makes it. */
  clock(m: ModuleBuilder, input: ClockInput): { readonly clock: Signal; readonly locked?: Signal };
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

/** UG155 tables 12-1 and 12-2, in nanoseconds. */
const WINDOW = { setup: 2, hold: 0 };
/** From one code group or octet to the next. */
const WINDOW_PITCH = nanosecondsOf(GIGABIT.clockMhz);

interface SampledPads {
  readonly bus: InputBus;
  readonly clock: Signal;
  readonly pads: readonly Signal[];
  readonly bothEdges?: boolean;
}

/** Makes the timing run check setup and hold at pins of the top level. */
export function constrainSampling(
  m: ModuleBuilder,
  timing: InputTiming,
  { bus, clock, pads, bothEdges = false }: SampledPads,
): void {
  const lag = timing.lag?.(bus) ?? 0;
  const edges = bothEdges ? (['rising', 'falling'] as const) : (['rising'] as const);
  const late = lag === 0 ? '' : ` The delayed clock takes the window ${lag} ns after its own.`;
  constrain(
    m,
    `${bus.toUpperCase()} inputs: ${WINDOW.setup} ns of setup to ${clock.name}, and no hold.${late}`,
    inputWindow(clock, { ...WINDOW, edges, lag }, ...pads),
  );
}

/** The fixed delay that the tools put in each input block is enough. */
export const directInputs: InputTiming = {
  clock: (m, { pad }) => ({ clock: globalClockPad(m, pad) }),
  data: (m, { pad }) => inputBuffer(m, pad),
};

const CLKIN_STOPPED = 1;

/** A DCM moves the clock edge into the data window. */
export function phaseShiftedInputs(kind: Dcm, shifts: PhaseShifts): InputTiming {
  return {
    ...directInputs,
    clock(m, { bus, pad, nanoseconds, dcm: name, supervisor }) {
      const restart = m.wire(`${name}_reset`, bit);
      const phase = { CLKOUT_PHASE_SHIFT: 'FIXED', PHASE_SHIFT: shifts[bus], DESKEW_ADJUST: '0' };
      const { dcm, clock } = deskewingDcm(m, name, kind, {
        doc: `Moves ${pad.name} into the window in which its data is valid.`,
        input: clockPad(m, pad),
        nanoseconds,
        reset: restart,
        clk0: `${pad.name}_shifted`,
        buffered: `${pad.name}_bufg`,
        parameters: phase,
      });
      const status = dcm.out('STATUS', `${name}_status`);
      const locked = m.wire(
        `${name}_running`,
        dcm.out('LOCKED', `${name}_locked`).and(status.bit(CLKIN_STOPPED).not()),
        'LOCKED can stay high when the input clock stops.',
      );
      m.unused(status.name, 'Not about the input clock.', status.slice(7, 2), status.bit(0));
      m.instance(`${name}_monitor`, lockMonitor, { ...supervisor, locked, restart });
      constrain(
        m,
        `Setup and hold to ${pad.name}: tune PHASE_SHIFT for your pin-out.`,
        adjustable(dcm.untyped, ...Object.keys(phase)),
      );
      return { clock, locked };
    },
  };
}

export const IDELAYCTRL = cell(
  'IDELAYCTRL',
  { REFCLK: input(), RST: input(), RDY: output() },
  { clocked: { REFCLK: [] }, asynchronous: ['RST', 'RDY'] },
);

const DELAY_REFERENCE = { name: 'refclk', megahertz: 200 };

function calibrateDelays(m: ModuleBuilder, reset: Signal): void {
  const clk = globalClockPad(m, clockPin(m, DELAY_REFERENCE, 'Reference of the input delays'));
  const restart = m.wire('idelayctrl_reset', bit);
  const doc = 'Calibrates the delay taps. It has no LOC, so that ISE copies it to each region.';
  const locked = m
    .instance('idelayctrl_i', IDELAYCTRL, { REFCLK: clk, RST: restart }, { doc })
    .out('RDY', 'idelayctrl_ready');
  m.instance('idelayctrl_monitor', lockMonitor, { clk, reset, locked, restart });
}

/** Calibrated delay lines on the clock and on each data bit. */
export function delayedInputs(delay: DelayElement, taps: DelayTaps): InputTiming {
  return {
    clock(m, { bus, pad, delay: name }) {
      const delayed = delay(m, name, {
        pad,
        source: clockPad(m, pad),
        taps: taps[bus].clock,
        pattern: 'CLOCK',
      });
      return { clock: globalClock(m, `${pad.name}_bufg`, delayed) };
    },
    data: (m, { bus, pad, delay: name, loop }) =>
      delay(m, name, {
        pad,
        source: inputBuffer(m, pad),
        taps: taps[bus].data,
        pattern: 'DATA',
        ...perBit(pad, loop),
      }),
    // Delayed data waits for its own edge. A delayed clock adds its taps to the delay of global
    // routing, and so meets the next window.
    lag: (bus) => (taps[bus].clock > taps[bus].data ? WINDOW_PITCH : 0),
    calibration: { reference: DELAY_REFERENCE, build: calibrateDelays },
  };
}
