`timescale 1ps / 1ps

// Differential input buffer. It holds its output while the two inputs are equal.
module IBUFDS (input I, input IB, output reg O = 1'b0);
  // Accepted, and without effect here.
  parameter CAPACITANCE = "DONT_CARE", DIFF_TERM = "FALSE", DQS_BIAS = "FALSE", IBUF_DELAY_VALUE = "0";
  parameter IFD_DELAY_VALUE = "AUTO", IBUF_LOW_PWR = "TRUE", IOSTANDARD = "DEFAULT";

  always @(I or IB) if (I == !IB) O = I;
endmodule
