/** The ports of the register file. The register table decides which of them a core has. */
import {
  among,
  bits,
  CLOCKED,
  flipped,
  output,
  picked,
  type Bundle,
  type Member,
  type Optional,
} from '../../hdl/index.js';
import type { PcsOptions } from '../../options/pcs-options.js';
import { hasNextPages } from '../negotiation/pages.js';
import { REGISTER_BUS } from './mdio.js';
import { SOURCES } from './register-sources.js';
import { isStored, registerMaps, widthOfField, type Field } from './register-table.js';
import { fieldsOf, slotsOf, vectorOf, type Slot } from './slots.js';

/** The stored fields whose names TypeScript checks. The other names are checked at elaboration. */
const NAMED_FIELDS = {
  soft_reset: output(),
  loopback: output(),
  an_enable: output(),
  power_down: output(),
  isolate: output(),
  restart_an: output(),
  unidirectional: output(),
  remote_fault: output(),
  an_interrupt: output(),
  sgmii: output(),
};

const BY_TABLE = { ...SOURCES, ...NAMED_FIELDS, np_written: output() };

function storageOf(field: Field): Member {
  const shape = bits(widthOfField(field));
  return output(field.resetFrom === undefined ? shape.resetTo(field.reset) : shape);
}

/** A write to this register tells negotiation that the next page is ready. */
export const releasesPage = ({ register }: Slot, options: PcsOptions): boolean =>
  register.name === 'an_next_page_tx' && hasNextPages(options);

/** The ports, other than its fields, that are needed to update and to read one address. */
function needsOf(slot: Slot, options: PcsOptions): (keyof typeof BY_TABLE)[] {
  const vector = vectorOf(slot);
  const updating = fieldsOf(slot)
    .filter(isStored)
    .flatMap(({ clearedBy, vectorBit, from, resetFrom }) => [
      clearedBy,
      vectorBit === undefined ? undefined : vector?.port,
      from,
      resetFrom,
    ]);
  const shown = [slot.sgmii, slot.basex]
    .flatMap((each) => each?.fields ?? [])
    .flatMap(({ from, shownWhile }) => [from, shownWhile]);
  const released = releasesPage(slot, options) ? (['np_written'] as const) : [];
  return [vector?.strobe, ...updating, ...released, ...shown].filter((name) => name !== undefined);
}

const BUS = picked(flipped(REGISTER_BUS), 'address_valid', 'read', 'write', 'shift', 'read_data');

export type RegisterPorts = typeof CLOCKED & typeof BUS & Optional<typeof BY_TABLE>;

export function registerPorts(options: PcsOptions): RegisterPorts {
  const slots = slotsOf(registerMaps(options));
  const stored = slots.flatMap(fieldsOf).filter(isStored);
  const fromTable = among<Bundle>([BY_TABLE], {
    ...Object.fromEntries(stored.map((field) => [field.name, storageOf(field)])),
    ...picked(BY_TABLE, ...slots.flatMap((slot) => needsOf(slot, options))),
  });
  return { ...CLOCKED, ...BUS, ...(fromTable as Optional<typeof BY_TABLE>) };
}
