`timescale 1ps / 1ps

// A pcsgen_timer that counts the steps of a pcsgen_timebase. It is cheaper, and up to one step early.
module pcsgen_step_timer #(parameter DELAY = 1_000_000) (input [31:0] now, input in, output out);
  localparam STEPS = DELAY / 50_000;

  // Counting starts where `in` was last low.
  wire high = in === 1'b1;
  reg [31:0] due = 1 + STEPS;
  always @* if (!high) due = now + STEPS;
  assign out = high && now >= due;
endmodule
