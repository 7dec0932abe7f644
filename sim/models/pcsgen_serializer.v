`timescale 1ps / 1ps

// Puts a code group on the line at each clock, bit 0 first, at 800 ps a bit.
module pcsgen_serializer (
    input clk,
    input [9:0] code_group,
    output reg p = 1'b0,
    output n
);
  assign n = ~p;

  // Unrolled, because a loop takes twice as long to simulate.
  always @(posedge clk) begin
    p <= code_group[0];
    p <= #800 code_group[1];
    p <= #1600 code_group[2];
    p <= #2400 code_group[3];
    p <= #3200 code_group[4];
    p <= #4000 code_group[5];
    p <= #4800 code_group[6];
    p <= #5600 code_group[7];
    p <= #6400 code_group[8];
    p <= #7200 code_group[9];
  end
endmodule
