import type { Constant } from '../../hdl/ir.js';
import { binaryDigits, hexDigits, prefersHex } from '../layout.js';

export type VectorType = 'std_logic_vector' | 'unsigned';

export const rangeText = (width: number, low = 0): string => `${low + width - 1} downto ${low}`;

export const typeText = (width: number, type: VectorType = 'std_logic_vector'): string =>
  width === 1 ? 'std_logic' : `${type}(${rangeText(width)})`;

export function literalText(constant: Constant): string {
  if (constant.width === 1) return `'${constant.value}'`;
  // A VHDL-93 hexadecimal literal has exactly four bits a digit.
  return prefersHex(constant) && constant.width % 4 === 0
    ? `x"${hexDigits(constant)}"`
    : `"${binaryDigits(constant)}"`;
}

/** Zero for a target of known length. */
export const zeroText = (width: number): string =>
  width <= 8 ? literalText({ kind: 'constant', width, value: 0n }) : "(others => '0')";

/** True if it can be written as a VHDL integer, and its author gave it no other form. */
export const isPlainNumber = ({ name, radix, value }: Constant): boolean =>
  name === undefined && radix !== 'binary' && value < 2n ** 31n;

export const stringText = (text: string): string =>
  `"${text.replaceAll('"', '""').replaceAll('\n', '" & LF & "')}"`;
