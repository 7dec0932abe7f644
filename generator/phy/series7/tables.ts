/** Reads the tables of the three 7-series transceivers, which say once what several share. */
import type { Value } from '../../hdl/index.js';
import { GIGABIT, isGigabit, type LineRate } from '../../options/line-rate.js';
import { settingsIn, type Attributes, type PinTable } from '../primitive-tables.js';
import {
  CHANNEL_AT_2500,
  CHANNEL_ATTRIBUTES,
  CHANNEL_TIE_OFFS,
  CHANNEL_TIE_OFFS_AT_2500,
  COMMON_AT_2500,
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

type Settings = Record<'attributes' | 'tieOffs', SharedTable>;

const tablesOf =
  (block: string, tables: Settings & Record<'inputs' | 'outputs', SharedTable>, at2500: Settings) =>
  (kind: Kind, lineRate: LineRate = GIGABIT): PrimitiveTables => {
    const settings = (table: keyof Settings): Attributes =>
      settingsIn(
        wordsFor(kind, tables[table]) + (isGigabit(lineRate) ? '' : wordsFor(kind, at2500[table])),
      );
    return {
      name: `${kind}E2_${block}`,
      pins: { inputs: wordsFor(kind, tables.inputs), outputs: wordsFor(kind, tables.outputs) },
      attributes: settings('attributes'),
      tieOffs: settings('tieOffs') as Record<string, Value>,
    };
  };

export const channelTables = tablesOf(
  'CHANNEL',
  {
    inputs: CHANNEL_INPUTS,
    outputs: CHANNEL_OUTPUTS,
    attributes: CHANNEL_ATTRIBUTES,
    tieOffs: CHANNEL_TIE_OFFS,
  },
  { attributes: CHANNEL_AT_2500, tieOffs: CHANNEL_TIE_OFFS_AT_2500 },
);

export const commonTables = tablesOf(
  'COMMON',
  {
    inputs: COMMON_INPUTS,
    outputs: COMMON_OUTPUTS,
    attributes: COMMON_ATTRIBUTES,
    tieOffs: COMMON_TIE_OFFS,
  },
  { attributes: COMMON_AT_2500, tieOffs: {} },
);
