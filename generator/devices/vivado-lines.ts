import { isUltraScale, transceiverKindsOf } from './families/ultrascale.js';
import type { Family } from './family.js';

/** The lines that only a Vivado top drives. None is built for GTYE3. */
export function vivadoLinesOf(family: Family): string[] {
  if (isUltraScale(family))
    return [...transceiverKindsOf(family).filter((kind) => kind !== 'GTYE3'), 'LVDS'];
  return family.yosysFamily === 'xc7' ? ['LVDS'] : [];
}
