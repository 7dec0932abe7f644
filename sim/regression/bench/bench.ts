/** One running core, with a MAC, a link partner and an MDIO master around it. */
import type { Module } from '../../../generator/hdl/ir.js';
import type { CoreOptions } from '../../../generator/options/configuration.js';
import type { Random } from '../random.js';
import { check, CheckFailure, checkEqual } from './checks.js';
import { LineMonitor } from './line-monitor.js';
import { Mac } from './mac.js';
import { Partner } from './partner.js';
import { POWER_UP, readAnswer, requestOf, type Sample } from './protocol.js';
import { fieldsOf, FLAGS, HELD_FIELDS, HELD_INPUTS, heldInputsWord, STATUS } from './signals.js';
import type { Field, HeldInputs, Output } from './signals.js';
import type { Simulation } from './simulator.js';
import { Station } from './station.js';
import { Trace } from './trace.js';
import { transceiverPinsFor } from './transceiver.js';

/** Clocks in one request to the simulator, and so the time that a case may take to react. */
export const STEP = 128;
/** Longer than any path through the core, its largest elastic buffer included. */
export const SETTLE = 160;
const PERIOD_FS = 8_000_000;

const FLAG_FIELDS = fieldsOf(FLAGS);
const STATUS_FIELDS = fieldsOf(STATUS);

export interface BenchParts {
  readonly options: CoreOptions;
  readonly core: Module;
  readonly simulation: Simulation;
  readonly random: Random;
  /** Starts a second core, which differs from this one by `changes`. */
  readonly launch: (changes: Partial<CoreOptions>) => Promise<Bench>;
}

export class Bench {
  /** Clocks run so far. */
  now = 0;
  readonly inputs = Object.fromEntries(
    HELD_FIELDS.map(({ name }) => [name, HELD_INPUTS[name][1]]),
  ) as HeldInputs;
  readonly outputs = Object.fromEntries(
    [...FLAG_FIELDS, ...STATUS_FIELDS].map(({ name }) => [name, new Trace(name)]),
  ) as Record<Output, Trace>;
  readonly mac = new Mac();
  readonly line = new LineMonitor();
  readonly mdio = new Station(this);
  readonly partner: Partner;
  readonly options: CoreOptions;
  readonly core: Module;
  readonly random: Random;
  readonly launch: BenchParts['launch'];
  /** Called after every step, for a partner that reacts. */
  onStep: (() => void) | undefined;
  private readonly simulation: Simulation;
  private farEnd: Bench | undefined;
  /** Line words that the simulator has been given and has not used, and all that it has been given. */
  private lineBacklog = 0;
  private lineSent = 0;

  constructor(parts: BenchParts) {
    this.options = parts.options;
    this.partner = new Partner(transceiverPinsFor(parts.options));
    this.core = parts.core;
    this.random = parts.random;
    this.launch = parts.launch;
    this.simulation = parts.simulation;

    this.line.excuseUntil(Infinity);
  }

  set(inputs: Partial<HeldInputs>): this {
    Object.assign(this.inputs, inputs);
    return this;
  }

  async run(clocks: number): Promise<void> {
    for (let left = clocks; left > 0; left -= STEP) {
      await this.step(Math.min(left, STEP));
      await this.farEnd?.step(Math.min(left, STEP));
    }
  }

  /** Runs until all that is queued has been sent and has passed through the core. */
  async drain(): Promise<void> {
    const line = Math.ceil(this.partner.pending / (1 + this.partner.ppm / 1e6));
    await this.run(Math.max(line, this.mac.pending, this.mdio.pending) + SETTLE);
  }

  /** Runs until `done`, which fails the case if it takes more than `limit` clocks. */
  async until(what: string, limit: number, done: () => boolean): Promise<void> {
    const start = this.now;
    while (!done()) {
      check(this.now - start < limit, `waited ${limit} clocks for ${what}`);
      await this.run(STEP);
    }
  }

  /** Joins the receive line to the transmit line of `source`, which may be this core itself. */
  listenTo(source: Bench): void {
    // The idles stand for a cable long enough that neither end waits for the other within a step.
    this.partner.idle(STEP);
    source.line.onCodeGroup = (codeGroup) => this.partner.codeGroup(codeGroup);
    if (source !== this) this.farEnd = source;
  }

  /** The checks that close every case. */
  finish(): void {
    this.outputs.loc_ref.expect(0, POWER_UP);
    this.mac.expectActivity([], 'the receive GMII after the last check');
    checkEqual('the number of unexpected packets sent', this.line.takePackets().length, 0);
    const driven = this.outputs.mdio_tri.changesTo(0, POWER_UP).length;
    checkEqual('the number of times that the core drove MDIO', driven, this.mdio.answers);
  }

  private async step(clocks: number): Promise<void> {
    const rate = 1 + this.partner.ppm / 1e6;
    const words = Math.max(0, Math.ceil(clocks * rate) + 2 - this.lineBacklog);
    const request = requestOf({
      clocks,
      words,
      linePeriodFs: Math.round(PERIOD_FS / rate),
      heldInputs: heldInputsWord(this.inputs),
      nextWord: () => this.partner.next(),
      nextInputs: () => (this.mdio.next() << 10) | this.mac.next(),
    });
    const lineHead = readAnswer(await this.simulation.exchange(request), clocks, this.observe);
    this.lineSent += words;
    this.lineBacklog = (this.lineSent - lineHead) & 0xffff;
    this.onStep?.();
  }

  private readonly observe = (sample: Sample): void => {
    const at = this.now++;
    const { sent, received, levels, unknown } = sample;
    if (at < POWER_UP) return;
    if (unknown !== undefined) {
      throw new CheckFailure(
        `an output is X on clock ${at}: line, GMII, status and flags are ${unknown}`,
      );
    }
    if (this.options.physicalInterface === 'TBI') this.line.observe(at, sent);
    else this.line.observeTransceiver(at, sent);
    this.mac.observe(at, received);
    if (levels === undefined) return;
    this.record(at, STATUS_FIELDS, levels.status);
    this.record(at, FLAG_FIELDS, levels.flags);
  };

  private record(at: number, fields: readonly Field<Output>[], word: number): void {
    for (const { name, low, width } of fields) {
      this.outputs[name].record(at, (word >> low) & (2 ** width - 1));
    }
  }
}
