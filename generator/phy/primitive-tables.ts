/** Reads the tables that describe a primitive with hundreds of pins and attributes. */
import { constantOf } from '../hdl/expressions.js';
import {
  binary,
  primitive,
  type InstanceBuilder,
  type InstanceOptions,
  type Primitive,
  type PrimitiveDeclaration,
} from '../hdl/index.js';
import { fitted, type Literal } from '../hdl/literal.js';
import { Value } from '../hdl/value.js';

export type Attributes = NonNullable<InstanceOptions['parameters']>;

export function hex(width: number, value: Literal): Value {
  return new Value({ ...constantOf(width, fitted(value, width)), radix: 'hex' });
}

/** A primitive's pins, as words: `NAME` or `NAME:width`. */
export interface PinTable {
  readonly inputs: string;
  readonly outputs: string;
}

/** What the shell of a primitive's behavioural model is written from. */
export interface TransceiverModel {
  readonly name: string;
  readonly pins: PinTable;
  /** Every attribute that the primitive has, set by our wrapper or not. */
  readonly attributes: readonly string[];
  /** The body is `templates/models/<body>.v.hbs`. By default it has the primitive's name. */
  readonly body?: string;
  /** What a body that several primitives share must know of this one. */
  readonly facts?: object;
}

/** A `#` in `name` stands for each of 0 and 1. */
export const forBothLanes = (name: string): string[] =>
  name.includes('#') ? [name.replace('#', '0'), name.replace('#', '1')] : [name];

/** The words of `table`, sorted, each for both lanes if it has a `#`. */
export function pinsIn(table: string): string[] {
  return table.trim().split(/\s+/).sort().flatMap(forBothLanes);
}

/** For `clocked`: clocks that time no other pin. */
export function clockPins(table: string): Record<string, string[]> {
  return Object.fromEntries(pinsIn(table).map((pin) => [pin, []]));
}

export function widthsOf(table: string): Record<string, number> {
  return Object.fromEntries(
    pinsIn(table).map((pin) => {
      const [name = pin, width = '1'] = pin.split(':');
      return [name, Number(width)];
    }),
  );
}

/** A primitive from the table in a transceiver's pins.ts. */
export function transceiverCell(
  name: string,
  pins: PinTable,
  timing: PrimitiveDeclaration,
): Primitive {
  return primitive(name, {
    inputs: widthsOf(pins.inputs),
    outputs: widthsOf(pins.outputs),
    ...timing,
  });
}

export function withSuffix<T>(
  entries: Readonly<Record<string, T>>,
  suffix: string,
): Record<string, T> {
  return Object.fromEntries(Object.entries(entries).map(([key, value]) => [key + suffix, value]));
}

/** Ties every input that is still open to zero. */
export function tieOffTheRest(cell: InstanceBuilder): void {
  for (const { name, direction } of cell.ports) {
    if (direction === 'input' && !cell.instance.connections.has(name)) cell.connect({ [name]: 0 });
  }
}

/** A sized number as Verilog writes it, an integer, or else a string. TRUE is a string in VHDL too. */
function valueOf(text: string): Attributes[string] {
  const [, width, radix, digits = ''] = /^(\d+)'([bh])(\w+)$/.exec(text) ?? [];
  if (radix === 'h') return hex(Number(width), BigInt(`0x${digits}`));
  if (radix === 'b') return binary(digits.padStart(Number(width), '0'));
  return /^\d+$/.test(text) ? Number(text) : text.replaceAll('"', '');
}

/** The `NAME=value` words of a table, sorted. */
export function settingsIn(words: string): Attributes {
  const settings = (words.match(/\S+/g) ?? []).map((word) => word.split('='));
  settings.sort(([first = ''], [second = '']) => (first < second ? -1 : 1));
  return Object.fromEntries(settings.map(([name = '', text = '']) => [name, valueOf(text)]));
}

/** The same for Spartan-6 and Virtex-6, in whose VHDL TRUE and FALSE are booleans. */
export function attributesIn(words: string): Attributes {
  const settings = Object.entries(settingsIn(words));
  return Object.fromEntries(
    settings.map(([name, value]) => [name, value === 'TRUE' || (value !== 'FALSE' && value)]),
  );
}
