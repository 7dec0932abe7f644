/** The code groups of IEEE 802.3 clause 36 that the PCS tells apart. */
import { binary, constant, type Value } from '../hdl/index.js';

/** The octet of /Dx.y/ or /Kx.y/. */
export const octetOf = (x: number, y: number): number => (y << 5) | x;

export const K28_5 = constant('K28_5', 8, octetOf(28, 5), 'The comma that starts /C/ and /I/');
export const K27_7 = constant('K27_7', 8, octetOf(27, 7), '/S/, start of packet');
export const K29_7 = constant('K29_7', 8, octetOf(29, 7), '/T/, end of packet');
export const K23_7 = constant('K23_7', 8, octetOf(23, 7), '/R/, carrier extend');
export const K30_7 = constant('K30_7', 8, octetOf(30, 7), '/V/, error propagation');
export const D21_5 = constant('D21_5', 8, octetOf(21, 5), 'Second in /C1/');
export const D2_2 = constant('D2_2', 8, octetOf(2, 2), 'Second in /C2/');
export const D5_6 = constant('D5_6', 8, octetOf(5, 6), 'Second in /I1/');
export const D16_2 = constant('D16_2', 8, octetOf(16, 2), 'Second in /I2/');

/** Bits in the standard's order, `abcdei fghj`, as a value with the first in bit 0, as on the TBI. */
export function lineBits(digits: string): Value {
  return binary(digits.replaceAll(' ', '').split('').reverse().join(''));
}

export const complement = (digits: string): string =>
  digits.replace(/[01]/g, (digit) => (digit === '0' ? '1' : '0'));

/** The number of ones minus the number of zeros. */
export const disparityOf = (digits: string): number =>
  digits.replaceAll('0', '').length - digits.replaceAll('1', '').length;

/** `abcdei` of /Dx.y/ by x, when the running disparity is negative (table 36-1). */
export const SIX_BIT_CODES: readonly string[] = `
  100111 011101 101101 110001 110101 101001 011001 111000
  111001 100101 010101 110100 001101 101100 011100 010111
  011011 100011 010011 110010 001011 101010 011010 111010
  110011 100110 010110 110110 001110 101110 011110 101011`
  .trim()
  .split(/\s+/);
export const SIX_BIT_K28 = '001111';

/** `fghj` of /Dx.y/ by y, when the disparity after `abcdei` is negative. */
export const FOUR_BIT_CODES: readonly string[] = [
  '1011',
  '1001',
  '0101',
  '1100',
  '1101',
  '1010',
  '0110',
  '1110',
];
/** Replaces y = 7 in special code groups, and wherever five equal bits would result. */
export const FOUR_BIT_ALTERNATE_7 = '0111';

/** Whether a sub-block is sent complemented when the running disparity is positive. */
export const alternates = (digits: string): boolean =>
  disparityOf(digits) !== 0 || digits === '111000' || digits === '1100';
