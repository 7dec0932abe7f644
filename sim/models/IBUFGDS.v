`timescale 1ps / 1ps

// Differential clock input buffer. It holds its output while the two inputs are equal.
module IBUFGDS (input I, input IB, output reg O = 1'b0);
  // Accepted, and without effect here.
  parameter CAPACITANCE = "DONT_CARE", DIFF_TERM = "FALSE", IBUF_DELAY_VALUE = "0", IBUF_LOW_PWR = "TRUE";
  parameter IOSTANDARD = "DEFAULT";

  always @(I or IB) if (I == !IB) O = I;
endmodule
