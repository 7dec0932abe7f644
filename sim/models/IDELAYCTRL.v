`timescale 1ps / 1ps

// Calibrates the input delays. It is ready after a reset of 50 ns, for as long as REFCLK runs.
module IDELAYCTRL (input REFCLK, input RST, output RDY);
  parameter SIM_DEVICE = "7SERIES";  // Accepted, and without effect here.
  localparam SHORTEST_RESET = 50_000, CALIBRATION_TIME = 1_000_000, PATIENCE = 10_000_000;

  wire [31:0] now;
  pcsgen_timebase timebase (.now(now));

  wire running, correct, long_reset, overdue;
  pcsgen_clock_meter #(.PERCENT(5)) meter (.now(now), .clk(REFCLK), .nominal(32'd5000), .running(running), .correct(correct));

  reg was_reset = 1'b0;
  pcsgen_timer #(SHORTEST_RESET) reset_timer (.in(RST), .out(long_reset));
  always @(posedge long_reset) was_reset = 1'b1;
  always @(negedge running) if (RST === 1'b0 && $time > 0) was_reset = 1'b0;
  pcsgen_timer #(CALIBRATION_TIME) calibration_timer (.in(was_reset && running && !RST), .out(RDY));

  // The delay lines of these models work without it, so it must not stay out of order unseen.
  // It may wait in reset for its clock.
  pcsgen_timer #(PATIENCE) ready_timer (.in(!RDY && (running || !RST)), .out(overdue));

  pcsgen_check check ();
  always @* begin
    if (RDY) check.require(correct, "REFCLK must be 200 MHz, within 5%");
    if (overdue) check.fail("IDELAYCTRL is not ready: it needs REFCLK, and then RST for 50 ns");
  end
endmodule
