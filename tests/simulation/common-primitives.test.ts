/** The clock and I/O primitives of a user's own top level, as `N_sim.f` finds them. */
import { expect, test } from 'vitest';
import { generateFiles } from '../../generator/project/generate.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { workspace } from '../support/workspace.js';
import { BARE, configure } from '../vivado/support.js';

const configuration = configure('GTXE2', BARE);
const files = generateFiles(configuration);
const name = configuration.componentName;

/** Runs `body` as the inside of a bench, with nothing but the list. */
async function run(body: string) {
  const bench = `\`timescale 1ns / 1ps
    module bench;
      reg clk = 0;
      always #2.5 clk = !clk;
      realtime began;
      initial #20_000 $finish(0);
      ${body}
    endmodule`;
  const list = files.get(`${name}/${name}_sim.f`).replaceAll(/\$\{\w+_DIR\}/g, '.');
  const cwd = workspace(new Map([...files, ['bench.v', bench], ['list.f', list]]));
  await runOrThrow('iverilog', ['-s', 'bench', '-o', 'bench', '-f', 'list.f', 'bench.v'], { cwd });
  return (await runOrThrow('vvp', ['-n', 'bench'], { cwd })).trim().split('\n');
}

const periodOf = (clock: string) =>
  `@(posedge ${clock}) began = $realtime; @(posedge ${clock}) $display("%0.3f", $realtime - began);`;

const MMCM = '.CLKFBOUT_MULT_F(5), .CLKOUT0_DIVIDE_F(8)';
const PLL = '.CLKFBOUT_MULT(5), .CLKOUT0_DIVIDE(8)';

const clockManager = (primitive: string, parameters: string) => `
  wire pin, feedback, locked, fast, slow;
  IBUFGDS #(.DIFF_TERM("FALSE"), .IBUF_LOW_PWR("FALSE")) pad (.I(clk), .IB(!clk), .O(pin));
  ${primitive} #(.CLKIN1_PERIOD(5.0), ${parameters}, .CLKOUT5_DIVIDE(40), .BANDWIDTH("OPTIMIZED")) manager (
    .CLKIN1(pin), .CLKFBIN(feedback), .CLKFBOUT(feedback), .RST(1'b0), .PWRDWN(1'b0),
    .CLKOUT0(fast), .CLKOUT5(slow), .LOCKED(locked) ${primitive.endsWith('ADV') ? ", .CLKINSEL(1'b1)" : ''});
  initial begin wait (locked); ${periodOf('fast')} ${periodOf('slow')} $finish(0); end`;

test.for([
  ['MMCME2_BASE', MMCM],
  ['MMCME3_BASE', MMCM],
  ['MMCME4_BASE', MMCM],
  ['PLLE2_BASE', PLL],
  ['PLLE2_ADV', PLL],
])('%s makes 125 and 25 MHz from 200', async ([primitive, parameters]) => {
  expect(await run(clockManager(primitive, parameters))).toEqual(['8.000', '40.000']);
});

test("a PLL's VCO cannot be as slow as an MMCM's", async () => {
  const [line] = await run(clockManager('PLLE2_BASE', '.CLKFBOUT_MULT(3)'));
  expect(line).toContain('FAIL: the attributes put the VCO outside its range');
});

test('BUFGCE and BUFGMUX cut no pulse short, whenever they are switched', async () => {
  const lines = await run(`
    reg other = 0, select = 0;
    always #8 other = !other;
    always #101.3 select = !select;
    wire gated, chosen;
    BUFGCE gate (.I(clk), .CE(select), .O(gated));
    BUFGMUX multiplexer (.I0(clk), .I1(other), .S(select), .O(chosen));
    realtime rose;
    always @(posedge gated) begin began = $realtime; @(negedge gated) $display("gated %0.1f", $realtime - began); end
    always @(posedge chosen) begin rose = $realtime; @(negedge chosen) $display("chosen %0.1f", $realtime - rose); end
    always @(select) #50 @(posedge clk) #0.1
      if (gated !== select || chosen !== (select ? other : clk)) $display("wrong clock");`);
  expect(new Set(lines)).toEqual(new Set(['gated 2.5', 'chosen 2.5', 'chosen 8.0']));
});

test('IOBUF and OBUFTDS let go of their pins, and IOBUF reads what another drives', async () => {
  const lines = await run(`
    reg off = 0, outside = 1'bz;
    wire pin = outside;
    wire heard, p, n;
    IOBUF #(.DRIVE(8)) pad (.I(1'b1), .T(off), .IO(pin), .O(heard));
    OBUFTDS pair (.I(1'b1), .T(off), .O(p), .OB(n));
    initial begin
      #1 $display("%b", {pin, heard, p, n});
      {off, outside} = 2'b10;
      #1 $display("%b", {pin, heard, p, n});
      $finish(0);
    end`);
  expect(lines).toEqual(['1110', '00zz']);
});
