/** A design as Yosys elaborates it, so that constraints are checked without the generator's IR. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runOrThrow } from '../../generator/tools/process.js';
import { workspace } from '../support/workspace.js';

export type Bit = number | string;

export interface Cell {
  type: string;
  parameters: Record<string, string>;
  connections: Record<string, Bit[] | undefined>;
}

interface YosysModule {
  ports: Record<string, { direction: string; bits: Bit[] }>;
  cells: Record<string, Cell>;
  netnames: Record<string, { hide_name: number; bits: Bit[] }>;
}

type Modules = Record<string, YosysModule | undefined>;

/** For each cell that passes a clock on: its input, then its outputs. */
const BUFFERS: Record<string, string[] | undefined> = {
  $not: ['A', 'Y'],
  $logic_not: ['A', 'Y'],
  IBUF: ['I', 'O'],
  IBUFG: ['I', 'O'],
  IBUFDS: ['I', 'O'],
  IBUFGDS: ['I', 'O'],
  IBUFDS_GTE2: ['I', 'O'],
  BUFG: ['I', 'O'],
  BUFIO2: ['I', 'DIVCLK'],
  BUFR: ['I', 'O'],
  BUFGCE_DIV: ['I', 'O'],
  BUFGCTRL: ['I0', 'O'],
  BUFG_GT: ['I', 'O'],
  IDELAY: ['I', 'O'],
  IODELAY: ['IDATAIN', 'DATAOUT'],
};
const DCM = ['CLKIN', 'CLK0', 'CLK2X180', 'CLKDV'];
const MMCM = ['CLKIN1', 'CLKOUT0', 'CLKOUT1', 'CLKOUT2', 'CLKOUT3'];

const CLOCK_PIN = /^(CLK|C|C0|C1|DCLK|[RT]XUSRCLK2?[01]?)$/;
const isStorage = ({ type }: Cell) => /^\$(a?dff|memwr)/.test(type);
const isLogic = (cell: Cell) => cell.type.startsWith('$') && !isStorage(cell);
const isNet = (bit: Bit | undefined) => typeof bit === 'number';

export class Elaborated {
  readonly ports: YosysModule['ports'];
  /** By hierarchical name, with `/` between modules. */
  readonly nets = new Map<string, Bit[]>();
  readonly primitives = new Map<string, Cell>();
  /** Named after their signal, with `_reg`. */
  readonly registers = new Map<string, Cell>();
  /** The write port of each memory. */
  readonly memories = new Map<string, Cell>();
  private readonly cells: Cell[];
  private readonly drivers = new Map<Bit, Cell>();
  private readonly origins = new Map<Cell, Set<Cell>>();

  constructor(
    { ports, cells, netnames }: YosysModule,
    /** The modules before flattening. */
    readonly modules: Modules,
  ) {
    // A dot after `]` belongs to the name of a generate loop.
    const path = (name: string) => name.replace(/(?<!\])\./g, '/');
    this.ports = ports;
    this.cells = Object.values(cells);
    for (const [name, { hide_name, bits }] of Object.entries(netnames))
      if (hide_name === 0) this.nets.set(path(name), bits);
    for (const [name, cell] of Object.entries(cells)) {
      if (!cell.type.startsWith('$')) this.primitives.set(path(name), cell);
      if (cell.type.endsWith('dff')) this.registers.set(path(name), cell);
      if (cell.type.startsWith('$memwr'))
        this.memories.set(path(cell.parameters['MEMID']?.slice(1) ?? ''), cell);
      const [, ...buffered] = this.clockPinsThrough(cell, true);
      const outputs = isLogic(cell) ? ['Y', 'DATA'] : isStorage(cell) ? ['Q'] : buffered;
      for (const bit of outputs.flatMap((pin) => cell.connections[pin] ?? []))
        this.drivers.set(bit, cell);
      // A 7-series receiver reports the end of its reset from a register on its user clock.
      const { RXRESETDONE: [done] = [], RXUSRCLK2: CLK } = cell.connections;
      if (done !== undefined && /E2_CHANNEL$/.test(cell.type))
        this.drivers.set(done, { type: '$dff', parameters: {}, connections: { CLK } });
    }
  }

  isFlipFlop(bit: Bit): boolean {
    const driver = this.drivers.get(bit);
    return driver !== undefined && isStorage(driver);
  }

  /** The clock of each register that takes `pad` through buffers and delays alone, and its edges. */
  samplersOf(pad: Bit): { clock: Bit; edges: string[] }[] {
    return this.cells.flatMap((cell) => {
      const { D = [], C, CLK } = cell.connections;
      const [clock] = C ?? CLK ?? [];
      const takes = D.some((bit) => this.upstream(bit, { throughDcm: false }).includes(pad));
      if (clock === undefined || !takes) return [];
      return { clock, edges: cell.type === 'IDDR' ? ['RISING', 'FALLING'] : ['RISING'] };
    });
  }

  /** Every net that reaches a clock pin. */
  clocks(): Bit[] {
    const pins = this.cells.flatMap(({ connections }) => Object.entries(connections));
    return [
      ...new Set(pins.flatMap(([pin, bits = []]) => (CLOCK_PIN.test(pin) ? bits : []))),
    ].filter(isNet);
  }

  /** A clock net, and then each net that it comes from. */
  upstream(clock: Bit, { throughDcm }: { throughDcm: boolean }): Bit[] {
    const driver = this.drivers.get(clock);
    const [input] = driver === undefined ? [] : this.clockPinsThrough(driver, throughDcm);
    const source = input === undefined ? undefined : driver?.connections[input]?.[0];
    return [clock, ...(source === undefined ? [] : this.upstream(source, { throughDcm }))];
  }

  /** The launching and capturing clock of each path between registers or memories, once each. */
  paths(): [from: Bit, to: Bit][] {
    const paths = this.cells.filter(isStorage).flatMap((cell) => {
      const to = cell.connections['CLK']?.[0] ?? 'x';
      return [...this.storageBehind(cell)].map((from): [Bit, Bit] => [
        from.connections['CLK']?.[0] ?? 'x',
        to,
      ]);
    });
    return [...new Map(paths.map((path) => [path.join(), path])).values()];
  }

  /** The registers and memory write ports whose values reach `cell`, or one `pin` of it. */
  storageBehind(cell: Cell, pin?: string): Set<Cell> {
    if (pin !== undefined)
      return this.storageBehind({ ...cell, connections: { [pin]: cell.connections[pin] } });
    const known = this.origins.get(cell);
    if (known !== undefined) return known;
    const found = new Set<Cell>();
    this.origins.set(cell, found);
    const inputs = Object.entries(cell.connections).filter(
      ([name]) => !['CLK', 'Q', 'Y'].includes(name),
    );
    const sources = inputs.flatMap(([, bits = []]) =>
      bits.flatMap((bit) => this.drivers.get(bit) ?? []),
    );
    const writers = this.cells.filter(
      (other) =>
        cell.type.startsWith('$memrd') &&
        isStorage(other) &&
        other.parameters['MEMID'] === cell.parameters['MEMID'],
    );
    for (const source of new Set([...sources, ...writers])) {
      if (isStorage(source)) found.add(source);
      else if (isLogic(source)) for (const behind of this.storageBehind(source)) found.add(behind);
    }
    return found;
  }

  private clockPinsThrough({ type }: Cell, throughDcm: boolean): string[] {
    if (throughDcm && type.startsWith('MMCM')) return MMCM;
    return BUFFERS[type] ?? (throughDcm && type.startsWith('DCM') ? DCM : []);
  }
}

/**
 * Reads the synthesisable Verilog among `files`. Vendor cells stay as they were instantiated.
 * `drivenOn` gives, for an input, the clock of the user's register that drives it.
 */
export async function elaborateInYosys(
  files: ReadonlyMap<string, string>,
  top: string,
  drivenOn: Record<string, string> = {},
) {
  const cwd = workspace(files);
  const sources = [...files.keys()].filter((path) =>
    /^([^/]+|.*\/example_design\/.*)\.v$/.test(path),
  );
  // IDELAYCTRL reaches no output, so Yosys would remove it with its clock.
  const script = `read_verilog ${sources.join(' ')}; hierarchy -top ${top}; proc -norom; rename -wire -suffix _reg t:$*dff; write_json modules.json; flatten; setattr -set keep 1 t:IDELAYCTRL; opt_clean; write_json design.json`;
  await runOrThrow('yosys', ['-q', '-p', script], { cwd });
  const read = (path: string) =>
    (JSON.parse(readFileSync(join(cwd, path), 'utf8')) as { modules: Modules }).modules;
  const module = read('design.json')[top];
  if (module === undefined) throw new Error(`Yosys did not elaborate ${top}`);
  for (const [input, clock] of Object.entries(drivenOn)) {
    const connections = { Q: module.ports[input]?.bits, CLK: module.ports[clock]?.bits };
    module.cells[`$${input}`] = { type: '$dff', parameters: {}, connections };
  }
  return new Elaborated(module, read('modules.json'));
}
