`timescale 1ps / 1ps

// DDR output register of Virtex-II and Spartan-3, without enable, set and reset.
module FDDRRSE (input C0, input C1, input CE, input D0, input D1, input R, input S, output reg Q);
  parameter INIT = 1'b0;

  initial Q = INIT;
  always @(posedge C0) Q <= D0;
  always @(posedge C1) Q <= D1;

  pcsgen_check check ();
  always @* if (check.awake) check.require(CE && !R && !S, "CE must be high, and R and S low");
endmodule
