/** How requests and answers are spelt between a case and `templates/regression/bench.v.hbs`. */

/** Clocks from power-up for which outputs may be X. Reset is high on all of them. */
export const POWER_UP = 4;

export interface Request {
  readonly clocks: number;
  /** How many words of the receive line follow. */
  readonly words: number;
  readonly linePeriodFs: number;
  readonly heldInputs: bigint;
  readonly nextWord: () => number;
  /** The GMII and MDIO inputs of the next clock. */
  readonly nextInputs: () => number;
}

/** Each byte has its top bit set, so that none is a line end to a stream in text mode. */
export function requestOf(request: Request): Uint8Array {
  const { clocks, words, linePeriodFs, heldInputs, nextWord, nextInputs } = request;
  const header = `${[clocks, words, linePeriodFs, heldInputs].map((n) => n.toString(16)).join(' ')}:`;
  const bytes = Buffer.allocUnsafe(header.length + 4 * words + 2 * clocks);
  let at = bytes.write(header);
  const put = (value: number, length: number): void => {
    for (let index = length - 1; index >= 0; index--) bytes[at++] = 0x80 | (value >> (7 * index));
  };
  for (let word = 0; word < words; word++) put(nextWord(), 4);
  for (let clock = 0; clock < clocks; clock++) put(nextInputs(), 2);
  return bytes;
}

/** The outputs on one clock. */
export interface Sample {
  readonly sent: number;
  readonly received: number;
  /** Absent if neither has changed. */
  readonly levels: Record<'status' | 'flags', number> | undefined;
  /** The text, if a digit of it is X or Z. */
  readonly unknown: string | undefined;
}

const DIGITS = Array.from({ length: 256 }, (_, code) => parseInt(String.fromCharCode(code), 16));

/** NaN if a digit is X or Z. */
function hexAt(text: string, from: number, length: number): number {
  let value = 0;
  for (let at = from; at < from + length; at++)
    value = 16 * value + (DIGITS[text.charCodeAt(at)] ?? NaN);
  return value;
}

/** `sss rrr`, and then perhaps ` ssss ffff`. */
function sampleAt(text: string, at: number): Sample {
  const sent = hexAt(text, at, 3);
  const received = hexAt(text, at + 4, 3);
  const levels =
    text[at + 7] === ' '
      ? { status: hexAt(text, at + 8, 4), flags: hexAt(text, at + 13, 4) }
      : undefined;
  const known = !Number.isNaN(sent + received + (levels?.status ?? 0) + (levels?.flags ?? 0));
  const unknown = known ? undefined : text.slice(at, at + (levels === undefined ? 7 : 17));
  return { sent, received, levels, unknown };
}

/** Calls `observe` for each clock. Returns how many words of the line have been used, modulo 2 ** 16. */
export function readAnswer(
  text: string,
  clocks: number,
  observe: (sample: Sample) => void,
): number {
  // From the end, since simulators announce a waveform file before the first sample.
  let at = text.length;
  for (let line = 0; line <= clocks; line++) at = text.lastIndexOf('\n', at - 2) + 1;
  for (let clock = 0; clock < clocks; clock++) {
    observe(sampleAt(text, at));
    at = text.indexOf('\n', at) + 1;
  }
  return hexAt(text, at, 4);
}
