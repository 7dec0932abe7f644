/** Reads the tables of the three 7-series transceivers, which say once what several share. */
import type { Value } from '../../hdl/index.js';
import { settingsIn, type Attributes, type PinTable } from '../primitive-tables.js';
import {
  CHANNEL_ATTRIBUTES,
  CHANNEL_TIE_OFFS,
  COMMON_ATTRIBUTES,
  COMMON_TIE_OFFS,
} from './attributes.js';
import type { Kind, SharedTable } from './kinds.js';
import { CHANNEL_INPUTS, CHANNEL_OUTPUTS, COMMON_INPUTS, COMMON_OUTPUTS } from './pins.js';

const wordsFor = (kind: Kind, table: SharedTable): string =>
  Object.entries(table)
    .flatMap(([kinds, words]) => (kinds.includes(kind) ? words : []))
    .join('');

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
