`timescale 1ps / 1ps

// Differential input buffer with both polarities. It holds its outputs while the two inputs are equal.
module IBUFDS_DIFF_OUT (input I, input IB, output reg O = 1'b0, output OB);
  // Accepted, and without effect here.
  parameter DIFF_TERM = "FALSE", DQS_BIAS = "FALSE", IBUF_LOW_PWR = "TRUE", IOSTANDARD = "DEFAULT";

  always @(I or IB) if (I == !IB) O = I;
  assign OB = !O;
endmodule
