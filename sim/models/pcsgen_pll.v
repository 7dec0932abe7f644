`timescale 1ps / 1ps

// A transceiver's PLL. It gives one clock for each code group. It has no lock while its reference is
// at another rate, as on a board whose oscillator is tuned after power-up.
module pcsgen_pll #(
    parameter BIT = 800,  // ps
    parameter MULTIPLIER = 10,  // line rate over reference frequency, as the attributes set it
    // A second line rate, for a PLL whose own attributes do not tell which one is meant. The reference decides.
    parameter OTHER_BIT = BIT,
    parameter OTHER_MULTIPLIER = MULTIPLIER,
    parameter DRIVES_CLOCK = 1  // 0 saves the time of simulating an unused word_clk
) (
    input [31:0] now,  // see pcsgen_timebase
    input reference,
    input reset,
    output locked,
    output word_clk
);
  localparam [31:0] PERIOD = BIT * MULTIPLIER, OTHER_PERIOD = OTHER_BIT * OTHER_MULTIPLIER;
  localparam LOCK_TIME = 500_000, LONGEST_FRAME = 400_000;

  // The shortest time that holds whole cycles of the reference and whole pairs of code groups.
  function integer frame_of(input integer period, input integer pair);
    begin
      frame_of = pair;
      while (frame_of % period != 0 && frame_of <= LONGEST_FRAME) frame_of = frame_of + pair;
    end
  endfunction
  localparam FRAME = frame_of(PERIOD, 20 * BIT), OTHER_FRAME = frame_of(OTHER_PERIOD, 20 * OTHER_BIT);

  wire running, at_first, at_other, first_lock, other_lock;
  wire trying = reset === 1'b0 && running, correct = at_first || at_other;
  pcsgen_clock_meter meter (.now(now), .clk(reference), .nominal(PERIOD), .running(running), .correct(at_first));
  pcsgen_step_timer #(LOCK_TIME) lock_timer (.now(now), .in(trying && at_first), .out(first_lock));
  generate
    if (OTHER_BIT != BIT) begin : two_rates
      pcsgen_clock_meter other_meter (.now(now), .clk(reference), .nominal(OTHER_PERIOD), .running(), .correct(at_other));
      pcsgen_step_timer #(LOCK_TIME) other_timer (.now(now), .in(trying && at_other), .out(other_lock));
    end else begin : one_rate
      assign {at_other, other_lock} = 2'b00;
    end
  endgenerate
  assign locked = first_lock || other_lock;

  pcsgen_check check ();
  always @* if (first_lock && FRAME > LONGEST_FRAME || other_lock && OTHER_FRAME > LONGEST_FRAME)
    check.fail("the reference clock is not one of the usual rates");
  localparam [8*120:1] SLOW = "no lock: the reference clock and the PLL's attributes do not give 1.25 Gb/s";
  localparam [8*120:1] FAST = "no lock: the reference clock and the PLL's attributes do not give 3.125 Gb/s";
  localparam [8*120:1] BOTH = "no lock: the reference clock and the PLL's attributes do not give 1.25 Gb/s or 3.125 Gb/s";
  pcsgen_rate_warning #(OTHER_BIT != BIT ? BOTH : BIT == 800 ? SLOW : FAST) warning (.now(now), .trying(trying), .correct(correct));

  wire [1:0] clocks;
  assign word_clk = OTHER_BIT != BIT ? |clocks : clocks[0];

  // Each frame starts at a reference edge, so that it follows the reference exactly.
  genvar rate;
  generate
    for (rate = 0; rate < (!DRIVES_CLOCK ? 0 : OTHER_BIT != BIT ? 2 : 1); rate = rate + 1) begin : oscillator
      localparam HALF = 5 * (rate ? OTHER_BIT : BIT), WORDS = (rate ? OTHER_FRAME : FRAME) / (2 * HALF);
      localparam ITS_PERIOD = rate ? OTHER_PERIOD : PERIOD;
      reg clk = 1'b0;
      assign clocks[rate] = clk;
      always @(posedge reference)
        if (rate ? other_lock : first_lock) begin
          clk = 1'b1;
          repeat (WORDS - 1) begin
            #HALF clk = 1'b0;
            #HALF clk = 1'b1;
          end
          #HALF clk = 1'b0;
          // No earlier edge of the reference may start the next frame.
          if (ITS_PERIOD <= HALF + HALF / 8) #(HALF - ITS_PERIOD / 2);
        end
    end
  endgenerate
endmodule
