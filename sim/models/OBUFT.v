`timescale 1ps / 1ps

// Three-state output buffer.
module OBUFT (input I, input T, output O);
  // Accepted, and without effect here.
  parameter CAPACITANCE = "DONT_CARE", DRIVE = 12, IOSTANDARD = "DEFAULT", SLEW = "SLOW";

  assign O = T ? 1'bz : I;
endmodule
