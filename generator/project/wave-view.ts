/** A GTKWave view of the bench's waveform, and the tables that give it names for codes. */
import type { Module } from '../hdl/index.js';
import { instancesOf, portsOf } from '../hdl/queries.js';
import { GMII_RX, GMII_TX } from '../interfaces/gmii.js';
import type { Lane } from '../interfaces/lane.js';
import { bannerAfter } from './banner.js';
import { WAVES_FILE } from './demo-bench.js';
import type { Project } from './design.js';

export const VIEW_FILE = 'demo_tb.gtkw';

/** GTKWave's flags for a trace. */
const FORMATS = { hex: 0x22, binary: 0x28, text: 0x820, heading: 0x200 } as const;
const TRANSLATED = 0x2000;

interface Trace {
  readonly label: string;
  /** Several are joined into a vector, the first at its top. */
  readonly signals: readonly string[];
  readonly format: keyof typeof FORMATS;
  /** The name of each value, as `format` shows it. */
  readonly names?: { readonly file: string; readonly rows: readonly (readonly [string, string])[] };
}

/** From bit 0 up, with their widths. */
const STATUS_FIELDS = [
  ['link', 1],
  ['sync', 1],
  ['RUDI_C', 1],
  ['RUDI_I', 1],
  ['RUDI_INVALID', 1],
  ['disparity_error', 1],
  ['not_in_table', 1],
  ['phy_link', 1],
  ['fault_code', 2],
  ['speed', 2],
  ['full_duplex', 1],
  ['remote_fault', 1],
  ['pause', 2],
] as const;

/** The receiver's states that are not just the flag of their own name. */
const FLAG_SETS: Readonly<Record<string, readonly string[]>> = {
  waiting: [],
  START_OF_PACKET: ['START_OF_PACKET', 'RECEIVE'],
  RX_DATA_ERROR: ['RX_DATA_ERROR', 'RECEIVE'],
  EARLY_END: ['RX_DATA_ERROR', 'RX_K'],
  EARLY_END_EXT: ['RX_DATA_ERROR', 'TRR_EXTEND'],
};

const SYMBOLS = {
  file: 'symbols',
  rows: Object.entries({ '1BC': 'K28.5', '1FB': '/S/', '1FD': '/T/', '1F7': '/R/', '1FE': '/V/' }),
};

/** Each direction's flags, and then its data. */
const GMII = [GMII_TX, GMII_RX].flatMap((half) => {
  const names = Object.keys(half);
  return [...names.slice(1), ...names.slice(0, 1)];
});

const withRange = (path: string, width: number): string =>
  width === 1 ? path : `${path}[${width - 1}:0]`;

const binary = (value: bigint, width: number): string => value.toString(2).padStart(width, '0');

function flagRows(flags: readonly string[]): [string, string][] {
  return Object.entries({
    ...Object.fromEntries(flags.map((name) => [name, [name]])),
    ...FLAG_SETS,
  })
    .filter(([, set]) => set.every((name) => flags.includes(name)))
    .map(([state, set]): [string, string] => [
      flags.map((name) => (set.includes(name) ? '1' : '0')).join(''),
      state,
    ]);
}

/** Each state register at or below `module`. Flags with states' names count as one register. */
function stateTraces(module: Module, path: string, label: string): Trace[] {
  const trace = (name: string, signals: string[], rows: [string, string][]): Trace => ({
    label: name,
    signals,
    format: 'binary',
    names: { file: name, rows },
  });
  const coded = module.nets.flatMap(({ name, width, states }) =>
    states === undefined
      ? []
      : trace(
          name === 'state' ? label : `${label}_${name}`,
          [withRange(`${path}.${name}`, width)],
          states.map((state) => [binary(state.value, width), state.name ?? '']),
        ),
  );
  const flags = module.nets
    .filter(({ name, role, width }) => role === 'reg' && width === 1 && /^[A-Z_\d]+$/.test(name))
    .map(({ name }) => name);
  const flagged = trace(
    label,
    flags.map((name) => `${path}.${name}`),
    flagRows(flags),
  );
  return [
    ...coded,
    ...(flags.length > 1 ? [flagged] : []),
    ...instancesOf(module).flatMap(({ name, target }) =>
      target.kind === 'module' ? stateTraces(target, `${path}.${name}`, name) : [],
    ),
  ];
}

/** The hierarchical name of each instance of `core`, in the order of the lanes. */
function pathsTo(core: Module, module: Module, path: string): string[] {
  if (module === core) return [path];
  return instancesOf(module).flatMap(({ name, target }) =>
    target.kind === 'module' ? pathsTo(core, target, `${path}.${name}`) : [],
  );
}

function statusTraces(vector: string, width: number): Trace[] {
  let next = 0;
  return STATUS_FIELDS.flatMap(([label, bits]): Trace[] => {
    next += bits;
    // GTKWave counts a vector's bits from its top.
    const signals = Array.from({ length: bits }, (_, bit) => `(${width - next + bit})${vector}`);
    return next > width ? [] : [{ label, signals, format: 'binary' }];
  });
}

function sectionsOf(
  { bench, design, core }: Project,
  lane: Lane,
  path: string,
): [string, Trace[]][] {
  const { portOf, traced } = bench;
  const widths = new Map(portsOf(design.top).map(({ name, width }) => [name, width]));
  const pins = (names: readonly string[]): Trace[] =>
    names.flatMap((name): Trace[] => {
      const label = portOf(name, lane);
      const width = widths.get(label);
      if (width === undefined) return [];
      return [{ label, signals: [withRange(`demo_tb.${label}`, width)], format: 'hex' }];
    });
  const stimulus = `demo_tb.stimulus${lane}`;
  const symbol = (label: string, name: string): Trace => ({
    label,
    signals: [`${stimulus}.partner.${name}[8:0]`],
    format: 'hex',
    names: SYMBOLS,
  });
  const status = portOf('status_vector', lane);
  const statusBits = widths.get(status) ?? 0;
  return [
    ['Bench', [{ label: 'waits_for', signals: [`${stimulus}.awaited[480:1]`], format: 'text' }]],
    ['GMII', pins(GMII)],
    ['Line', [symbol('from_core', 'rx_symbol'), symbol('to_core', 'tx_symbol'), ...pins(traced)]],
    ['States', stateTraces(core, path, 'core')],
    ['Status', statusTraces(withRange(`demo_tb.${status}`, statusBits), statusBits)],
  ];
}

/** By their paths in the simulation folder. */
export function waveViewFiles(project: Project): Map<string, string> {
  const { bench, design, core } = project;
  const { lanes } = bench;
  const paths = pathsTo(core, design.top, 'demo_tb.dut');
  const tables = new Map<string, string>();
  const flags = (value: number): string => `@${value.toString(16)}`;

  const linesOf = ({ label, signals, format, names }: Trace): string[] => {
    const trace = `${signals.length > 1 ? '#' : '+'}{${label}} ${signals.join(' ')}`;
    if (names === undefined) return [flags(FORMATS[format]), trace];
    const file = `view/${names.file}.txt`;
    tables.set(file, [bannerAfter('#'), ...names.rows.map((row) => row.join(' ')), ''].join('\n'));
    const number = [...tables.keys()].indexOf(file) + 1;
    return [flags(FORMATS[format] | TRANSLATED), `^${number} ${file}`, trace];
  };
  const traces = lanes.flatMap((lane, index) =>
    sectionsOf(project, lane, paths[index] ?? '').flatMap(([title, section]) => [
      flags(FORMATS.heading),
      `-${title}${lanes.length > 1 ? ` of core ${lane}` : ''}`,
      ...section.flatMap(linesOf),
    ]),
  );
  // From [savefile] GTKWave learns that the tables are beside this file, wherever it is run.
  const head = [
    bannerAfter('[*]'),
    `[dumpfile] "${WAVES_FILE}"`,
    `[savefile] "${VIEW_FILE}"`,
    '[size] 1400 900',
  ];
  return new Map([[VIEW_FILE, [...head, ...traces, ''].join('\n')], ...tables]);
}
