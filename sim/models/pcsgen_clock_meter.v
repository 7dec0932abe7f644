`timescale 1ps / 1ps

// Measures a clock. It looks at one cycle in every 200 ns, which keeps the simulation fast.
module pcsgen_clock_meter (
    input clk,
    input [31:0] nominal,  // period, in ps
    output running,
    output correct  // within 1% of nominal
);
  localparam INTERVAL = 200_000;

  reg [31:0] period = 0;  // 0 while the clock is stopped
  time started, last = 0;
  reg measured = 1'b0;

  always begin
    @(posedge clk) started = $time;
    @(posedge clk) started = $time - started;
    // Two measurements must agree, so that one stretched cycle does not count.
    if (started + 2 >= last && started <= last + 2) period = started;
    last = started;
    measured = 1'b1;
    #INTERVAL;
  end

  always #(2 * INTERVAL) begin
    if (!measured) period = 0;
    measured = 1'b0;
  end

  assign running = period != 0;
  assign correct = period * 100 >= nominal * 99 && period * 100 <= nominal * 101;
endmodule
