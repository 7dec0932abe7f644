import { expect, test } from 'vitest';
import {
  emitInstantiationTemplate,
  emitVerilog,
  emitVerilogBlackBox,
  emitVhdl,
} from '../../generator/emit/index.js';
import {
  binary,
  bit,
  bits,
  cat,
  elaborate,
  flag,
  HIGH,
  literal,
  match,
  module,
  octet,
  primitive,
  when,
  type ModuleBuilder,
} from '../../generator/hdl/index.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { simulate, workspace } from '../support/workspace.js';
import { lint, replay, replayCycles, STRICT_VHDL_93 } from './support/replay.js';

const design = (describe: (m: ModuleBuilder) => void) =>
  elaborate(module('example', 'An example.', describe));
const numbers = (values: bigint[]) => values.map(Number);

function ghdl(files: Record<string, string>, top: string): Promise<string> {
  const args = ['-c', ...STRICT_VHDL_93, ...Object.keys(files), '-r', top];
  return runOrThrow('ghdl', args, { cwd: workspace(files) });
}

const flop = module('flop', 'One register, and its clock passed on.', (m) => {
  const clk = m.input('clk');
  m.domain(clk).always('Delay.', m.output('q').set(m.input('d')));
  m.assign(m.output('clk_out'), clk);
});

test('a state machine keeps its names and comments, and resets to its first state', async () => {
  const { top, modules } = design((m) => {
    const domain = m.clocked();
    const start = m.input('start', bit.doc('Begin a run.'));
    const state = m.fsm('state', { IDLE: 'Nothing to do.', BUSY: 'At work.', DONE: 'Finished.' });
    domain.always(
      'Run once.',
      state.cases({ IDLE: when(start, state.go('BUSY')), BUSY: state.go('DONE'), DONE: [] }),
    );
    m.assign(m.output('over'), state.is('DONE'));
  });
  const { over } = await replayCycles(top, [
    {},
    { start: 1 },
    { start: 0 },
    {},
    { reset: 1 },
    { reset: 0 },
  ]);
  expect(numbers(over)).toEqual([0, 0, 1, 1, 0, 0]);
  expect(await lint(top)).toBe('');
  expect(emitVerilog(modules)).toMatch(
    /\/\/ At work\.\n +BUSY: state <= DONE;[^]*default: state <= IDLE;/,
  );
  expect(emitVhdl(modules)).toMatch(
    /-- At work\.\n +when BUSY => state <= DONE;[^]*when others => state <= IDLE;/,
  );
});

test('reset acts only on the registers that have a reset value, and the last assignment wins', async () => {
  const { top } = design((m) => {
    const { kept, cleared } = m.outputs({ kept: octet.startsAt(7), cleared: octet.resetTo(9) });
    m.clocked().always(
      'Count.',
      kept.set(kept.add(1)),
      cleared.set(0),
      when(kept.bit(0), cleared.set(kept)),
    );
  });
  const { kept, cleared } = await replayCycles(top, [
    {},
    {},
    { reset: 1 },
    { reset: 1 },
    { reset: 0 },
  ]);
  expect(numbers(kept)).toEqual([8, 9, 10, 11, 12]);
  expect(numbers(cleared)).toEqual([7, 0, 9, 9, 11]);
});

test('branches that the emitters join keep their meaning', async () => {
  const { top, modules } = design((m) => {
    const { a, b } = m.inputs({ a: bit, b: bit });
    const { x, y } = m.outputs({ x: bits(2), y: bit });
    const state = m.fsm('state', { EVEN: 'First.', ODD: 'Second.' });
    m.clocked().always(
      'Neighbours with one condition, and an else that holds only an if.',
      when(a.not(), x.set(1)),
      when(a.not(), y.set(b)),
      when(b, x.set(2)),
      when(a, state.cases({ EVEN: state.go('ODD'), ODD: [state.go('EVEN'), x.set(0)] })).otherwise(
        when(y, x.set(3)),
      ),
    );
  });
  const cycles = [
    [0, 0],
    [0, 1],
    [0, 0],
    [1, 1],
    [1, 1],
  ].map(([a, b]) => ({ a, b }));
  const { x, y } = await replayCycles(top, cycles);
  expect(numbers(x)).toEqual([1, 2, 3, 2, 0]);
  expect(numbers(y)).toEqual([0, 1, 0, 0, 0]);
  expect(emitVerilog(modules).match(/if \(!a\)|else if \(y\)/g)).toHaveLength(2);
});

test('a falling-edge register takes what the rising edge gave', async () => {
  const { top } = design((m) => {
    const clk = m.input('clk');
    const early = m.reg('early');
    m.domain(clk).always('First half.', early.set(m.input('d')));
    m.domain(clk, { edge: 'falling' }).always('Second half.', m.output('q').set(early));
  });
  const { q } = await replay(top, [{ d: 1 }, { clk: 1 }, { clk: 0 }]);
  expect(numbers(q)).toEqual([0, 0, 1]);
});

test('a shift register keeps its length when its clock passes through wires and ports', async () => {
  const source = module('source', 'Makes a clock, uses it and sends it out.', (m) => {
    const clk_out = m.output('clk_out');
    m.assign(clk_out, m.input('clk').and(m.input('enable')));
    m.domain(clk_out).always('Delay.', m.output('q').set(m.input('d')));
  });
  const { top } = design((m) => {
    const first = m.instance('first', source, { ...m.inputs({ clk: bit, d: bit }), enable: HIGH });
    const clk = first.out('clk_out', 'made');
    const { second, fourth } = m.regs({ second: bit, fourth: bit });
    m.domain(clk).always('On the port.', second.set(first.out('q', 'first_q')));
    const third = m.instance('third', flop, {
      clk: m.wire('copy', m.wire('near_copy', clk)),
      d: second,
    });
    m.domain(clk).always('Back on the port.', fourth.set(third.out('q', 'third_q')));
    m.domain(third.out('clk_out', 'passed')).always(
      'On the clock passed on.',
      m.output('q').set(fourth),
    );
  });
  const { q } = await replayCycles(top, [{ d: 1 }, { d: 0 }, {}, {}, {}, {}]);
  expect(numbers(q)).toEqual([0, 0, 0, 0, 1, 0]);
});

test("invented names give way to the author's", async () => {
  const taken = [
    'i',
    'address',
    'ram_type',
    'q_int',
    'lane_d',
    'unused_open_one_q',
    'to_std_logic',
    'vector2',
    'to_index',
  ];
  const { top } = design((m) => {
    const { clk, d } = m.inputs({ clk: bit, d: bits(2) });
    m.unused('all', 'They only take names.', ...taken.map((name) => m.wire(name, d.bit(0))));
    const ram = m.memory('ram', { width: 2, addressWidth: 2, doc: 'Words.' });
    const q = m.output('q', bits(2));
    m.domain(clk).always('Store.', match(d.xor(q), [[3, ram.write(d, cat(d.eq(3), HIGH))]]));
    m.assign(q, ram.read(d));
    m.instance('open_one', flop, { clk, d: d.all() });
    const connections = {
      clk,
      d: d.bit(0).not(),
      ...m.outputs({ q_lanes: bits(2), clocks: bits(2) }),
    };
    const { q_lanes, clocks, ...inputs } = connections;
    m.instance(
      'lane',
      flop,
      { ...inputs, q: q_lanes, clk_out: clocks },
      { loop: { label: 'lanes', count: 2 } },
    );
  });
  const { q, q_lanes } = await replayCycles(top, [{ d: 3 }, { d: 2 }]);
  expect([numbers(q), numbers(q_lanes)]).toEqual([
    [3, 0],
    [0, 3],
  ]);
  expect(await lint(top)).toBe('');
});

test('a comment stays a comment, whatever line ends it holds', async () => {
  const doc = 'one\nendmodule\rend rtl;\vthree\f*/ four';
  const { top } = design((m) => m.assign(m.output('q', bit.doc(doc)), m.input('d'), doc));
  expect(numbers((await replay(top, [{ d: 1 }])).q)).toEqual([1]);
});

test('a primitive binds to a VHDL entity with the types of the vendor library', async () => {
  const CELL = primitive('CELL', {
    inputs: { K: 1, D: 2 },
    outputs: { Q: 1, SPARE: 1 },
    vectors: ['K', 'SPARE'],
  });
  const parameters = {
    MODE: 'A"B',
    FAST: true,
    PHASE: -35,
    PERIOD: { real: 8 },
    INIT: HIGH,
    COMMA: binary('0101111100'),
    JF: literal(16, 0xc080),
  };
  const { modules } = design((m) => {
    m.instance('one', CELL, { K: HIGH, D: 2, Q: m.output('q') }, { parameters });
  });
  const library = `library ieee; use ieee.std_logic_1164.all;
    entity CELL is
      generic (MODE : string := ""; FAST : boolean := false; PHASE : integer := 0; PERIOD : real := 0.0;
               INIT : bit := '0'; COMMA : bit_vector := "0"; JF : bit_vector := "0"; OTHER : integer := 1);
      port (K : in std_logic_vector(0 downto 0); D : in std_logic_vector(1 downto 0);
            Q : out std_ulogic; SPARE : out std_logic_vector(0 downto 0));
    end;
    architecture model of CELL is begin
      process begin
        wait for 1 ns;
        assert MODE = "A""B" and FAST and PHASE = -35 and PERIOD = 8.0 and INIT = '1'
          and COMMA = "0101111100" and JF = x"C080" and K = "1" and D = "10" severity failure;
        report "bound"; wait;
      end process;
    end;`;
  expect(await ghdl({ 'cell.vhd': library, 'design.vhd': emitVhdl(modules) }, 'example')).toContain(
    'bound',
  );
  expect(emitVerilog(modules).replace(/\s+/g, '')).toContain(
    `#(.MODE("A\\"B"),.FAST("TRUE"),.PHASE(-35),.PERIOD(8.0),.INIT(1'b1),.COMMA(10'b0101111100),.JF(16'hC080))`,
  );
});

test.each(['core', 'wrapped'])(
  'a module of another file is reached as %s, even if its label is the same',
  async (name) => {
    const { modules } = design((m) => {
      m.instance('wrapped', flop.named(name), { clk: m.input('clk'), d: 1, q: m.output('q') });
    });
    const [inner, outer] = modules.map((each) => emitVhdl([each]));
    expect(outer.includes('component core')).toBe(name === 'core');
    expect(await ghdl({ 'inner.vhd': inner, 'outer.vhd': outer }, 'example')).toBe('');
  },
);

test('a name that only Verilog allows is refused in VHDL', () => {
  expect(() => emitVhdl(elaborate(flop.named('my__core')).modules)).toThrow(
    /'my__core' is not a VHDL identifier[^]*fix: use single/,
  );
});

const core = design((m) => {
  const { d, spare } = m.inputs({ d: octet, spare: bit.optional() });
  m.assign(m.output('q', octet), d.not());
  m.unused('spare', 'Kept for old designs.', spare);
});

const between = (text: string, tag: string) => text.split(new RegExp(`.*${tag}.*`))[1];

test.each(['source', 'black box'])('the Verilog template instantiates the %s', async (kind) => {
  const instance = between(emitInstantiationTemplate('verilog', core.top), 'INST_TAG');
  const output = await simulate({
    'core.v': kind === 'source' ? emitVerilog(core.modules) : emitVerilogBlackBox(core.top),
    'bench.v': `module bench; wire [7:0] d = 8'h0f; wire [7:0] q; wire spare; ${instance} initial #1 $display("%h", q); endmodule`,
  });
  expect(output).toBe(kind === 'source' ? 'f0\n' : 'zz\n');
});

test('the VHDL template instantiates the source, and an optional input may be left out', async () => {
  const template = emitInstantiationTemplate('vhdl', core.top);
  const instance = between(template, 'INST_TAG').replace(/spare => spare,/, '');
  expect(instance).not.toContain('spare');
  const bench = `library ieee; use ieee.std_logic_1164.all; use work.all; entity bench is end;
    architecture test of bench is ${between(template, 'COMP_TAG')}
      signal d, q : std_logic_vector(7 downto 0) := x"0F";
    begin ${instance}
      assert q /= x"F0" report "inverted" severity note;
    end;`;
  expect(await ghdl({ 'core.vhd': emitVhdl(core.modules), 'bench.vhd': bench }, 'bench')).toContain(
    'inverted',
  );
});

test('properties appear only in a design elaborated for proofs', () => {
  const checked = module('checked', 'Has a property.', (m) => {
    const domain = m.clocked();
    const q = m.output('q', flag);
    domain.always('Stay low.', q.set(0));
    m.formal(() => domain.assert('stays_low', q.not()));
  });
  expect(emitVerilog(elaborate(checked, { formal: true }).modules)).toContain(
    'stays_low: assert (!q);',
  );
  expect(emitVerilog(elaborate(checked).modules)).not.toContain('assert');
});
