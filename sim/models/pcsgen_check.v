`timescale 1ps / 1ps

// Ends the simulation with a line that starts with FAIL.
module pcsgen_check;
  // Rises once constant inputs have settled. `always @* if (check.awake)` then runs at least once.
  reg awake = 1'b0;
  initial #1000 awake = 1'b1;

  task automatic fail(input [8*120:1] cause);
    begin
      $display("FAIL: %0s (at %0d ns, in %m)", cause, $time / 1000);
      $finish(0);
    end
  endtask

  // An unknown condition fails too.
  task automatic require(input holds, input [8*120:1] cause);
    if (holds !== 1'b1) fail(cause);
  endtask
endmodule
