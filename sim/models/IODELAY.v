`timescale 1ps / 1ps

// Input and output delay of Virtex-5, as an input delay with a fixed number of taps.
module IODELAY (
    input IDATAIN, DATAIN, ODATAIN, T, C, CE, INC, RST,
    output DATAOUT
);
  parameter DELAY_SRC = "I", IDELAY_TYPE = "DEFAULT", IDELAY_VALUE = 0, REFCLK_FREQUENCY = 200.0;
  // Accepted, and without effect here.
  parameter HIGH_PERFORMANCE_MODE = "TRUE", SIGNAL_PATTERN = "DATA";

  pcsgen_delay_line #(.TAPS(IDELAY_VALUE)) taps (.in(IDATAIN), .out(DATAOUT));

  pcsgen_check check ();
  initial begin
    check.require(DELAY_SRC == "I", "DELAY_SRC must be I");
    check.require(IDELAY_TYPE == "FIXED", "IDELAY_TYPE must be FIXED");
    check.require(REFCLK_FREQUENCY == 200.0, "REFCLK_FREQUENCY must be 200.0");
  end
endmodule
