`timescale 1ps / 1ps

// A transceiver's PLL. It gives one clock for each code group at 1.25 Gb/s. It has no lock while its
// reference is at another rate, as on a board whose oscillator is tuned after power-up.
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
  localparam LOCK_TIME = 500_000, LONGEST_FRAME = 400_000;

  // The shortest time, from 16 ns up, that holds whole cycles of both clocks.
  function integer frame_of(input integer period);
    begin
      frame_of = 16000;
      while (frame_of % period != 0 && frame_of <= LONGEST_FRAME) frame_of = frame_of + 16000;
    end
  endfunction
  localparam FRAME = frame_of(PERIOD);

  wire running, correct;
  pcsgen_clock_meter meter (.clk(reference), .nominal(PERIOD), .running(running), .correct(correct));
  pcsgen_timer #(LOCK_TIME) lock_timer (.in(reset === 1'b0 && running && correct), .out(locked));

  pcsgen_check check ();
  always @* if (locked) check.require(FRAME <= LONGEST_FRAME, "the reference clock is not one of the usual rates");
  pcsgen_rate_warning #("no lock: the reference clock and the PLL's attributes do not give 1.25 Gb/s") warning (
      .trying(reset === 1'b0 && running), .correct(correct)
  );

  // Each frame starts at a reference edge, so that it follows the reference exactly.
  generate
    if (DRIVES_CLOCK) begin : oscillator
      always begin
        wait (locked);
        @(posedge reference) word_clk = 1'b1;
        repeat (FRAME / 8000 - 1) begin
          #4000 word_clk = 1'b0;
          #4000 word_clk = 1'b1;
        end
        #4000 word_clk = 1'b0;
        #(PERIOD < 4000 ? 4000 - PERIOD / 2 : 2000);
      end
    end
  endgenerate
endmodule
