`timescale 1ps / 1ps

// Three-state differential output buffer, without delay.
module OBUFTDS (input I, input T, output O, output OB);
  // Accepted, and without effect here.
  parameter CAPACITANCE = "DONT_CARE", IOSTANDARD = "DEFAULT", SLEW = "SLOW";

  assign O = T ? 1'bz : I;
  assign OB = T ? 1'bz : !I;
endmodule
