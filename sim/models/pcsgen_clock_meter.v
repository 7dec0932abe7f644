`timescale 1ps / 1ps

// Measures a clock. It times one cycle in every 200 ns, which keeps the simulation fast.
module pcsgen_clock_meter #(parameter PERCENT = 1) (
    input [31:0] now,  // see pcsgen_timebase
    input clk,
    input [31:0] nominal,  // period, in ps; 0 if all that matters is whether it runs
    output running,
    output reg correct = 1'b0  // it was within PERCENT of nominal when it last ran
);
  localparam INTERVAL = 4, PATIENCE = 12;  // steps

  time started, period, previous = 0;
  reg timing = 1'b0, steady = 1'b0;
  reg [31:0] next = 0, overdue = 0;
  wire due = now >= next;
  assign running = steady && now < overdue;

  // An event-driven simulator is quicker if the process sleeps, and Verilator if it never waits.
`ifdef VERILATOR
  always @(posedge clk)
`else
  always wait (due) @(posedge clk)
`endif
    if (due) begin
      if (!timing) started = $time;
      else begin
        period = $time - started;
        // Two measurements must agree, so that one stretched cycle does not count.
        if (nominal == 0 || period + 2 >= previous && period <= previous + 2) begin
          correct <= period * 100 >= nominal * (100 - PERCENT) && period * 100 <= nominal * (100 + PERCENT);
          steady <= 1'b1;
        end else steady <= running;
        previous = period;
        next <= now + INTERVAL;
        overdue <= now + PATIENCE;
      end
      timing = !timing;
    end
endmodule
