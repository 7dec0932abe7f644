`timescale 1ps / 1ps

// DDR input register of Virtex-4 and 5, without enable, set and reset.
// Q1 is the sample of a rising edge, and Q2 that of the falling edge before it.
module IDDR (input C, input CE, input D, input R, input S, output reg Q1, output reg Q2);
  parameter DDR_CLK_EDGE = "OPPOSITE_EDGE", INIT_Q1 = 1'b0, INIT_Q2 = 1'b0, SRTYPE = "SYNC";

  pcsgen_check check ();

  reg falling;
  initial {Q1, Q2, falling} = {INIT_Q1[0], {2{INIT_Q2[0]}}};
  // A clock that starts low falls at time 0, when D is still unknown.
  always @(negedge C) if (check.awake) falling <= D;
  always @(posedge C) {Q1, Q2} <= {D, falling};

  always @* if (check.awake) begin
    check.require(DDR_CLK_EDGE == "SAME_EDGE", "DDR_CLK_EDGE must be SAME_EDGE");
    check.require(CE && !R && !S, "CE must be high, and R and S low");
  end
endmodule
