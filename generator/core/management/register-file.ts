import {
  allOf,
  anyOf,
  cat,
  flag,
  HIGH,
  literal,
  LOW,
  module,
  mux,
  required,
  when,
  type Domain,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
  type Signals,
  type Statements,
  type Value,
} from '../../hdl/index.js';
import type { PcsOptions } from '../../options/pcs-options.js';
import { registerPorts, releasesPage, type RegisterPorts } from './register-ports.js';
import type { Source } from './register-sources.js';
import {
  isStored,
  registerMaps,
  widthOfField,
  type Field,
  type Register,
} from './register-table.js';
import { fieldsOf, holds, slotsOf, vectorOf, type Slot } from './slots.js';
import { oneHotMux } from '../../hdl/one-hot-mux.js';

/** The inputs, and which of their bits have been read. */
class Inputs {
  private readonly read = new Map<Signal, Set<number>>();

  constructor(private readonly io: Signals<RegisterPorts>) {}

  slice(name: Source | 'shift', high: number, low: number): Value {
    const signal = required(this.io, name);
    const read = this.read.get(signal) ?? new Set<number>();
    for (let index = low; index <= high; index++) read.add(index);
    this.read.set(signal, read);
    return signal.slice(high, low);
  }

  bit(name: Source): Value {
    return this.slice(name, 0, 0);
  }

  /** The input that a field shows or latches. Of a 16-bit input, only the field's bit positions. */
  sourceOf({ name, from, high, low }: Field): Value {
    if (from === undefined) throw new RangeError(`The register table gives '${name}' no source`);
    return required(this.io, from).width === 1 ? this.bit(from) : this.slice(from, high, low);
  }

  unread(): Value[] {
    return [...this.read].flatMap(([signal, read]) => {
      const unread = Array.from(
        { length: signal.width },
        (_, index) => signal.width - 1 - index,
      ).filter((index) => !read.has(index));
      return unread.length === 0 ? [] : [cat(...unread.map((index) => signal.bit(index)))];
    });
  }
}

/** A 16-bit word of `fields`, with zeros between them. */
export function wordOf(fields: readonly Field[], valueOf: (field: Field) => Value): Value {
  const parts: Value[] = [];
  let next = 15;
  for (const field of fields) {
    if (field.high < next) parts.push(literal(next - field.high, 0));
    parts.push(valueOf(field));
    next = field.low - 1;
  }
  return cat(...parts, ...(next >= 0 ? [literal(next + 1, 0)] : []));
}

/** The accesses and events that can change a stored field. */
interface Access {
  readonly read: Value;
  readonly write: Value;
  readonly data: () => Value;
  readonly event: () => Value;
  /** Declares a register that the field needs beside its own. */
  readonly helper: (suffix: string) => Signal;
  /** The load from a port of the core, if the field has one. */
  readonly load: readonly [strobe: Value, data: Value] | undefined;
}

function behaviour(
  field: Field,
  stored: Signal,
  { read, write, data, event, helper, load }: Access,
): Statements {
  switch (field.kind) {
    case 'read-write':
      return when(write, stored.set(data())).elseWhen(
        load?.[0] ?? LOW,
        load !== undefined && stored.set(load[1]),
      );
    case 'self-clearing':
      return stored.set(allOf(write, data()));
    case 'set-only':
      if (field.vectorClears === true && load !== undefined)
        return when(allOf(write, data()), stored.set(1)).elseWhen(load[0], stored.set(load[1]));
      return when(
        anyOf(allOf(write, data()), load === undefined ? LOW : allOf(...load)),
        stored.set(1),
      );
    case 'latch-low': {
      if (field.latchesFalls !== true) return stored.set(allOf(event(), anyOf(stored, read)));
      const fell = helper('fell');
      const unread = allOf(fell, read.not());
      return [
        fell.set(anyOf(allOf(stored, event().not()), unread)),
        stored.set(allOf(event(), unread.not())),
      ];
    }
    case 'latch-high':
      return stored.set(anyOf(event(), allOf(stored, read.not())));
    case 'write-0-to-clear':
      return stored.set(anyOf(event(), allOf(stored, anyOf(write.not(), data()))));
    default:
      return [];
  }
}

/** Builds the flip-flops of the fields, their updates and their read values. */
class Fields {
  constructor(
    private readonly m: ModuleBuilder,
    private readonly clk: Domain,
    private readonly inputs: Inputs,
    private readonly switches: boolean,
    private readonly outputs: Readonly<Record<string, Signal | undefined>>,
  ) {}

  /** The process that updates the stored fields at one address. */
  update(slot: Slot, read: Value, write: Value): void {
    const { address, doc } = slot.register;
    const vector = vectorOf(slot);
    const loads = vector === undefined ? LOW : this.risingEdge(vector.strobe, address);
    const updates = fieldsOf(slot)
      .filter(isStored)
      .map((field) => {
        const { name, high, low, vectorBit, clearedBy, enabledBy, resetFrom } = field;
        const target = this.storage(name);
        const active = this.inForce(slot, field);
        const clear = clearedBy !== undefined && when(this.inputs.bit(clearedBy), target.set(0));
        const access = behaviour(field, target, {
          read,
          write: allOf(write, active),
          data: () => this.inputs.slice('shift', high, low),
          event: () => this.inputs.sourceOf(field),
          helper: (suffix) => this.m.reg(`${name}_${suffix}`, flag),
          load:
            vector === undefined || vectorBit === undefined
              ? undefined
              : [
                  allOf(loads, active),
                  this.inputs.slice(vector.port, vectorBit + high - low, vectorBit),
                ],
        });
        return [
          // The later statement wins: a write over a clear, but a clear over an event.
          field.kind === 'read-write' ? [clear, access] : [access, clear],
          enabledBy !== undefined && when(this.storage(enabledBy).not(), target.set(0)),
          resetFrom !== undefined && when(this.clk.reset, target.set(this.inputs.bit(resetFrom))),
        ];
      });
    if (updates.length > 0) this.clk.always(`Register ${address}: ${doc}.`, updates);
  }

  /** The read value of one address. */
  word(slot: Slot): Value {
    const wordIn = (register?: Register): Value =>
      wordOf(register?.fields ?? [], (field) => this.shown(field));
    const same = fieldsOf(slot).every(
      (field) => holds(slot.basex, field) && holds(slot.sgmii, field),
    );
    return this.switches && !same
      ? mux(this.storage('sgmii'), wordIn(slot.sgmii), wordIn(slot.basex))
      : wordIn(slot.register);
  }

  private storage(name: string): Signal {
    const signal = this.outputs[name];
    if (signal === undefined)
      throw new RangeError(`The register table has no stored field '${name}'`);
    return signal;
  }

  private shown(field: Field): Value {
    if (field.kind === 'read-only') return this.inputs.sourceOf(field);
    if (field.kind === 'constant' || field.kind === 'self-clearing')
      return literal(widthOfField(field), field.reset);
    const stored = this.storage(field.name);
    return field.shownWhile === undefined
      ? stored
      : allOf(stored, this.inputs.bit(field.shownWhile));
  }

  /** A field of one standard ignores writes while register 17 selects the other. */
  private inForce({ basex, sgmii }: Slot, field: Field): Value {
    if (!this.switches || holds(basex, field) === holds(sgmii, field)) return HIGH;
    return holds(sgmii, field) ? this.storage('sgmii') : this.storage('sgmii').not();
  }

  private risingEdge(strobe: Source, address: number): Value {
    const before = this.m.reg(`${strobe}_before`, flag);
    const rose = this.m.reg(`${strobe}_rose`, flag);
    this.clk.always(
      `Register ${address} is loaded a clock after ${strobe} rises.`,
      before.set(this.inputs.bit(strobe)),
      rose.set(allOf(this.inputs.bit(strobe), before.not())),
    );
    return rose;
  }
}

/** The logic of the register table. Each stored field is an output, and each source an input. */
export function registerFile(options: PcsOptions): ModuleDefinition<RegisterPorts> {
  const slots = slotsOf(registerMaps(options));
  const doc = 'The management registers, IEEE 802.3 clauses 22 and 37.';
  return module('registers', doc, registerPorts(options), (m, io) => {
    const clk = m.clocked(io);
    const { address_valid, read, write, read_data } = io;
    const inputs = new Inputs(io);
    const address = inputs.slice('shift', 4, 0);
    const fields = new Fields(m, clk, inputs, options.standard === 'Both', io);

    const registers = slots.map((slot) => {
      const { name, address: number } = slot.register;
      const selected = m.reg(`${name}_selected`);
      fields.update(slot, allOf(read, selected), allOf(write, selected));
      if (releasesPage(slot, options)) m.assign(required(io, 'np_written'), allOf(write, selected));
      return { number, selected, word: m.wire(`register_${number}`, fields.word(slot)) };
    });

    clk.always(
      'Decode the address once, for the rest of the frame.',
      when(
        address_valid,
        registers.map(({ number, selected }) => selected.set(address.eq(number))),
      ),
    );
    m.assign(
      read_data,
      oneHotMux(...registers.map(({ selected, word }) => [selected, word] as const)),
      'Other addresses read as 0.',
    );
    m.unused('bits', 'No register field uses these bits.', ...inputs.unread());
  });
}
