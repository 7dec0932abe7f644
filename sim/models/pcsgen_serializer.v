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

`ifdef VERILATOR
  // Here each point in time is slow, so the process sleeps through repeated bits.
  reg [9:0] bits;
  reg [3:0] shown, next;
  always @(posedge clk) begin
    {bits, shown} = {code_group, 4'd0};
    p = bits[0];
    next = 1;
    while (next < 10) begin
      if (bits[next] != p) begin
        #((next - shown) * BIT) p = !p;
        shown = next;
      end
      next = next + 1;
    end
  end
`else
  // Unrolled, because a loop takes twice as long to simulate.
  always @(posedge clk) begin
    p <= code_group[0];
    p <= #(1 * BIT) code_group[1];
    p <= #(2 * BIT) code_group[2];
    p <= #(3 * BIT) code_group[3];
    p <= #(4 * BIT) code_group[4];
    p <= #(5 * BIT) code_group[5];
    p <= #(6 * BIT) code_group[6];
    p <= #(7 * BIT) code_group[7];
    p <= #(8 * BIT) code_group[8];
    p <= #(9 * BIT) code_group[9];
  end
`endif
endmodule
