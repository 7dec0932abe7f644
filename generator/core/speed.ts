/** The speed of SGMII, for a MAC that cannot tell the rate adapter itself. */
import { binary, cat, mux, type Value } from '../hdl/index.js';
import type { Management } from './management/management.js';
import type { PcsContext } from './pcs-context.js';
import type { CorePorts } from './ports.js';

const GIGABIT = binary('10');

function selectedSpeed({ options }: PcsContext<CorePorts>, management: Management): Value {
  const registers = management.registers?.untyped;
  if (registers === undefined) return GIGABIT;
  const selected = cat(registers.out('speed_msb'), registers.out('speed_lsb'));
  return options.standard === 'Both'
    ? mux(management.setting('sgmii'), selected, GIGABIT)
    : selected;
}

/** What negotiation found while it is enabled, and otherwise what register 0 selects. */
export function wireSpeed(context: PcsContext<CorePorts>, management: Management): void {
  const { m, io, options } = context;
  if (io.speed === undefined) return;
  const selected = selectedSpeed(context, management);
  m.assign(
    io.speed,
    options.autoNegotiation
      ? mux(management.setting('an_enable'), io.status_vector.slice(11, 10), selected)
      : selected,
  );
}
