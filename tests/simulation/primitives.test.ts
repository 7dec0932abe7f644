/** The models of the primitives, each alone. */
import { describe, expect, test } from 'vitest';
import { modelNames, modelText } from '../../generator/project/models.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { withModels } from './support.js';

const CLOCK = 'reg clk = 0; always #4000 clk = !clk;';

describe('DCM', () => {
  const dcm = (name: string, parameters: string, steps: string) =>
    withModels(`
      reg clk = 0, running = 1, reset = 1;
      always #8000 clk = running && !clk;
      wire clk0, clk2x180, clkdv, locked;
      ${name} #(.CLKIN_PERIOD(16.0) ${parameters}) dcm (
        .CLKIN(clk), .CLKFB(clk0), .RST(reset), .CLK0(clk0), .CLK2X180(clk2x180), .CLKDV(clkdv), .LOCKED(locked));
      initial #20_000_000 $finish(0);
      initial begin #100_000 reset = 0; wait (locked); ${steps} $finish(0); end`);

  test.each([
    ['DCM', -16, 15_000],
    ['DCM_SP', 32, 2000],
    ['DCM_BASE', 0, 0],
  ])('%s shifts its clocks by %i/256 of a period', async (name, shift, phase) => {
    const edges = (clock: string) =>
      `@(posedge clk0) #1 repeat (2) @(posedge ${clock}) $display("%0d", ($time - 8000) % 16000);`;
    const lines = await dcm(
      name,
      `, .CLKOUT_PHASE_SHIFT("FIXED"), .PHASE_SHIFT(${shift})`,
      `${edges('clk0')} ${edges('clk2x180')} @(posedge clkdv) begin : dv time t; t = $time; @(posedge clkdv) $display("%0d", $time - t); end`,
    );
    const expected = [0, 0, 4000, 12_000].map((after) => (phase + after) % 16_000);
    expect(lines.map(Number)).toEqual([...expected, 32_000]);
  });

  test('needs a reset once its clock has stopped', async () => {
    const show = '$display("%b%b", locked, dcm.STATUS[1]);';
    const steps = `${show} running = 0; #2_000_000 running = 1; #2_000_000 ${show}
      reset = 1; #100_000 ${show} reset = 0; #2_000_000 ${show}`;
    expect(await dcm('DCM', '', steps)).toEqual(['10', '11', '00', '10']);
  });

  test.each([
    ['two cycles', 'repeat (2) @(posedge clk);', /FAIL: RST must be high for three cycles/],
    ['a stopped clock', 'running = 0; #2_000_000;', /FAIL: RST must be high for three cycles/],
    ['three cycles', 'repeat (3) @(posedge clk);', /^locked$/],
  ])('after a reset during %s', async (_, during, outcome) => {
    const steps = `@(negedge clk) reset = 1; ${during} #1000 {reset, running} = 2'b01;
      #1000 wait (locked) $display("locked");`;
    expect((await dcm('DCM_SP', '', steps))[0]).toMatch(outcome);
  });

  test('DCM_BASE needs its high-frequency mode at 125 MHz', async () => {
    const [line] = await withModels(
      'DCM_BASE #(.CLKIN_PERIOD(8.0)) dcm (); initial #1000 $finish(0);',
    );
    expect(line).toContain('FAIL: DLL_FREQUENCY_MODE must be HIGH');
  });
});

test('the delay lines take 78 ps a tap, and pass pulses shorter than that', async () => {
  const lines = await withModels(`
    reg in = 0;
    wire a, b;
    IDELAY #(.IOBDELAY_TYPE("FIXED"), .IOBDELAY_VALUE(40)) v4 (.I(in), .O(a));
    IODELAY #(.IDELAY_TYPE("FIXED"), .IDELAY_VALUE(63)) v5 (.IDATAIN(in), .DATAOUT(b));
    initial begin #10_000 in = 1; #1000 in = 0; end
    always @(posedge a or posedge b) $display("%0d", $time - 10_000);`);
  expect(lines).toEqual(['3120', '4914']);
});

test('the DDR registers take each half from the right edge', async () => {
  const ties = ".CE(1'b1), .R(1'b0), .S(1'b0)";
  const lines = await withModels(`${CLOCK}
    reg [1:0] d = 0;
    wire oddr, oddr2, fddr, q1, q2;
    ODDR #(.DDR_CLK_EDGE("SAME_EDGE")) a (.C(clk), .D1(d[1]), .D2(d[0]), .Q(oddr), ${ties});
    ODDR2 b (.C0(clk), .C1(!clk), .D0(d[1]), .D1(d[0]), .Q(oddr2), ${ties});
    FDDRRSE c (.C0(clk), .C1(!clk), .D0(d[1]), .D1(d[0]), .Q(fddr), ${ties});
    IDDR #(.DDR_CLK_EDGE("SAME_EDGE")) e (.C(clk), .D(d[0]), .Q1(q1), .Q2(q2), ${ties});
    task half(input [1:0] value); begin d = value; #4000 $display("%b%b%b %b%b", oddr, oddr2, fddr, q1, q2); end endtask
    initial begin #2000 half(2'b10); half(2'b01); half(2'b00); $finish(0); end`);
  expect(lines).toEqual(['111 00', '011 00', '000 01']);
});

test('IDELAYCTRL is ready only after a reset of 50 ns', async () => {
  const lines = await withModels(`
    reg clk = 0, reset = 0;
    always #2500 clk = !clk;
    wire ready;
    IDELAYCTRL control (.REFCLK(clk), .RST(reset), .RDY(ready));
    task pulse(input integer length); begin reset = 1; #length reset = 0; #2_000_000 $display(ready); end endtask
    initial begin #1000 pulse(40_000); pulse(60_000); $finish(0); end`);
  expect(lines).toEqual(['0', '1']);
});

describe("the GT11's reconfiguration port", () => {
  const drp = (steps: string) =>
    withModels(`${CLOCK}
      reg den = 0, dwe = 0;
      reg [7:0] daddr = 0;
      reg [15:0] di = 0, word;
      wire [15:0] dout;
      wire drdy, rxdigrx;
      pcsgen_gt11_drp #(.IS_A(0)) drp (clk, den, dwe, daddr, di, dout, drdy, rxdigrx);
      task access(input write, input [7:0] address, input [15:0] data); begin
        @(negedge clk) {den, dwe, daddr, di} = {1'b1, write, address, data};
        @(negedge clk) den = 0;
        wait (drdy) @(negedge clk) word = dout;
      end endtask
      initial begin ${steps} $finish(0); end`);

  test('reads and changes its two settings', async () => {
    const steps = `access(0, 8'h4E, 0); $display(word[12]);
      access(0, 8'h59, 0); $display(rxdigrx); access(1, 8'h59, word | 2); $display(rxdigrx);`;
    expect(await drp(steps)).toEqual(['1', '0', '1']);
  });

  test("stops on a blind write, and on the other transceiver's address", async () => {
    expect((await drp("access(1, 8'h59, 2);"))[0]).toContain('FAIL: a write must change only');
    expect((await drp("access(0, 8'h7D, 0);"))[0]).toContain('FAIL: DADDR');
  });
});

test("the MGT's CRC gives the check value of CRC-32", async () => {
  const symbols = [0x1fb, 0x55, 0xd5, ...Buffer.from('123456789')];
  const lines = await withModels(`${CLOCK}
    reg [8:0] symbol = 0;
    wire [31:0] crc;
    pcsgen_mgt_crc engine (.clk(clk), .symbol(symbol), .crc(crc));
    initial begin
      ${symbols.map((symbol) => `@(negedge clk) symbol = ${symbol};`).join(' ')}
      @(negedge clk) $display("%h", ~crc); $finish(0);
    end`);
  expect(lines).toEqual(['cbf43926']);
});

test("the ports are those of Yosys's Xilinx cell library", async () => {
  const names = modelNames().filter((name) => /^[A-Z]/.test(name));
  // Yosys lacks the Virtex-II Pro transceivers, and knows the GT11 without its COMBUS.
  const cells = names.filter((name) => !name.startsWith('GT_'));
  const cellOf = (name: string) => (name === 'GT11' ? 'GT11_CUSTOM' : name);
  const script = `read_verilog -lib +/xilinx/cells_sim.v +/xilinx/cells_xtra.v; dump ${cells.map((name) => `=${cellOf(name)}`).join(' ')}`;
  const dump = await runOrThrow('yosys', ['-p', script]);

  for (const name of cells) {
    const body = dump.split(`module \\${cellOf(name)}\n`)[1]?.split('\nend')[0] ?? '';
    const theirs = [
      ...body.matchAll(/wire (?:width (\d+) )?(input|output|inout) \d+ \\(\w+)/g),
    ].map(([, width = '1', direction, port]) => `${direction} ${port} ${width}`);
    const header = /^module \w+ \((.*?)\);/ms.exec(modelText(name))?.[1] ?? '';
    const ours = header.split(/(?=\b(?:input|output|inout)\b)/).flatMap((declaration) => {
      const [, direction, msb = '0', list = ''] =
        /(\w+)(?: reg)?(?: \[(\d+):0\])?(.*)/s.exec(declaration) ?? [];
      return (list.match(/\b[A-Z]\w*/g) ?? []).map(
        (port) => `${direction} ${port} ${Number(msb) + 1}`,
      );
    });
    expect(theirs, name).not.toEqual([]);
    expect(ours.filter((port) => !port.includes('COMBUS')).sort(), name).toEqual(theirs.sort());
  }
});
