`timescale 1ps / 1ps

// Bidirectional buffer, without delay.
module IOBUF (input I, input T, output O, inout IO);
  // Accepted, and without effect here.
  parameter DRIVE = 12, IBUF_LOW_PWR = "TRUE", IOSTANDARD = "DEFAULT", SLEW = "SLOW";

  assign IO = T ? 1'bz : I;
  assign O = IO;
endmodule
