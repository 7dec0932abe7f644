`timescale 1ps / 1ps

// Counts steps of 50 ns, for the slow parts of a model: locks, resets and checks.
//
// At every edge on the line, Verilator spends time on each sensitivity list, on each process that waits for
// an event, and on all logic that reads what a process with delays writes. So the slow parts are
// latches that read this count, and have no delays or edges of their own.
module pcsgen_timebase (
    output reg [31:0] now = 0  // 1 from 1 ns, when constant inputs have settled; 2 from 50 ns, and so on
);
  // The steps come 1 ps early, so that they do not race with clocks.
  reg tick = 1'b0;
  initial begin
    #1000 tick = 1'b1;
    #48_999 forever begin
      tick = !tick;
      #50_000;
    end
  end

  // A clock that starts low falls at time 0.
  always @(posedge tick or negedge tick) if (tick || now != 0) now <= now + 1;
endmodule
