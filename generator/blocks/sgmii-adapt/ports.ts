/** The bundles that the adaptation module shares with the modules inside it. */
import {
  bit,
  flipped,
  input,
  output,
  reshaped,
  suffixed,
  timedBy,
  type Bundle,
} from '../../hdl/index.js';
import { GMII_RX, GMII_TX } from '../../interfaces/gmii.js';

export const CLOCKING = { reset: input(), clk125m: input() };

export const SPEED = {
  speed_is_10_100: input(bit.asynchronous(), 'High at 10 and 100 Mb/s.'),
  speed_is_100: input(bit.asynchronous(), 'High at 100 Mb/s.'),
};

export const CLIENT_CLOCK = timedBy(
  {
    sgmii_clk_r: output(
      bit,
      "The client clock while the core's clock is high, for a DDR output register.",
    ),
    sgmii_clk_f: output(bit, "The client clock while the core's clock is low."),
    sgmii_clk_en: output(bit, 'High for one cycle of each octet.'),
  },
  'clk125m',
);

/** One direction of a GMII on clk125m, with the comment `doc` on its data port. */
const half = <Members extends Bundle>(gmii: Members, doc: string): Members =>
  reshaped(timedBy(gmii, 'clk125m'), (shape) => (shape.type.width > 1 ? shape.doc(doc) : shape));

export const FROM_CLIENT = suffixed(half(GMII_TX, 'From the client.'), '_in');
export const TO_CORE = suffixed(half(flipped(GMII_TX), 'To the core.'), '_out');
export const FROM_CORE = suffixed(half(flipped(GMII_RX), 'From the core.'), '_in');
export const TO_CLIENT = suffixed(half(GMII_RX, 'To the client.'), '_out');

/** The same outputs as registers that reset clears. */
export const cleared = <Members extends Bundle>(outputs: Members): Members =>
  reshaped(outputs, (shape) => shape.resetTo(0));
