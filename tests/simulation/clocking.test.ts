/** The models of the MMCMs and of the clock buffers that divide. */
import { describe, expect, test } from 'vitest';
import { withModels } from './support.js';

/** Prints the period and the high time of each clock. */
const measured = (clocks: readonly string[]) =>
  clocks
    .map(
      (clock, index) => `begin : measure${index}
        time rose, fell;
        @(posedge ${clock}) rose = $time; @(negedge ${clock}) fell = $time;
        @(posedge ${clock}) $display("%0d %0d", $time - rose, fell - rose);
      end`,
    )
    .join('\n');

describe('an MMCM', () => {
  const mmcm = (
    name: string,
    parameters: string,
    steps: string,
    { period = 8000, feedback = 'feedback' } = {},
  ) =>
    withModels(`
      reg clk = 0, running = 1, reset = 0;
      always #${period / 2} clk = running && !clk;
      wire feedback, locked, stopped;
      wire [3:0] out;
      ${name} #(${parameters}) mmcm (
        .CLKIN1(clk), .CLKINSEL(1'b1), .CLKFBIN(${feedback}), .CLKFBOUT(feedback), .RST(reset), .PWRDWN(1'b0),
        .CLKOUT0(out[0]), .CLKOUT1(out[1]), .CLKOUT2(out[2]), .CLKOUT3(out[3]), .LOCKED(locked), .CLKINSTOPPED(stopped));
      initial #20_000_000 $finish(0);
      initial begin wait (locked); ${steps} $finish(0); end`);

  const LVDS = '.CLKOUT0_DIVIDE_F(1.0), .CLKOUT1_DIVIDE(3), .CLKOUT2_DIVIDE(6), .CLKOUT3_DIVIDE(5)';
  const FROM_125 = '.CLKIN1_PERIOD(8.0), .CLKFBOUT_MULT_F(5.0)';
  const ALL = ['out[0]', 'out[1]', 'out[2]', 'out[3]'];

  test.each([
    ['MMCME2_ADV', FROM_125, 8000],
    ['MMCME3_ADV', '.CLKIN1_PERIOD(1.6), .DIVCLK_DIVIDE(2), .CLKFBOUT_MULT_F(2.0)', 1600],
  ])('%s gives 625, 208, 104 and 125 MHz', async (name, input, period) => {
    const lines = await mmcm(name, `${input}, ${LVDS}`, measured(ALL), { period });
    expect(lines).toEqual(['1600 800', '4800 2400', '9600 4800', '8000 4000']);
  });

  test('divides by eighths, and shifts and shapes an output', async () => {
    const parameters = `.CLKIN1_PERIOD(6.4), .CLKFBOUT_MULT_F(8.0), .CLKOUT0_DIVIDE_F(2.5), .CLKOUT1_DIVIDE(10),
      .CLKOUT2_DIVIDE(10), .CLKOUT2_PHASE(90.0), .CLKOUT2_DUTY_CYCLE(0.25)`;
    const shift =
      'begin : shift time t; @(posedge out[1]) t = $time; @(posedge out[2]) $display("%0d", $time - t); end';
    const lines = await mmcm('MMCME4_ADV', parameters, measured(ALL.slice(0, 3)) + ' ' + shift, {
      period: 6400,
    });
    expect(lines).toEqual(['2000 1000', '8000 4000', '8000 2000', '2000']);
  });

  test('follows an input that is 500 ppm fast, with its edges together', async () => {
    const steps = `begin : watch
      time began, fast;
      @(posedge out[2]) began = $time;
      repeat (100) @(posedge out[2]) begin fast = $time; #1 if (!out[0] || !out[1]) $display("apart"); end
      $display("%0d", fast - began);
    end`;
    expect(await mmcm('MMCME2_ADV', `${FROM_125}, ${LVDS}`, steps, { period: 7996 })).toEqual([
      `${120 * 7996}`,
    ]);
  });

  test('needs a reset once its input has stopped', async () => {
    const show = '$display("%b%b", locked, stopped);';
    const steps = `running = 0; #1_000_000 ${show} running = 1; #4_000_000 ${show}
      reset = 1; #10_000 reset = 0; #3_000_000 ${show}`;
    expect(await mmcm('MMCME2_ADV', FROM_125, steps)).toEqual(['01', '00', '10']);
  });

  test.each([
    ['MMCME4_ADV', {}, 'the attributes put the VCO outside its range'],
    ['MMCME2_ADV', { feedback: "1'b0" }, 'CLKFBIN must be CLKFBOUT'],
  ])('%s with %o fails', async (name, wiring, cause) => {
    expect((await mmcm(name, FROM_125, '', wiring))[0]).toContain(`FAIL: ${cause}`);
  });

  test('an input at the wrong rate gets a warning, and no lock', async () => {
    const lines = await withModels(`
      reg clk = 0;
      integer half = 3200;
      always #half clk = !clk;
      wire feedback, locked;
      MMCME2_ADV #(.CLKIN1_PERIOD(8.0), .CLKFBOUT_MULT_F(8.0)) mmcm (.CLKIN1(clk), .CLKINSEL(1'b1),
        .CLKFBIN(feedback), .CLKFBOUT(feedback), .RST(1'b0), .PWRDWN(1'b0), .LOCKED(locked));
      initial begin
        #8_000_000 $display("%b", locked);
        half = 4000;
        #5_000_000 $display("%b", locked);
        half = 3200;
        #2_000_000 $display("%b", locked);
        $finish(0);
      end`);
    const warning = expect.stringMatching(/^WARNING: no lock: CLKIN1 does not have the period/);
    expect(lines).toEqual([warning, '0', '1', warning, '0']);
  });
});

test('BUFG_GT and BUFGCE_DIV divide, and stop while cleared or not enabled', async () => {
  const lines = await withModels(`
    reg clk = 0, enable = 1, clear = 0;
    always #4000 clk = !clk;
    wire [2:0] out;
    BUFG_GT whole (.I(clk), .CE(enable), .CEMASK(1'b0), .CLR(clear), .CLRMASK(1'b0), .DIV(3'd0), .O(out[0]));
    BUFG_GT third (.I(clk), .CE(enable), .CEMASK(1'b1), .CLR(clear), .CLRMASK(1'b0), .DIV(3'd2), .O(out[1]));
    BUFGCE_DIV #(.BUFGCE_DIVIDE(6)) sixth (.I(clk), .CE(enable), .CLR(clear), .O(out[2]));
    reg [2:0] rose, last = 0;
    always @(out) {rose, last} = {rose | out & ~last, out};
    initial begin
      ${measured(['out[0]', 'out[1]', 'out[2]'])}
      enable = 0; #10_000 rose = 0; #100_000 $display("%b", rose);
      {enable, clear} = 3; #10_000 rose = 0; #100_000 $display("%b %b", rose, out);
      $finish(0);
    end`);
  expect(lines).toEqual(['8000 4000', '24000 8000', '48000 24000', '010', '000 000']);
});
