/** The options and ports of the LVDS lane, which each family connects to its I/O primitives. */
import { bit, bits, flipped, input, output, timedBy } from '../../hdl/index.js';
import { LANE } from '../../interfaces/lane.js';

/** Bits in a word of the serialisers: 6 at 208.33 MHz, or 4 at 312.5 MHz. */
export type WordWidth = 4 | 6;

/** 32 taps of 75 to 78 ps, or 512 taps of 2.1 to 15 ps, whose size the receiver measures. */
export type DelayKind = 'calibrated' | 'uncalibrated';

/** The loop is tuned and measured for 6 bits with calibrated delays, and 4 with uncalibrated ones. */
export interface LvdsLaneOptions {
  readonly width: WordWidth;
  readonly delays: DelayKind;
  /** Code groups in the elastic buffer. SGMII at 10 Mb/s needs 128. */
  readonly bufferDepth: 32 | 128;
}

export const lvdsBufferDepth = (sgmii: boolean): LvdsLaneOptions['bufferDepth'] =>
  sgmii ? 128 : 32;

export const TAP_BITS = { calibrated: 5, uncalibrated: 9 } as const;

/** The most word clocks from a word's last sample to its showing on the deserialiser's outputs. */
export const LONGEST_DESERIALIZER_LATENCY = 6;

/** Both deserialisers must have the same latency and the same word boundary. */
export const samplePorts = (width: WordWidth) =>
  ({
    samples_a: input(bits(width), 'The line through delay a; bit 0 is the earliest'),
    samples_b: input(bits(width), 'The line through delay b, in the same polarity'),
  }) as const;

export const delayPorts = (delays: DelayKind) =>
  ({
    delay_a: output(bits(TAP_BITS[delays]), 'In taps; steady from a clock before delay_load'),
    delay_b: output(bits(TAP_BITS[delays])),
    delay_load: output(bit, 'Loads both delays, on one clock in eight'),
  }) as const;

export const lvdsLanePorts = ({ width, delays }: LvdsLaneOptions) =>
  ({
    clk: input(bit, "The PCS's 125 MHz clock"),
    word_clk: input(bit, `1250 MHz / ${width}, from the same source as clk, in any phase`),
    reset: input(bit.asynchronous(), 'Hold it until the clocks, delays and serialisers are ready'),
    ...timedBy(flipped(LANE), 'clk'),
    ...timedBy(
      {
        ...samplePorts(width),
        ...delayPorts(delays),
        tx_word: output(bits(width), 'To the serialiser; bit 0 is sent first'),
      },
      'word_clk',
    ),
  }) as const;

export type LvdsLanePorts = ReturnType<typeof lvdsLanePorts>;
