`timescale 1ps / 1ps

// Output buffer, without delay.
module OBUF (input I, output O);
  // Accepted, and without effect here.
  parameter DRIVE = 12, IOSTANDARD = "DEFAULT", SLEW = "SLOW";

  assign O = I;
endmodule
