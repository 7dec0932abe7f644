/** The MAC: drives the transmit GMII and collects what the receive GMII shows. */
import { checkEqual, checkSequence, hex } from './checks.js';
import { Queue } from './queue.js';

/** One clock of a GMII is an octet with these flags. */
export const VALID = 0x100;
export const ERROR = 0x200;
/** With both flags the octet means nothing, and is recorded as zero. */
export const DATA_ERROR = VALID | ERROR;
export const FALSE_CARRIER = ERROR | 0x0e;
export const EXTEND = ERROR | 0x0f;
export const EXTEND_ERROR = ERROR | 0x1f;
/** Stands for any number of clocks with neither flag. */
export const GAP = 0;

export const valid = (octets: readonly number[]): number[] => octets.map((octet) => VALID | octet);

function showClock(word: number): string {
  if (word === GAP) return 'gap';
  if (word === DATA_ERROR) return 'error';
  return `${(word & ERROR) === 0 ? '' : 'er:'}${hex(word & 0xff, 2)}`;
}

export interface ReceivedFrame {
  readonly at: number;
  readonly octets: number[];
  errored: boolean;
}

export class Mac {
  private readonly queue = new Queue();
  private activity: number[] = [];
  private frames: ReceivedFrame[] = [];
  private previous = GAP;

  get pending(): number {
    return this.queue.length;
  }

  /** Queues one word for each clock. */
  drive(words: readonly number[]): this {
    for (const word of words) this.queue.push(word);
    return this;
  }

  gap(clocks: number): this {
    this.queue.push(GAP, clocks);
    return this;
  }

  frame(octets: readonly number[], gap = 12): this {
    return this.drive(valid(octets)).gap(gap);
  }

  /** The frames received since the last look. Forgets all receive activity. */
  takeFrames(): ReceivedFrame[] {
    this.activity = [];
    return this.frames.splice(0);
  }

  /** Checks every clock with rx_dv or rx_er since the last look. */
  expectActivity(expected: readonly number[], what = 'the receive GMII'): void {
    const { activity } = this;
    this.takeFrames();
    checkSequence(what, activity, expected, showClock);
  }

  /** Checks that exactly these frames arrived, intact, since the last look. */
  expectFrames(expected: readonly (readonly number[])[]): void {
    const frames = this.takeFrames();
    checkEqual('the number of frames received', frames.length, expected.length);
    frames.forEach(({ at, octets, errored }, index) => {
      checkEqual(`rx_er in the frame of clock ${at}`, errored, false);
      checkSequence(`the frame of clock ${at}`, octets, expected[index] ?? [], (o) => hex(o, 2));
    });
  }

  /** For the bench: tx_er, tx_en and txd for the next clock. */
  next(): number {
    return this.queue.shift() ?? GAP;
  }

  observe(at: number, outputs: number): void {
    const word = outputs >= DATA_ERROR ? DATA_ERROR : outputs < VALID ? GAP : outputs;
    if (word !== GAP) {
      if (this.previous === GAP && this.activity.length > 0) this.activity.push(GAP);
      this.activity.push(word);
    }
    if ((word & VALID) !== 0) {
      let frame = this.frames.at(-1);
      if (frame === undefined || (this.previous & VALID) === 0) {
        this.frames.push((frame = { at, octets: [], errored: false }));
      }
      frame.octets.push(word & 0xff);
      frame.errored ||= word === DATA_ERROR;
    }
    this.previous = word;
  }
}
