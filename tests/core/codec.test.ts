import { expect, test } from 'vitest';
import { decoder } from '../../generator/line-code/decoder.js';
import { encoder } from '../../generator/line-code/encoder.js';
import { emitVerilog } from '../../generator/emit/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { ALL_SYMBOLS, decode, encode, isComma, K28_5 } from '../../sim/regression/line-code.js';
import { simulate } from '../support/workspace.js';

const DISPARITIES = ['negative', 'positive'] as const;

/** Clocks `inputs` into a module, and returns its outputs `latency` clocks after each. */
async function respond(definition, connections, inputs, latency) {
  const { top, modules } = elaborate(definition);
  const printed = await simulate({
    'dut.v': emitVerilog(modules),
    'in.hex': inputs.map((word) => word.toString(16)).join('\n'),
    'bench.v': `
      module bench;
        reg clk = 0;
        reg [9:0] words [0:${inputs.length - 1}];
        reg [9:0] in;
        wire [12:0] out;
        integer i;
        ${top.name} dut (.clk(clk), ${connections});
        initial begin
          $readmemh("in.hex", words);
          for (i = 0; i < ${inputs.length + latency - 1}; i = i + 1) begin
            if (i < ${inputs.length}) in = words[i];
            #1 clk = 1;
            #1 clk = 0;
            if (i >= ${latency - 1}) $display("%0d", out);
          end
        end
        ${definition === encoder ? "assign out[12:10] = 3'd0;" : ''}
      endmodule`,
  });
  return printed.trim().split('\n').map(Number);
}

test('the encoder gives tables 36-1 and 36-2, in both columns', async () => {
  const cases = DISPARITIES.flatMap((disparity) =>
    ALL_SYMBOLS.map((symbol) => ({ symbol, disparity })),
  );
  const inputs = cases.map(
    ({ symbol, disparity }) => symbol | (disparity === 'positive' ? 0x200 : 0),
  );
  const ports =
    '.line_octet(in[7:0]), .line_special(in[8]), .line_disparity(in[9]), .code_group(out[9:0])';
  expect(await respond(encoder, ports, inputs, 1)).toEqual(
    cases.map(({ symbol, disparity }) => encode(symbol, disparity).codeGroup),
  );
});

test('the decoder judges every ten-bit value, at either disparity, as the tables do', async () => {
  const comma = (disparity) => encode(K28_5, disparity).codeGroup;
  // A comma from the other column leaves the disparity that the value is to meet.
  const inputs = DISPARITIES.flatMap((column) =>
    Array.from({ length: 1024 }, (_, value) => [
      comma(column),
      value,
      0b0101010101,
      comma('negative'),
    ]).flat(),
  );
  const ports = `.code_group(in), .code_group_valid(1'b1), .rx_octet(out[7:0]), .rx_special(out[8]),
    .rx_not_in_table(out[9]), .rx_disparity_error(out[10]), .rx_comma(out[11]), .rx_near_comma(out[12])`;
  const outputs = await respond(decoder, ports, inputs, 2);

  let disparity = 'negative';
  const expected = inputs.map((value) => {
    const distance = [...(value ^ comma(disparity)).toString(2)].filter(
      (digit) => digit === '1',
    ).length;
    const decoded = decode(value, disparity);
    disparity = decoded.disparity;
    const noCarrier = distance <= 1 || distance === 10 ? 0x1000 : 0;
    if (decoded.symbol === undefined) return 0x200 | noCarrier;
    return (
      decoded.symbol |
      (decoded.disparityError ? 0x400 : 0) |
      (isComma(decoded.symbol) ? 0x800 : 0) |
      noCarrier
    );
  });
  // The octet of a value that is not in the table means nothing.
  expect(outputs.map((word) => (word & 0x200 ? word & ~0x1ff : word))).toEqual(expected);
});
