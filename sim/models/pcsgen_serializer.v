`timescale 1ps / 1ps

// Puts a code group on the line at each clock, bit 0 first.
module pcsgen_serializer #(
    parameter BIT = 800  // ps
) (
    input clk,
    input [9:0] code_group,
    output reg p = 1'b0,
    output n
);
  assign n = ~p;

  // Unrolled, because a loop takes twice as long to simulate.
  always @(posedge clk) begin
    p <= code_group[0];
    p <= #BIT code_group[1];
    p <= #(2 * BIT) code_group[2];
    p <= #(3 * BIT) code_group[3];
    p <= #(4 * BIT) code_group[4];
    p <= #(5 * BIT) code_group[5];
    p <= #(6 * BIT) code_group[6];
    p <= #(7 * BIT) code_group[7];
    p <= #(8 * BIT) code_group[8];
    p <= #(9 * BIT) code_group[9];
  end
endmodule
