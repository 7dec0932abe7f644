`timescale 1ps / 1ps

// What the MMCM models share: the lock, and the input edges that all outputs follow together. It locks
// 2 to 3 us after its reset, and needs another once its input has stopped or changed its rate.
module pcsgen_mmcm #(
    parameter real CLKIN_PERIOD = 8.0,
    parameter DIVIDE = 1,
    parameter real MULTIPLY = 5.0,
    parameter real LOWEST_VCO = 600.0,  // MHz
    parameter real HIGHEST_VCO = 1600.0,
    parameter FRAME = 1  // input cycles in which every output has whole cycles
) (
    input clkin,
    input feedback,
    input reset,
    output frame,  // rises at the start of each
    output locked,
    output input_stopped,
    output feedback_stopped
);
  localparam [31:0] PERIOD = CLKIN_PERIOD * 1000;
  localparam real VCO = 1000.0 * MULTIPLY / (DIVIDE * CLKIN_PERIOD);

  wire [31:0] now;
  pcsgen_timebase timebase (.now(now));

  wire running, correct, fed_back, feedback_correct;
  pcsgen_clock_meter input_meter (.now(now), .clk(clkin), .nominal(PERIOD), .running(running), .correct(correct));
  pcsgen_clock_meter feedback_meter (
      .now(now), .clk(feedback), .nominal(PERIOD * DIVIDE), .running(fed_back), .correct(feedback_correct)
  );
  assign {input_stopped, feedback_stopped} = ~{running, fed_back};

  wire in_reset = reset !== 1'b0;
  reg has_locked = 1'b0, lost = 1'b0;
  always @* if (locked || in_reset) has_locked = !in_reset;
  wire usable = running && correct;
  always @(negedge usable or posedge in_reset) lost = has_locked && !in_reset;

  wire active, overdue;
  pcsgen_step_timer #(1_000_000) start_timer (.now(now), .in(usable && !in_reset && !lost), .out(active));
  pcsgen_step_timer #(1_000_000) lock_timer (.now(now), .in(active && fed_back && feedback_correct), .out(locked));
  pcsgen_step_timer #(4_000_000) feedback_timer (.now(now), .in(active && !locked), .out(overdue));

  // The gate moves while the input is low, so that a frame starts only at an edge.
  integer cycle = 0;
  reg gate = 1'b0;
  wire starting = active && cycle == 0;
  always @* if (!clkin) gate = starting;
  assign frame = clkin && gate;
  generate
    if (FRAME > 1) begin : counter
      always @(posedge clkin) cycle <= (gate || cycle != 0) && cycle < FRAME - 1 ? cycle + 1 : 0;
    end
  endgenerate

  pcsgen_check check ();
  pcsgen_rate_warning #("no lock: CLKIN1 does not have the period CLKIN1_PERIOD") warning (
      .now(now), .trying(running && !in_reset), .correct(correct)
  );
  always @* if (overdue) check.fail("CLKFBIN must be CLKFBOUT");
  initial begin
    check.require(MULTIPLY >= 2.0 && DIVIDE >= 1, "CLKFBOUT_MULT_F must be 2 or more, and DIVCLK_DIVIDE 1 or more");
    check.require(VCO >= LOWEST_VCO && VCO <= HIGHEST_VCO, "the attributes put the VCO outside its range");
  end
endmodule
