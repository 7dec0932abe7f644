`timescale 1ps / 1ps

// Warns that a PLL cannot lock to the rate of its input. It warns again only after the rate has been right.
module pcsgen_rate_warning #(parameter [8*120:1] CAUSE = "") (input trying, input correct);
  wire wrong;
  pcsgen_timer #(500_000) timer (.in(trying && !correct), .out(wrong));

  pcsgen_check check ();
  reg warned = 1'b0;
  always @(posedge wrong or posedge correct) begin
    if (!correct && !warned) check.warn(CAUSE);
    warned = !correct;
  end
endmodule
