`timescale 1ps / 1ps

// Fails if an output is X or Z for longer than a glitch.
module demo_known #(
    parameter NAME = "",
    parameter WIDTH = 1
) (
    input enable,
    input [WIDTH-1:0] value
);
  wire #100 unknown = enable && ^value === 1'bx;

  pcsgen_check check ();
  always @(posedge unknown) if (unknown) check.fail({NAME, " is X or Z"});
endmodule
