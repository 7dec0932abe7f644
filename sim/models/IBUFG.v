`timescale 1ps / 1ps

// Clock input buffer, without delay.
module IBUFG (input I, output O);
  // Accepted, and without effect here.
  parameter CAPACITANCE = "DONT_CARE", IBUF_DELAY_VALUE = "0", IBUF_LOW_PWR = "TRUE", IOSTANDARD = "DEFAULT";

  assign O = I;
endmodule
