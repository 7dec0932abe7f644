`timescale 1ps / 1ps

// DDR output register of Spartan-3E and 3A, without enable, set and reset.
module ODDR2 (input C0, input C1, input CE, input D0, input D1, input R, input S, output reg Q);
  parameter DDR_ALIGNMENT = "NONE", INIT = 1'b0, SRTYPE = "SYNC";

  initial Q = INIT;
  always @(posedge C0) Q <= D0;
  always @(posedge C1) Q <= D1;

  pcsgen_check check ();
  always @* if (check.awake) begin
    check.require(DDR_ALIGNMENT == "NONE", "DDR_ALIGNMENT must be NONE");
    check.require(CE && !R && !S, "CE must be high, and R and S low");
  end
endmodule
