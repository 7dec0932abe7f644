`timescale 1ps / 1ps

// DDR output register of Virtex-4 and 5, without enable, set and reset.
module ODDR (input C, input CE, input D1, input D2, input R, input S, output reg Q);
  parameter DDR_CLK_EDGE = "OPPOSITE_EDGE", INIT = 1'b0, SRTYPE = "SYNC";

  reg second;
  initial {Q, second} = {2{INIT[0]}};
  always @(posedge C) {Q, second} <= {D1, D2};
  always @(negedge C) Q <= second;

  pcsgen_check check ();
  always @* if (check.awake) begin
    check.require(DDR_CLK_EDGE == "SAME_EDGE", "DDR_CLK_EDGE must be SAME_EDGE");
    check.require(CE && !R && !S, "CE must be high, and R and S low");
  end
endmodule
