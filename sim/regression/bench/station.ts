/** The station management entity: an MDIO master, IEEE 802.3 clause 22. */
import { check, checkEqual, hex } from './checks.js';
import { Queue } from './queue.js';
import type { HeldInputs, Output } from './signals.js';
import type { Trace } from './trace.js';

const MDIO = 1;
const MDC = 2;
/** Half a period at 2.5 MHz, the fastest MDC that the standard allows. */
export const STANDARD_HALF_PERIOD = 25;
/** The core follows a faster MDC, which saves time in the cases that are not about MDIO itself. */
const HALF_PERIOD = 5;
/** The standard's 10 ns of set-up and of hold, and its 300 ns from MDC to read data, in clocks. */
const SETUP_AND_HOLD = 2;
const OUTPUT_DELAY = 37;

export const READ = '0110';
export const WRITE = '0101';

export interface Framing {
  /** The start and operation bits. */
  readonly command?: string;
  readonly phyad?: number;
  readonly preamble?: number;
  readonly halfPeriod?: number;
  /** Shows each bit only for its set-up and hold time, and its inverse otherwise. */
  readonly tight?: boolean;
}

const binary = (value: number, width: number): string => value.toString(2).padStart(width, '0');

/** The part of the bench that the station needs. */
interface Bench {
  readonly now: number;
  readonly inputs: HeldInputs;
  readonly outputs: Readonly<Record<Output, Trace>>;
  run(clocks: number): Promise<void>;
}

export class Station {
  /** Reads that the core was meant to answer. */
  answers = 0;
  halfPeriod = HALF_PERIOD;
  /** Whether MDC stops high, on the edge that takes the last bit, rather than low. */
  stopsHigh = false;
  private readonly queue = new Queue();

  constructor(private readonly bench: Bench) {}

  get pending(): number {
    return this.queue.length;
  }

  private get idle(): number {
    return this.stopsHigh ? MDC | MDIO : MDIO;
  }

  /** Queues a frame, after which MDC stops. Returns the clocks of the 32 rising edges of MDC. */
  private queueFrame(command: string, register: number, tail: string, framing: Framing): number[] {
    const { phyad = this.bench.inputs.phyad, preamble = 1, halfPeriod = this.halfPeriod } = framing;
    const head = (framing.command ?? command) + binary(phyad, 5) + binary(register, 5);
    const edges = Array.from('1'.repeat(preamble) + head + tail, Number).map((bit) => {
      const between = framing.tight === true ? 1 - bit : bit;
      this.queue.push(between, halfPeriod - SETUP_AND_HOLD);
      this.queue.push(bit, SETUP_AND_HOLD);
      const edge = this.bench.now + this.queue.length;
      this.queue.push(MDC | bit, SETUP_AND_HOLD);
      this.queue.push(MDC | between, halfPeriod - SETUP_AND_HOLD);
      return edge;
    });
    this.queue.push(this.idle, OUTPUT_DELAY);
    return edges.slice(preamble);
  }

  queueWrite(register: number, value: number, framing: Framing = {}): void {
    this.queueFrame(WRITE, register, `10${binary(value, 16)}`, framing);
  }

  async write(register: number, value: number, framing: Framing = {}): Promise<void> {
    this.queueWrite(register, value, framing);
    await this.bench.run(this.pending);
  }

  /** Queues a read. Once it has been sent, the result checks the bus timing and gives the value. */
  queueRead(register: number, framing: Framing = {}): () => number {
    const edges = this.queueFrame(READ, register, '1'.repeat(18), framing);
    this.answers++;
    return () => {
      const { mdio_tri, mdio_out } = this.bench.outputs;
      const busAt = (clock: number): string =>
        mdio_tri.valueAt(clock) === 1 ? 'z' : String(mdio_out.valueAt(clock));
      const sampled = edges.map((edge) => busAt(edge - 1)).join('');
      const delay = Math.min(OUTPUT_DELAY, 2 * (framing.halfPeriod ?? this.halfPeriod));
      const settled = edges.map((edge) => busAt(edge + delay - 1)).join('');
      check(/^z{15}0[01]{16}$/.test(sampled), `a read of register ${register} drove ${sampled}`);
      checkEqual('MDIO 300 ns after each edge of MDC', settled, `${sampled.slice(1)}z`);
      return parseInt(sampled.slice(16), 2);
    };
  }

  async read(register: number, framing: Framing = {}): Promise<number> {
    const result = this.queueRead(register, framing);
    await this.bench.run(this.pending);
    return result();
  }

  async expect(
    register: number,
    expected: number,
    mask = 0xffff,
    framing: Framing = {},
  ): Promise<void> {
    const what = `register ${register}${mask === 0xffff ? '' : ` under mask ${hex(mask)}`}`;
    checkEqual(what, hex((await this.read(register, framing)) & mask), hex(expected & mask));
  }

  /** Sends a read that the core must not answer. */
  async expectSilence(register: number, framing: Framing): Promise<void> {
    const since = this.bench.now;
    this.queueFrame(READ, register, '1'.repeat(18), framing);
    await this.bench.run(this.pending);
    this.bench.outputs.mdio_tri.expect(1, since);
  }

  /** For the bench: MDC and MDIO for the next clock. */
  next(): number {
    return this.queue.shift() ?? this.idle;
  }
}
