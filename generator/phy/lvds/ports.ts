/** The clocks that an LVDS lane takes from its shared logic, under the vendor's names. */
import { bit, input, type Member } from '../../hdl/index.js';
import { GIGABIT } from '../../options/line-rate.js';
import type { PhyOptions } from '../phy.js';
import type { IoLayer } from './io-layer.js';

/** Both of its edges move a bit. The pins are rated for no faster line. */
export const BIT_CLOCK_MHZ = GIGABIT.megabaud / 2;

export const CLOCK_RATES = {
  clk125: GIGABIT.clockMhz,
  clk625: BIT_CLOCK_MHZ,
  clk312: BIT_CLOCK_MHZ / 2,
  clk208: BIT_CLOCK_MHZ / 3,
  clk104: BIT_CLOCK_MHZ / 6,
};

const clock = (name: keyof typeof CLOCK_RATES, use: string): Member<'input'> =>
  input(bit, `${Number(CLOCK_RATES[name].toFixed(2))} MHz, ${use}`);

export const supplyOf = ({ wordClock }: IoLayer, { features }: PhyOptions) =>
  ({
    clk125: clock('clk125', 'for the PCS and the GMII'),
    clk625: clock('clk625', 'the bit clock of the serialisers'),
    clk208: wordClock === 'clk208' && clock('clk208', 'their word clock'),
    clk104: wordClock === 'clk208' && clock('clk104', "which only the vendor's circuit needs"),
    clk312: wordClock === 'clk312' && clock('clk312', 'their word clock'),
    mmcm_locked: input(bit.asynchronous(), 'The clocks are stable'),
    idelay_rdy:
      wordClock === 'clk312' &&
      features.delayReadyPort &&
      input(bit.asynchronous(), 'The input delays are ready'),
  }) as const;

export type Supply = ReturnType<typeof supplyOf>;
