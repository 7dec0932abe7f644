`timescale 1ps / 1ps

// Warns that a PLL cannot lock to the rate of its input. It warns again only after the rate has been right.
module pcsgen_rate_warning #(parameter [8*120:1] CAUSE = "") (input [31:0] now, input trying, input correct);
  wire wrong;
  pcsgen_step_timer #(500_000) timer (.now(now), .in(trying && !correct), .out(wrong));

  reg warned = 1'b0;
  always @* if (wrong || correct) warned = !correct;

  pcsgen_check check ();
  always @(posedge warned) check.warn(CAUSE);
endmodule
