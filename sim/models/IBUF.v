`timescale 1ps / 1ps

// Input buffer, without delay.
module IBUF (input I, output O);
  // Accepted, and without effect here.
  parameter IBUF_LOW_PWR = "TRUE", IOSTANDARD = "DEFAULT";

  assign O = I;
endmodule
