/** Plays the same input vectors into a design's Verilog, in Icarus, and its VHDL, in GHDL. */
import { expect } from 'vitest';
import { emitVerilog, emitVhdl } from '../../../generator/emit/index.js';
import type { Module } from '../../../generator/hdl/ir.js';
import { modulesUnder } from '../../../generator/hdl/queries.js';
import { run, runOrThrow } from '../../../generator/tools/process.js';
import { simulate, workspace } from '../../support/workspace.js';

/** The inputs that change in one step. The others keep their values, which start at 0. Names that the module lacks are ignored. */
export type Step = Record<string, number | bigint | boolean>;

/** Each port with its place in one wide vector, the first at the top. */
function layoutOf(top: Module, role: string) {
  const ports = top.nets.filter((net) => net.role === role);
  const width = ports.reduce((sum, port) => sum + port.width, 0);
  let low = width;
  return {
    width,
    ports: ports.map((port) => ({ ...port, high: low - 1, low: (low -= port.width) })),
  };
}

function vectorText(top: Module, steps: Step[]): string {
  const { ports } = layoutOf(top, 'input');
  const digits = new Map(ports.map(({ name, width }) => [name, '0'.repeat(width)]));
  const lines = steps.map((step) => {
    for (const { name, width } of ports)
      if (name in step)
        digits.set(
          name,
          BigInt.asUintN(width, BigInt(step[name])).toString(2).padStart(width, '0'),
        );
    return `${[...digits.values()].join('')}\n`;
  });
  return lines.join('');
}

function verilogBench(top: Module): string {
  const [inputs, outputs] = [layoutOf(top, 'input'), layoutOf(top, 'output')];
  const connections = Object.entries({ inputs, outputs }).flatMap(([vector, { ports }]) =>
    ports.map(({ name, high, low }) => `.${name}(${vector}[${high}:${low}])`),
  );
  return `\`timescale 1ns / 1ns
    module bench;
      reg [${inputs.width - 1}:0] inputs;
      wire [${outputs.width - 1}:0] outputs;
      integer vectors;
      ${top.name} dut (${connections.join(', ')});
      initial begin
        vectors = $fopen("vectors.txt", "r");
        #1 while ($fscanf(vectors, "%b", inputs) == 1) #1 $display("%b", outputs);
      end
    endmodule`;
}

function vhdlBench(top: Module): string {
  const [inputs, outputs] = [layoutOf(top, 'input'), layoutOf(top, 'output')];
  const connections = Object.entries({ inputs, outputs }).flatMap(([vector, { ports }]) =>
    ports.map(
      ({ name, high, low }) =>
        `${name} => ${vector}(${high === low ? low : `${high} downto ${low}`})`,
    ),
  );
  return `library ieee; use ieee.std_logic_1164.all; use std.textio.all;
    entity bench is end;
    architecture replay of bench is
      signal inputs : std_logic_vector(${inputs.width - 1} downto 0);
      signal outputs : std_logic_vector(${outputs.width - 1} downto 0);
    begin
      dut : entity work.${top.name} port map (${connections.join(', ')});
      process
        constant LETTERS : string := "ux01zwlh-";
        file vectors : text open read_mode is "vectors.txt";
        variable given, shown : line;
        variable bits : bit_vector(inputs'range);
        variable digits : string(1 to outputs'length);
      begin
        wait for 1 ns;
        while not endfile(vectors) loop
          readline(vectors, given);
          read(given, bits);
          inputs <= to_stdlogicvector(bits);
          wait for 1 ns;
          for place in outputs'range loop
            digits(outputs'length - place) := LETTERS(std_logic'pos(outputs(place)) + 1);
          end loop;
          write(shown, digits);
          writeline(output, shown);
        end loop;
        wait;
      end process;
    end;`;
}

export const STRICT_VHDL_93 = ['--std=93', '-Wunused', '-Wlibrary', '-Wbody', '-Wspecs', '-Werror'];

async function runVhdl(top: Module, vectors: string): Promise<string> {
  const cwd = workspace({
    'design.vhd': emitVhdl(modulesUnder(top)),
    'bench.vhd': vhdlBench(top),
    'vectors.txt': vectors,
  });
  const args = ['-c', ...STRICT_VHDL_93, 'design.vhd', 'bench.vhd', '-r', 'bench'];
  return runOrThrow('ghdl', args, { cwd, timeoutSeconds: 500 });
}

type Outputs = Record<string, bigint[]>;

/** Fails unless both logs are the same, and hold nothing but known bits: no warning either. */
function agreed(top: Module, steps: Step[], expected: string, actual: string): Outputs {
  const [first, second] = [expected, actual].map((text) => text.trimEnd().split('\n'));
  expect([...first, ...second].find((line) => /[^01uxz]/.test(line))).toBeUndefined();
  expect([first.length, second.length]).toEqual([steps.length, steps.length]);
  const { width, ports } = layoutOf(top, 'output');
  const digitsOf = (line: string, { high, low }) => line.slice(width - 1 - high, width - low);
  const step = first.findIndex((line, index) => line !== second[index] || /[^01]/.test(line));
  if (step >= 0) {
    const [wanted, found] = [first[step], second[step]].map((line) =>
      Object.fromEntries(ports.map((port) => [port.name, digitsOf(line, port)])),
    );
    expect(found, `against the Verilog source at step ${step}`).toEqual(wanted);
    expect.fail(`an output is unknown at step ${step}: ${JSON.stringify(wanted)}`);
  }
  return Object.fromEntries(
    ports.map((port) => [port.name, first.map((line) => BigInt(`0b${digitsOf(line, port)}`))]),
  );
}

function runVerilog(top: Module, vectors: string, verilog = emitVerilog(modulesUnder(top))) {
  return simulate({ 'design.v': verilog, 'bench.v': verilogBench(top), 'vectors.txt': vectors });
}

/** Each output after each step, on which Verilog and VHDL must agree. Inputs start unknown. */
export async function replay(top: Module, steps: Step[]): Promise<Outputs> {
  const vectors = vectorText(top, steps);
  return agreed(top, steps, await runVerilog(top, vectors), await runVhdl(top, vectors));
}

/** As `replay`, with `netlist` in place of the VHDL. */
export async function replayNetlist(top: Module, netlist: string, steps: Step[]): Promise<Outputs> {
  const vectors = vectorText(top, steps);
  return agreed(
    top,
    steps,
    await runVerilog(top, vectors),
    await runVerilog(top, vectors, netlist),
  );
}

/** As `replay`, with one rising edge of `clk` after each cycle's inputs. Returns what follows each. */
export async function replayCycles(top: Module, cycles: Step[]): Promise<Outputs> {
  const outputs = await replay(
    top,
    cycles.flatMap((inputs) => [{ ...inputs, clk: 0 }, { clk: 1 }]),
  );
  return Object.fromEntries(
    Object.entries(outputs).map(([name, values]) => [
      name,
      values.filter((_, step) => step % 2 === 1),
    ]),
  );
}

/** What Verilator and Icarus say about the Verilog, with all their warnings on. */
export async function lint(top: Module, ...flags: string[]): Promise<string> {
  const cwd = workspace({ 'design.v': emitVerilog(modulesUnder(top)) });
  const results = [
    await run('verilator', ['--lint-only', '-Wall', '-Wno-DECLFILENAME', ...flags, 'design.v'], {
      cwd,
    }),
    await run('iverilog', ['-g2001', '-Wall', '-t', 'null', 'design.v'], { cwd }),
  ];
  return results.map(({ ok, output }) => (ok ? output : `failed: ${output}`)).join('');
}
