import { hasLowerSpeeds } from '../options/line-rate.js';
import type { PcsOptions } from '../options/pcs-options.js';
import { levelsOf } from '../blocks/elastic-buffers/rx-elastic-buffer.js';
import { physicalOf } from './physical/index.js';

/** Clocks in which two clocks 200 ppm apart drift by one. */
const CLOCKS_PER_SLIP = 5000;
/** Clocks for the preamble at 10 Mb/s, and for a slip that comes just too late to be corrected. */
const OVERHEAD = 1000;
/** The shortest legal gap holds two /I2/ that can be dropped. */
const LARGEST_SUSTAINED = 4 * CLOCKS_PER_SLIP;

export interface FrameLimit {
  readonly megabitsPerSecond: number;
  /** Octets in one frame that follows a long gap. */
  readonly single: number;
  /** Octets in each of many frames at the shortest gap. */
  readonly sustained: number;
}

export interface CoreFigures {
  /** Clocks from the GMII to the physical interface. */
  readonly transmitLatency: number;
  /**
   * Clocks from the physical interface to the GMII. With the TBI, this holds for the buffer's level
   * after reset, and is one less at some clock phases.
   */
  readonly receiveLatency: number;
  /** At 200 ppm. Undefined when the elastic buffer is outside the core. */
  readonly largestFrames: readonly FrameLimit[] | undefined;
}

/** The largest frames that our elastic buffer of `depth` code groups carries at 200 ppm. */
export function largestFramesOf(depth: number, options: PcsOptions): FrameLimit[] {
  const { nominal, highest } = levelsOf(depth);
  const clocks = 2 * Math.min(nominal - 1, highest - nominal - 1) * CLOCKS_PER_SLIP - OVERHEAD;
  return (hasLowerSpeeds(options) ? [1, 10, 100] : [1]).map((clocksPerOctet) => {
    const megabitsPerSecond = options.lineRate.megabitsPerSecond / clocksPerOctet;
    const single = clocks / clocksPerOctet;
    return { megabitsPerSecond, single, sustained: Math.min(single, LARGEST_SUSTAINED) };
  });
}

export function coreFigures(options: PcsOptions): CoreFigures {
  const { latency, bufferDepth } = physicalOf(options);
  const depth = bufferDepth(options);
  return {
    transmitLatency: latency.transmit,
    receiveLatency: latency.receive + (depth === undefined ? 0 : levelsOf(depth).delay),
    largestFrames: depth === undefined ? undefined : largestFramesOf(depth, options),
  };
}
