import { asPair } from '../io/buffers.js';
import type { DifferentialClock } from '../../devices/clock-pin.js';

/** The reference pins of LVDS, whose names give their rate. */
export const lvdsReferencePins = (megahertz: number): DifferentialClock =>
  asPair({ name: `refclk${String(megahertz).replace('.', '_')}`, megahertz });
