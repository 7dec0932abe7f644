/** The register maps of both standards, side by side. */
import type { Field, Register, RegisterMap } from './register-table.js';

/** The 1000BASE-X and SGMII registers at one address. Either may be absent. */
export interface Slot {
  readonly register: Register;
  readonly basex: Register | undefined;
  readonly sgmii: Register | undefined;
}

export function slotsOf(maps: readonly RegisterMap[]): Slot[] {
  const find = (standard: RegisterMap['standard'], address: number): Register | undefined =>
    maps
      .find((map) => map.standard === standard)
      ?.registers.find((register) => register.address === address && register.fields.length > 0);
  return Array.from({ length: 32 }, (_, address) => {
    const [basex, sgmii] = [find('1000BASEX', address), find('SGMII', address)];
    const register = basex ?? sgmii;
    return register === undefined ? [] : [{ register, basex, sgmii }];
  }).flat();
}

export const holds = (register: Register | undefined, { name }: Field): boolean =>
  register?.fields.some((field) => field.name === name) === true;

/** The fields of either standard, each once. */
export const fieldsOf = ({ basex, sgmii }: Slot): Field[] => [
  ...(basex?.fields ?? []),
  ...(sgmii?.fields.filter((field) => !holds(basex, field)) ?? []),
];

export const vectorOf = ({ basex, sgmii }: Slot): Register['vector'] =>
  basex?.vector ?? sgmii?.vector;
