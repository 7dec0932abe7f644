`timescale 1ps / 1ps

// A transceiver's PLL. It gives one clock for each code group at 1.25 Gb/s.
module pcsgen_pll #(
    parameter MULTIPLIER = 10,  // line rate over reference frequency, as the attributes set it
    parameter DRIVES_CLOCK = 1  // 0 saves the time of simulating an unused word_clk
) (
    input reference,
    input reset,
    output locked,
    output reg word_clk = 1'b0
);
  localparam [31:0] PERIOD = 800 * MULTIPLIER;
  localparam LOCK_TIME = 500_000;

  wire running, correct;
  pcsgen_clock_meter meter (.clk(reference), .nominal(PERIOD), .running(running), .correct(correct));
  assign #(LOCK_TIME, 0) locked = reset === 1'b0 && running;

  pcsgen_check check ();
  always @* if (locked) begin
    check.require(correct, "the reference clock and the PLL's attributes do not give 1.25 Gb/s");
    check.require(16000 % PERIOD == 0, "the reference clock must be 62.5, 125 or 250 MHz");
  end

  // Two cycles from a reference edge in every 16 ns, so that it follows the reference exactly.
  always begin
    wait (locked && DRIVES_CLOCK);
    @(posedge reference) word_clk = 1'b1;
    #4000 word_clk = 1'b0;
    #4000 word_clk = 1'b1;
    #4000 word_clk = 1'b0;
    #2000;
  end
endmodule
