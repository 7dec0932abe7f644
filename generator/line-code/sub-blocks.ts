/** How an octet to be sent splits into 8B/10B sub-blocks, and what each does to the running disparity. */
import { anyOf, literal, type ModuleBuilder, type Signal } from '../hdl/index.js';
import { disparityOf, FOUR_BIT_CODES, SIX_BIT_CODES } from './code-groups.js';

const unbalanced = (digits: string): boolean => disparityOf(digits) !== 0;

/** Whether `abcdei` inverts the running disparity. */
export function sixBitFlips(m: ModuleBuilder, octet: Signal, special: Signal): Signal {
  const table = m.wire(
    'unbalanced_by_x',
    literal(
      32,
      SIX_BIT_CODES.reduce((mask, digits, x) => mask + (unbalanced(digits) ? 2 ** x : 0), 0),
    ),
    'Bit x is set if abcdei of /Dx.y/ is unbalanced. In a K code it is always unbalanced.',
  );
  return m.wire('six_flips', anyOf(special, table.at(octet.slice(4, 0))));
}

/** Whether `fghj` inverts the running disparity. */
export function fourBitFlips(m: ModuleBuilder, octet: Signal): Signal {
  const flipping = FOUR_BIT_CODES.flatMap((digits, y) => (unbalanced(digits) ? [y] : []));
  return m.wire('four_flips', octet.slice(7, 5).oneOf(...flipping));
}
