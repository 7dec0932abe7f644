`timescale 1ps / 1ps

// 64 taps of 78 ps, as a 200 MHz reference calibrates them.
module pcsgen_delay_line #(parameter TAPS = 0) (input in, output reg out = 1'b0);
  // A delay of 0 is an error in Verilator.
  localparam DELAY = TAPS == 0 ? 1 : 78 * TAPS;

  // Not from time 0, when inputs are still unknown. In an initial block, Verilator would wait out each delay.
  always #1 forever begin
    out <= #DELAY in;
    @(in);
  end

  pcsgen_check check ();
  initial check.require(TAPS >= 0 && TAPS <= 63, "the delay must be 0 to 63 taps");
endmodule
