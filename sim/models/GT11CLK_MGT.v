`timescale 1ps / 1ps

// Reference clock input of a column of Virtex-4 transceivers.
module GT11CLK_MGT (input MGTCLKP, input MGTCLKN, output SYNCLK1OUT, output SYNCLK2OUT);
  parameter SYNCLK1OUTEN = "ENABLE", SYNCLK2OUTEN = "DISABLE";

  reg clock = 1'b0;
  always @(MGTCLKP or MGTCLKN) if (MGTCLKP == !MGTCLKN) clock = MGTCLKP;
  assign SYNCLK1OUT = SYNCLK1OUTEN == "ENABLE" ? clock : 1'b0;
  assign SYNCLK2OUT = SYNCLK2OUTEN == "ENABLE" ? clock : 1'b0;
endmodule
