`timescale 1ps / 1ps

// Global clock multiplexer. It leaves one clock as that falls, stays low, and joins the other as that falls.
module BUFGCTRL (input I0, input I1, input S0, input S1, input CE0, input CE1, input IGNORE0, input IGNORE1, output O);
  parameter PRESELECT_I0 = "FALSE", PRESELECT_I1 = "FALSE", INIT_OUT = 0;

  reg on0 = PRESELECT_I0 == "TRUE", on1 = PRESELECT_I1 == "TRUE";
  always @(negedge I0) if (S0 !== 1'bx) on0 <= S0 && CE0 && !on1;
  always @(negedge I1) if (S1 !== 1'bx) on1 <= S1 && CE1 && !on0;
  assign O = on0 && I0 || on1 && I1;

  pcsgen_check check ();
  initial #1 check.require(INIT_OUT == 0 && !IGNORE0 && !IGNORE1, "INIT_OUT, IGNORE0 and IGNORE1 are modelled only at 0");
endmodule
