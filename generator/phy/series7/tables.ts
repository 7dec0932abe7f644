/** Reads the tables of the three 7-series transceivers, which say once what several share. */
import { binary, type Value } from '../../hdl/index.js';
import { hex, type Attributes, type PinTable } from '../primitive-tables.js';
import {
  CHANNEL_ATTRIBUTES,
  CHANNEL_TIE_OFFS,
  COMMON_ATTRIBUTES,
  COMMON_TIE_OFFS,
} from './attributes.js';
import { CHANNEL_INPUTS, CHANNEL_OUTPUTS, COMMON_INPUTS, COMMON_OUTPUTS } from './pins.js';

export const KINDS = ['GTX', 'GTH', 'GTP'] as const;

export type Kind = (typeof KINDS)[number];

/** Words, by the kinds that have them. */
export type SharedTable = Readonly<
  Partial<Record<Kind | 'GTX GTH GTP' | 'GTX GTH' | 'GTX GTP' | 'GTH GTP', string>>
>;

const wordsFor = (kind: Kind, table: SharedTable): string =>
  Object.entries(table)
    .flatMap(([kinds, words]) => (kinds.includes(kind) ? words : []))
    .join('');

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

export interface PrimitiveTables {
  readonly name: string;
  readonly pins: PinTable;
  /** Every attribute that it has. */
  readonly attributes: Attributes;
  /** The inputs whose resting value is not zero. */
  readonly tieOffs: Readonly<Record<string, Value>>;
}

const tablesOf =
  (block: string, tables: Record<'inputs' | 'outputs' | 'attributes' | 'tieOffs', SharedTable>) =>
  (kind: Kind): PrimitiveTables => ({
    name: `${kind}E2_${block}`,
    pins: { inputs: wordsFor(kind, tables.inputs), outputs: wordsFor(kind, tables.outputs) },
    attributes: settingsIn(wordsFor(kind, tables.attributes)),
    tieOffs: settingsIn(wordsFor(kind, tables.tieOffs)) as Record<string, Value>,
  });

export const channelTables = tablesOf('CHANNEL', {
  inputs: CHANNEL_INPUTS,
  outputs: CHANNEL_OUTPUTS,
  attributes: CHANNEL_ATTRIBUTES,
  tieOffs: CHANNEL_TIE_OFFS,
});

export const commonTables = tablesOf('COMMON', {
  inputs: COMMON_INPUTS,
  outputs: COMMON_OUTPUTS,
  attributes: COMMON_ATTRIBUTES,
  tieOffs: COMMON_TIE_OFFS,
});
