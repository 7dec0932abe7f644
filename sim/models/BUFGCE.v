`timescale 1ps / 1ps

// Global clock buffer with an enable, without delay.
module BUFGCE (input I, input CE, output O);
  parameter CE_TYPE = "SYNC", IS_CE_INVERTED = 1'b0, IS_I_INVERTED = 1'b0;
  // Accepted, and without effect here.
  parameter SIM_DEVICE = "ULTRASCALE", STARTUP_SYNC = "FALSE";

  // The gate moves while the input is low, so that it cuts no pulse short.
  wire in = IS_I_INVERTED ? !I : I, enable = CE != IS_CE_INVERTED;
  reg open = 1'b0;
  always @* if (!in || CE_TYPE == "ASYNC") open = enable;
  assign O = in && open;
endmodule
