/** Reads the frames that crossed the line from the symbols that the bench's link partners print. */

export const FRAMES_PLUSARG = 'pcsgen_frames';

export interface LineFrame {
  /** The core's number in a design that has several, and otherwise empty. */
  readonly lane: string;
  /** As the core sees it. */
  readonly direction: 'in' | 'out';
  /** Of its /S/, from the start of the simulation. */
  readonly picoseconds: number;
  /** From the destination address to the FCS. An error, /V/, stands as FE. */
  readonly octets: Uint8Array;
  readonly hasError: boolean;
  /** False if it had no /T/, as when the bench failed in the middle of it. */
  readonly isWhole: boolean;
}

const SYMBOL = /^symbol: \S*?stimulus(\w*)\S* (in|out) (\d+) (\w+)\r?\n/gm;

/** With the bit that marks a special code group. */
const [START, TERMINATE, ERROR] = [0x1fb, 0x1fd, 0x1fe];
const PREAMBLE = 0x55;
const PREAMBLE_OCTETS = 7;

type Start = Pick<LineFrame, 'lane' | 'direction' | 'picoseconds'>;

/** `symbols` are those after /S/. */
function frameOf(start: Start, symbols: readonly number[]): LineFrame[] {
  const isWhole = symbols.at(-1) === TERMINATE;
  const body = isWhole ? symbols.slice(0, -1) : symbols;
  const preamble = body.findIndex((symbol) => symbol !== PREAMBLE);
  if (preamble < 0) return [];
  // SGMII sends each octet 10 times at 100 Mb/s and 100 times at 10 Mb/s, those of the preamble too.
  const copies = 10 ** Math.max(0, Math.round(Math.log10(preamble / PREAMBLE_OCTETS)));
  const data = body.slice(preamble + copies).filter((_, index) => index % copies === 0);
  return [{ ...start, octets: Uint8Array.from(data), hasError: body.includes(ERROR), isWhole }];
}

/** In the order of their starts. */
export function framesIn(log: string): LineFrame[] {
  const started: [Start, number[]][] = [];
  const open = new Map<string, number[]>();
  for (const [, lane = '', way, time, digits = ''] of log.matchAll(SYMBOL)) {
    const direction = way === 'in' ? 'in' : 'out';
    const [line, symbol] = [`${lane} ${direction}`, parseInt(digits, 16)];
    if (symbol === START) {
      const symbols: number[] = [];
      started.push([{ lane, direction, picoseconds: Number(time) }, symbols]);
      open.set(line, symbols);
    } else open.get(line)?.push(symbol);
    if (symbol === TERMINATE) open.delete(line);
  }
  return started.flatMap(([start, symbols]) => frameOf(start, symbols));
}

export const withoutSymbols = (log: string): string => log.replaceAll(SYMBOL, '');
