/** Runs XDC files in tclsh, against the objects of a design as Yosys elaborates it. */
import { readFileSync } from 'node:fs';
import { runOrThrow } from '../../generator/tools/process.js';
import { workspace } from '../support/workspace.js';
import type { Bit, Cell, Elaborated } from './elaborated.js';

const STAND_INS = readFileSync(new URL('xdc-stand-ins.tcl', import.meta.url), 'utf8');

const bitsOf = (name: string, bits: Bit[] = []) =>
  bits.map((bit, index) => [bits.length === 1 ? name : `${name}[${index}]`, bit] as const);
const isSynchronizer = (cell: string) => /(_meta|serdes_alignment)_reg(\[|$)/.test(cell);
const list = (names: Iterable<string>) => `{${[...names].join(' ')}}`;

export interface XdcContext {
  readonly top: string;
  /** The instance that may be a netlist. Nothing inside it has a name. */
  readonly opaque?: RegExp;
  /** The VHDL of the same design, if the registers are to be named after its signals. */
  readonly vhdl?: string;
  /** For a clock at a port, another to which the user's design gives it a fixed phase. */
  readonly related?: Record<string, string>;
  /** Pins whose derived clocks count as unrelated to all others. */
  readonly ownClocks?: readonly string[];
}

/** The objects of a design, named as Vivado names them. */
export class VivadoView {
  /** By `port:name` or `pin:name`. */
  private readonly terminals = new Map<string, Bit>();
  private readonly cells = new Map<Cell, string[]>();
  /** The module at each path, which ends in `/`. */
  private readonly moduleAt = new Map<string, string>();

  constructor(
    private readonly design: Elaborated,
    private readonly context: XdcContext,
  ) {
    const add = (name: string, bits?: Bit[]) => {
      for (const [each, bit] of bitsOf(name, bits)) this.terminals.set(each, bit);
    };
    this.moduleAt.set('', context.top);
    for (const [path, module] of this.moduleAt) {
      const { ports = {}, cells = {} } = design.modules[module] ?? {};
      for (const [port, { bits }] of Object.entries(ports)) {
        if (path === '') add(`port:${port}`, design.ports[port]?.bits);
        else add(`pin:${path}${port}`, design.nets.get(path + port) ?? bits.map(() => 'x'));
      }
      for (const [name, { type }] of Object.entries(cells))
        if (type in design.modules) this.moduleAt.set(`${path}${name}/`, type);
    }
    for (const [name, cell] of design.primitives) {
      this.cells.set(cell, [name]);
      for (const [pin, bits] of Object.entries(cell.connections)) add(`pin:${name}/${pin}`, bits);
    }
    for (const [name, cell] of design.registers) {
      const bits = bitsOf(this.registerName(name), cell.connections['Q']).map(([each]) => each);
      this.cells.set(cell, bits);
      for (const each of bits)
        for (const pin of ['C', 'D', ...('ARST' in cell.connections ? ['PRE'] : [])])
          add(`pin:${each}/${pin}`, ['x']);
    }
    for (const [name, cell] of design.memories) this.cells.set(cell, [`${name}_reg_0_15_0_5`]);
  }

  /** What each command of `texts` applies to, a word to an element. */
  async run(...texts: string[]): Promise<string[][]> {
    const terminals = (kind: string) =>
      [...this.terminals.keys()].flatMap((key) =>
        key.startsWith(kind) ? key.slice(kind.length) : [],
      );
    const at = new Map<Bit, string[]>();
    for (const [key, bit] of this.terminals)
      if (typeof bit === 'number') at.set(bit, [...(at.get(bit) ?? []), key]);
    const upstream = [...at].flatMap(([bit, keys]) => {
      const sources = list(this.upstream(bit).flatMap((each) => at.get(each) ?? []));
      return keys.map((key) => `${key} ${sources}`);
    });
    const script = `${STAND_INS}
      set objects {clock {} pblock {} port ${list(terminals('port:'))}
        pin ${list(terminals('pin:').filter((pin) => !this.isHidden(pin.replace(/\/[^/]*$/, ''))))}
        cell ${list([...this.cells.values()].flat().filter((cell) => !this.isHidden(cell)))}}
      set upstream ${list(upstream)}
      ${(this.context.ownClocks ?? []).map((pin) => `dict set clock_at pin:${pin} ${pin}`).join('\n')}
      ${texts.map((_, index) => `read_xdc ${index}.xdc`).join('\n')}`;
    const files = Object.fromEntries(texts.map((text, index) => [`${index}.xdc`, text]));
    const cwd = workspace({ ...files, 'run.tcl': script });
    const output = await runOrThrow('tclsh', ['run.tcl'], { cwd });
    return output
      .replace(/[{}]/g, '')
      .split('\n')
      .map((line) => line.split('\t'));
  }

  async problems(...texts: string[]): Promise<string[]> {
    const commands = await this.run(...texts);
    const named = (name: string) => commands.filter(([first]) => first === name);
    if (named('error').length > 0) return named('error').map(([, message = '']) => message);

    const problems = new Set<string>();
    const clocks = new Map(
      named('create_clock').map(([, name, , source = '']) => [
        this.terminals.get(source),
        this.context.related?.[name ?? ''] ?? name,
      ]),
    );
    for (const pin of this.context.ownClocks ?? [])
      clocks.set(this.terminals.get(`pin:${pin}`), pin);
    const clockOn = (bit: Bit = 'x') => this.upstream(bit).flatMap((at) => clocks.get(at) ?? [])[0];
    for (const bit of this.design.clocks())
      if (clockOn(bit) === undefined) problems.add(`a clock pin has no clock`);
    for (const [, name, , source = ''] of named('create_clock'))
      if (this.upstream(this.terminals.get(source) ?? 'x').length > 1)
        problems.add(`${name} is created where Vivado derives it`);

    const exceptions = [...named('set_false_path'), ...named('set_max_delay')].map((words) => {
      const option = (name: string) =>
        words.includes(name) ? words[words.indexOf(name) + 1]?.split(' ') : undefined;
      const [from, through, to] = ['-from', '-through', '-to'].map(option);
      return { cuts: words[0] === 'set_false_path', from, through, to };
    });
    const meets = (objects: string[] | undefined, ...wanted: string[]) =>
      objects === undefined || wanted.some((each) => objects.includes(each));
    const memories = new Set(this.design.memories.values());
    for (const capture of this.design.registers.values()) {
      const cells = this.cells.get(capture) ?? [];
      const to = clockOn(capture.connections['CLK']?.[0]);
      for (const [pin, vivadoPin] of [
        ['D', 'D'],
        ['ARST', 'PRE'],
      ] as const) {
        // A reset that is released on the register's own clock has to be timed.
        const resets = [...this.design.storageBehind(capture, 'ARST')];
        const isBridged =
          resets.length > 0 && resets.every((each) => clockOn(each.connections['CLK']?.[0]) === to);
        // Its source may be a primitive, which Vivado times though Yosys sees no register.
        for (const cell of cells) {
          const isAsynchronous =
            'ARST' in capture.connections
              ? pin === 'ARST' && (!isBridged || isSynchronizer(cell))
              : pin === 'D' && isSynchronizer(cell);
          const name = `${cell}/${vivadoPin}`;
          const isNamed = exceptions.some((each) => each.to?.includes(`pin:${name}`));
          if (isAsynchronous && !isNamed && !this.isHidden(cell)) problems.add(`${name} is timed`);
        }
        for (const launch of this.design.storageBehind(capture, pin)) {
          const [source = ''] = this.cells.get(launch) ?? [];
          const from = clockOn(launch.connections['CLK']?.[0]);
          for (const cell of cells) {
            const applied = exceptions.filter(
              (each) =>
                meets(each.from, `clock:${from}`) &&
                meets(each.through, `outputs:${source}`) &&
                meets(each.to, `clock:${to}`, `pin:${cell}/${vivadoPin}`),
            );
            const path = `${source} to ${cell}/${vivadoPin}`;
            const mayBeCut =
              pin === 'ARST' ||
              (isSynchronizer(cell) && !/_gray_reg/.test(source) && !memories.has(launch));
            if (from !== to && applied.length === 0) problems.add(`no exception from ${path}`);
            if (!mayBeCut && applied.some(({ cuts }) => cuts)) problems.add(`cut from ${path}`);
            if (from === to && applied.some(({ cuts }) => !cuts))
              problems.add(`a limit within one clock, from ${path}`);
          }
        }
      }
    }
    return [...problems];
  }

  private isHidden(cell: string): boolean {
    const levels = cell.split('/').slice(0, -1);
    return levels.some((level) => this.context.opaque?.test(level));
  }

  private upstream(bit: Bit): Bit[] {
    return this.design.upstream(bit, { throughDcm: true });
  }

  /** In VHDL, an output that is read has its flip-flops on an inner signal. */
  private registerName(name: string): string {
    const [, path = '', signal = ''] = /^(.*\/)?(.*)_reg$/.exec(name) ?? [];
    const architecture = new RegExp(
      `^architecture \\w+ of ${this.moduleAt.get(path)} is[^]*?^end`,
      'm',
    );
    const [text = ''] = architecture.exec(this.context.vhdl ?? '') ?? [];
    return text.replace(/ +<=/g, ' <=').includes(`\n  ${signal} <= ${signal}_int;`)
      ? `${path}${signal}_int_reg`
      : name;
  }
}
