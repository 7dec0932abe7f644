`timescale 1ps / 1ps

// Global clock multiplexer. It leaves one clock while that is low, and joins the other as that falls.
module BUFGMUX (input I0, input I1, input S, output O);
  parameter CLK_SEL_TYPE = "SYNC";

  reg on0 = 1'b0, on1 = 1'b0;
  wire off0 = S === 1'b1 && !I0, off1 = S === 1'b0 && !I1;
  always @(negedge I0 or posedge off0) on0 <= !off0 && S === 1'b0 && !on1;
  always @(negedge I1 or posedge off1) on1 <= !off1 && S === 1'b1 && !on0;

  assign O = CLK_SEL_TYPE == "ASYNC" ? (S ? I1 : I0) : on0 && I0 || on1 && I1;
endmodule
