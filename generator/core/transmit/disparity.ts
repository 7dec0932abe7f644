import {
  allOf,
  anyOf,
  bit,
  CLOCKED,
  flag,
  flipped,
  input,
  LOW,
  module,
  mux,
  output,
  plain,
  when,
  type ModuleDefinition,
} from '../../hdl/index.js';
import { D16_2, D5_6, K28_5 } from '../../line-code/code-groups.js';
import { UNENCODED } from '../../line-code/encoder.js';
import { fourBitFlips, sixBitFlips } from '../../line-code/sub-blocks.js';
import { TX_CODE_GROUP } from './ports.js';

export interface DisparityOptions {
  /** The core loops back inside itself, and must keep its frames off the line meanwhile. */
  readonly loopsBack: boolean;
}

const portsOf = ({ loopsBack }: DisparityOptions) =>
  ({
    ...CLOCKED,
    ...flipped(TX_CODE_GROUP),
    loopback: loopsBack && input(bit, 'Put only idles on the line'),
    ...plain(flipped(UNENCODED)),
    line_disparity: output(flag, 'Before this code group; 1 is positive'),
  }) as const;

/** The disparity is tracked before the encoder, because it decides between /I1/ and /I2/. */
export function txDisparity(
  options: DisparityOptions,
): ModuleDefinition<ReturnType<typeof portsOf>> {
  return module(
    'tx_disparity',
    'Tracks the running disparity on the line, and chooses /I1/ or /I2/ to leave it negative.',
    portsOf(options),
    (m, io) => {
      const clk = m.clocked(io);
      const { tx_octet, tx_special, tx_idle, tx_even, loopback = LOW } = io;
      const { line_octet, line_special, line_disparity } = io;

      const flips = sixBitFlips(m, line_octet, line_special).xor(fourBitFlips(m, line_octet));
      clk.always(
        'When the second code group of an /I/ is chosen, line_disparity still holds the disparity before its comma.',
        line_disparity.set(line_disparity.xor(flips)),
        when(allOf(loopback, tx_even), line_octet.set(K28_5), line_special.set(1))
          .elseWhen(
            allOf(anyOf(loopback, tx_idle), tx_even.not()),
            line_octet.set(mux(line_disparity, D5_6, D16_2)),
            line_special.set(0),
          )
          .otherwise(line_octet.set(tx_octet), line_special.set(tx_special)),
      );
    },
  );
}
