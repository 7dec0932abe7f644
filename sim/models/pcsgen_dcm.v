`timescale 1ps / 1ps

// The delay-locked loop that the DCM models share. It has no frequency synthesiser.
module pcsgen_dcm #(
    parameter CLKIN_PERIOD = 10.0,
    parameter CLKIN_DIVIDE_BY_2 = "FALSE",
    parameter CLKDV_DIVIDE = 2.0,
    parameter CLK_FEEDBACK = "1X",
    parameter CLKOUT_PHASE_SHIFT = "NONE",
    parameter PHASE_SHIFT = 0
) (
    input clkin,
    input clkfb,
    input reset,
    output reg clk0 = 1'b0,
    output reg clk2x = 1'b0,
    output reg clk2x180 = 1'b0,
    output reg clkdv = 1'b0,
    output reg locked = 1'b0,  // as in silicon, it stays high when clkin stops
    output reg stopped = 1'b0  // clkin has stopped or changed its rate since the lock; only a reset clears it
);
  localparam LOCK_TIME = 500_000;
  localparam integer PERIOD = CLKIN_PERIOD * 1000;
  localparam integer SHIFT = CLKOUT_PHASE_SHIFT == "FIXED" ? PERIOD * PHASE_SHIFT / 256 : 0;
  // An earlier phase is a delay of nearly one period.
  localparam integer DELAY = SHIFT > 0 ? SHIFT : PERIOD + SHIFT;

  wire [31:0] now;
  pcsgen_timebase timebase (.now(now));

  wire running, correct, fed_back, feedback_correct, settled;
  pcsgen_clock_meter input_meter (.now(now), .clk(clkin), .nominal(PERIOD), .running(running), .correct(correct));
  pcsgen_clock_meter feedback_meter (.now(now), .clk(clkfb), .nominal(PERIOD), .running(fed_back), .correct(feedback_correct));

  wire active = reset === 1'b0 && running && correct && !stopped;
  pcsgen_timer #(LOCK_TIME) lock_timer (.in(active && fed_back && feedback_correct), .out(settled));
  always @(posedge settled or posedge reset) locked <= !reset;
  wire usable = running && correct;
  always @(negedge usable or posedge reset) stopped <= !reset && locked;

  reg divided = 1'b0;
  always @(posedge clkin)
    if (active) begin
      divided = !divided;
      {clk0, clk2x, clk2x180, clkdv} <= #DELAY {3'b110, divided};
      {clk2x, clk2x180} <= #(DELAY + PERIOD / 4) 2'b01;
      {clk0, clk2x, clk2x180} <= #(DELAY + PERIOD / 2) 3'b010;
      {clk2x, clk2x180} <= #(DELAY + PERIOD * 3 / 4) 2'b01;
    end

  pcsgen_check check ();

  // A reset counts only if clkin runs during it. After any other, the real DCM does not lock.
  integer reset_cycles = 0;
  always @(posedge clkin) if (reset === 1'b1) reset_cycles = reset_cycles + 1;
  always begin
    wait (reset === 1'b1) reset_cycles = 0;
    wait (reset === 1'b0) check.require(reset_cycles >= 3, "RST must be high for three cycles of CLKIN");
  end

  pcsgen_rate_warning #("no lock: CLKIN does not have the period CLKIN_PERIOD") warning (
      .now(now), .trying(reset === 1'b0 && running), .correct(correct)
  );
  initial begin
    check.require(CLKIN_DIVIDE_BY_2 == "FALSE", "CLKIN_DIVIDE_BY_2 must be FALSE");
    check.require(CLKDV_DIVIDE == 2.0, "CLKDV_DIVIDE must be 2.0");
    check.require(CLK_FEEDBACK == "1X", "CLK_FEEDBACK must be 1X");
    check.require(CLKOUT_PHASE_SHIFT == "NONE" || CLKOUT_PHASE_SHIFT == "FIXED",
                  "CLKOUT_PHASE_SHIFT must be NONE or FIXED");
    check.require(PHASE_SHIFT >= -255 && PHASE_SHIFT <= 255, "PHASE_SHIFT must be -255 to 255");
  end
endmodule
