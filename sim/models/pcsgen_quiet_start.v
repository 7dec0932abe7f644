`timescale 1ps / 1ps

// A 7-series transceiver must see no reset for 500 ns after configuration, which here is time 0.
module pcsgen_quiet_start #(parameter NAME = "GTTXRESET") (input [31:0] now, input reset);
  wire broken = now >= 1 && now <= 10 && reset;

  pcsgen_check check ();
  always @* if (broken) check.fail({NAME, " must stay low for the first 500 ns"});
endmodule
