`timescale 1ps / 1ps

// Input delay of Virtex-4, with a fixed number of taps.
module IDELAY (input I, input C, input CE, input INC, input RST, output O);
  parameter IOBDELAY_TYPE = "DEFAULT", IOBDELAY_VALUE = 0;

  pcsgen_delay_line #(.TAPS(IOBDELAY_VALUE)) taps (.in(I), .out(O));

  pcsgen_check check ();
  initial check.require(IOBDELAY_TYPE == "FIXED", "IOBDELAY_TYPE must be FIXED");
endmodule
