import { emitVerilog } from '../../generator/emit/verilog/index.js';
import { elaborate, type ModuleDefinition } from '../../generator/hdl/index.js';
import { portsOf } from '../../generator/hdl/queries.js';
import { simulate } from '../support/workspace.js';

/**
 * Simulates `body` around the block, with a reg for each input (low at first) and a wire for each
 * output. Times are in picoseconds. Returns the words of each printed line; an X or Z is an error.
 */
export async function runBench(
  block: ModuleDefinition,
  body: string,
  files: Record<string, string> = {},
): Promise<string[][]> {
  const { top, modules } = elaborate(block);
  const ports = portsOf(top);
  const declarations = ports.map(({ name, direction, width }) =>
    direction === 'input' ? `reg [${width - 1}:0] ${name} = 0;` : `wire [${width - 1}:0] ${name};`,
  );
  const bench = `\`timescale 1ps / 1fs
    module bench;
      ${declarations.join('\n')}
      ${top.name} dut (${ports.map(({ name }) => `.${name}(${name})`).join(', ')});
      ${body}
    endmodule`;
  const output = await simulate({ 'block.v': emitVerilog(modules), 'bench.v': bench, ...files });
  const unknown = /^.*\b[0-9a-f]*[xz][0-9a-fxz]*\b.*$/im.exec(output);
  if (unknown !== null) throw new Error(`an output is unknown: ${unknown[0]}`);
  return output
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
}

export const hexFile = (words: readonly number[]) =>
  `${words.map((word) => word.toString(16)).join('\n')}\n`;

/** `width` entries of `bits` as a number, the first lowest. */
export const wordOf = (bits: readonly number[], from: number, width: number) =>
  bits.slice(from, from + width).reduce((word, bit, place) => word + bit * 2 ** place, 0);

/** Gives a block one set of inputs for each edge of `clk`, and returns its outputs after each. */
export async function play(block: ModuleDefinition, cycles: readonly Record<string, number>[]) {
  const ports = portsOf(elaborate(block).top).filter(({ name }) => name !== 'clk');
  const [inputs, outputs] = ['input', 'output'].map((side) =>
    ports.filter(({ direction }) => direction === side),
  );
  const names = (some) => some.map(({ name }) => name);
  const packed = cycles.map((levels) =>
    inputs.reduce((word, { name, width }) => word * 2 ** width + (levels[name] ?? 0), 0),
  );
  const lines = await runBench(
    block,
    `reg [51:0] cycles [0:${cycles.length - 1}];
     integer cycle;
     initial begin
       $readmemh("cycles.hex", cycles);
       for (cycle = 0; cycle < ${cycles.length}; cycle = cycle + 1) begin
         {${names(inputs)}} = cycles[cycle];
         #1 clk = 1;
         #1 clk = 0;
         $display("${outputs.map(() => '%0d').join(' ')}", ${names(outputs)});
       end
     end`,
    { 'cycles.hex': hexFile(packed) },
  );
  return lines.map((line) =>
    Object.fromEntries(names(outputs).map((name, at) => [name, +line[at]])),
  );
}
