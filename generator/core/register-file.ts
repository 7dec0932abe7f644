import {
  allOf,
  anyOf,
  bit,
  bits,
  cat,
  HIGH,
  literal,
  LOW,
  module,
  mux,
  when,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
  type Statements,
  type Value,
} from '../hdl/index.js';
import type { CoreOptions } from '../options/configuration.js';
import {
  registerMaps,
  widthOfField,
  type Field,
  type Register,
  type RegisterMap,
} from './register-table.js';
import { select } from './select.js';

const WORD_INPUTS = ['mr_lp_adv_ability', 'mr_lp_np_rx'];

/** Inputs that are declared when a field first asks for them, and that know which bits were read. */
class Inputs {
  private readonly declared = new Map<string, { signal: Signal; read: Set<number> }>();

  constructor(private readonly m: ModuleBuilder) {}

  slice(name: string, width: number, high: number, low: number): Value {
    const input = this.declared.get(name) ?? {
      signal: this.m.input(name, bits(width)),
      read: new Set<number>(),
    };
    this.declared.set(name, input);
    for (let index = low; index <= high; index++) input.read.add(index);
    return input.signal.slice(high, low);
  }

  bit(name: string): Value {
    return this.slice(name, 1, 0, 0);
  }

  unread(): Value[] {
    return [...this.declared.values()].flatMap(({ signal, read }) => {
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

export const isStored = ({ kind }: Field): boolean => kind !== 'constant' && kind !== 'read-only';

/** What can act on a stored field in one clock. */
interface Access {
  readonly read: Value;
  readonly write: Value;
  readonly data: () => Value;
  readonly event: () => Value;
  /** The load from a port of the core, if the field has one. */
  readonly load: readonly [strobe: Value, data: Value] | undefined;
}

function behaviour(
  field: Field,
  stored: Signal,
  { read, write, data, event, load }: Access,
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
      return when(
        anyOf(allOf(write, data()), load === undefined ? LOW : allOf(...load)),
        stored.set(1),
      );
    case 'latch-low':
      return stored.set(allOf(event(), anyOf(stored, read)));
    case 'latch-high':
      return stored.set(anyOf(event(), allOf(stored, read.not())));
    case 'write-0-to-clear':
      return stored.set(anyOf(event(), allOf(stored, anyOf(write.not(), data()))));
    default:
      return [];
  }
}

/** The registers at each address: one, or one for each standard. */
function byAddress(
  maps: readonly RegisterMap[],
): Map<number, { standard: RegisterMap['standard']; register: Register }[]> {
  const found = new Map<number, { standard: RegisterMap['standard']; register: Register }[]>();
  for (const { standard, registers } of maps) {
    for (const register of registers.filter(({ fields }) => fields.length > 0)) {
      found.set(register.address, [...(found.get(register.address) ?? []), { standard, register }]);
    }
  }
  return new Map([...found].sort(([first], [second]) => first - second));
}

/** The logic of the register table. Each stored field is an output, and each source an input. */
export function registerFile(options: CoreOptions): ModuleDefinition {
  const maps = registerMaps(options);
  return module('registers', 'The management registers, IEEE 802.3 clauses 22 and 37.', (m) => {
    const clk = m.clocked();
    const { address_valid, read, write } = m.inputs({ address_valid: bit, read: bit, write: bit });
    const inputs = new Inputs(m);
    const shift = (high: number, low: number): Value => inputs.slice('shift', 16, high, low);
    const address = shift(4, 0);
    const read_data = m.output('read_data', bits(16));

    const stored = new Map<string, Signal>();
    for (const field of maps.flatMap(({ registers }) =>
      registers.flatMap(({ fields }) => fields),
    )) {
      if (!isStored(field) || stored.has(field.name)) continue;
      const shape = bits(widthOfField(field));
      stored.set(
        field.name,
        m.output(field.name, field.resetFrom === undefined ? shape.resetTo(field.reset) : shape),
      );
    }
    const storage = (name: string): Value => stored.get(name) ?? LOW;
    const source = ({ from = '', high, low }: Field): Value =>
      WORD_INPUTS.includes(from) ? inputs.slice(from, 16, high, low) : inputs.bit(from);
    const shown = (field: Field): Value => {
      if (field.kind === 'read-only') return source(field);
      return field.kind === 'constant' || field.kind === 'self-clearing'
        ? literal(widthOfField(field), field.reset)
        : storage(field.name);
    };
    const inForce = (standard: RegisterMap['standard']): Value =>
      standard === 'SGMII' ? storage('sgmii') : storage('sgmii').not();

    const selects: Statements[] = [];
    const words: [Value, Value][] = [];
    for (const [number, variants] of byAddress(maps)) {
      const [first, second] = variants.map(({ register }) => register) as [Register, Register?];
      const selected = m.reg(`${first.name}_selected`);
      selects.push(selected.set(address.eq(number)));

      const vector = first.vector ?? second?.vector;
      let loads: Value | undefined;
      if (vector !== undefined) {
        const before = m.reg(`${vector.strobe}_before`, bit.resetTo(0));
        clk.always(
          `A rising edge of ${vector.strobe} loads register ${number}.`,
          before.set(inputs.bit(vector.strobe)),
        );
        loads = allOf(inputs.bit(vector.strobe), before.not());
      }

      const updates = new Map<string, Statements>();
      for (const { standard, register } of variants) {
        for (const field of register.fields) {
          const target = stored.get(field.name);
          if (target === undefined || !isStored(field) || updates.has(field.name)) continue;
          const everywhere =
            variants.filter((variant) =>
              variant.register.fields.some(({ name }) => name === field.name),
            ).length === maps.length;
          const { vectorBit, clearedBy, enabledBy, resetFrom } = field;
          const active = everywhere ? HIGH : inForce(standard);
          updates.set(field.name, [
            field.kind === 'read-write' &&
              clearedBy !== undefined &&
              when(inputs.bit(clearedBy), target.set(0)),
            behaviour(field, target, {
              read: allOf(read, selected),
              write: allOf(write, selected, active),
              data: () => shift(field.high, field.low),
              event: () => source(field),
              load:
                vector === undefined || loads === undefined || vectorBit === undefined
                  ? undefined
                  : [
                      allOf(loads, active),
                      inputs.slice(
                        vector.port,
                        vector.width,
                        vectorBit + target.width - 1,
                        vectorBit,
                      ),
                    ],
            }),
            field.kind !== 'read-write' &&
              clearedBy !== undefined &&
              when(inputs.bit(clearedBy), target.set(0)),
            enabledBy !== undefined && when(storage(enabledBy).not(), target.set(0)),
            resetFrom !== undefined && when(clk.reset, target.set(inputs.bit(resetFrom))),
          ]);
        }
      }
      if (updates.size > 0) clk.always(`Register ${number}: ${first.doc}.`, [...updates.values()]);
      if (number === 7 && options.standard !== 'SGMII')
        m.assign(m.output('np_written'), allOf(write, selected));

      const word = (register: Register): Value => wordOf(register.fields, shown);
      const names = (register?: Register): string | undefined =>
        register?.fields.map(({ name }) => name).join();
      const differs = maps.length > 1 && names(first) !== names(second);
      const sgmiiWord = second ?? (variants[0]?.standard === 'SGMII' ? first : undefined);
      const value = differs
        ? mux(
            storage('sgmii'),
            sgmiiWord === undefined ? 0 : word(sgmiiWord),
            sgmiiWord === first ? 0 : word(first),
          )
        : word(first);
      words.push([selected, m.wire(`register_${number}`, value)]);
    }

    clk.always('Decode the address once, for the rest of the frame.', when(address_valid, selects));
    m.assign(read_data, select(...words), 'Other addresses read as 0.');
    m.unused('bits', 'No field has these bits.', ...inputs.unread());
  });
}
