`timescale 1ps / 1ps

// Regional clock buffer, without its divider.
module BUFR (input I, input CE, input CLR, output O);
  parameter BUFR_DIVIDE = "BYPASS";
  // Accepted, and without effect here.
  parameter SIM_DEVICE = "7SERIES";

  assign O = I;

  pcsgen_check check ();
  always @* if (check.awake) begin
    check.require(BUFR_DIVIDE == "BYPASS", "BUFR_DIVIDE must be BYPASS");
    check.require(CE && !CLR, "CE must be high and CLR low");
  end
endmodule
