`timescale 1ps / 1ps

// Differential output buffer, without delay.
module OBUFDS (input I, output O, output OB);
  // Accepted, and without effect here.
  parameter CAPACITANCE = "DONT_CARE", IOSTANDARD = "DEFAULT", SLEW = "SLOW";

  assign O = I;
  assign OB = !I;
endmodule
