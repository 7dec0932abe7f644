`timescale 1ps / 1ps

// The ring PLL of a 7-series or UltraScale transceiver. It locks 2 us after a reset, and needs another
// once it has lost its reference. On UltraScale that reset is a power-down.
module pcsgen_channel_pll #(
    parameter NAME = "CPLL",
    // See pcsgen_pll.
    parameter BIT = 800,
    parameter MULTIPLIER = 10,
    parameter OTHER_BIT = BIT,
    parameter OTHER_MULTIPLIER = MULTIPLIER,
    parameter ULTRASCALE = 0,
    parameter NEEDS_CALIBRATION = 0
) (
    input [31:0] now,  // see pcsgen_timebase
    input reference,
    input power_good,
    input reset,
    input power_down,
    output locked,
    output reference_lost,
    output reg off_frequency = NEEDS_CALIBRATION,
    output word_clk  // starts 1 us before the lock
);
  localparam SHORTEST_POWER_DOWN = 2_000_000, SLOW_HALF_PERIOD = 21 * BIT / 4;

  pcsgen_check check ();

  wire running = pll.running;
  assign reference_lost = !running;

  wire in_reset = reset === 1'b1, off = power_down === 1'b1;
  wire long_off;

  wire restart = ULTRASCALE ? long_off : in_reset;
  wire switched_off = ULTRASCALE && off;
  reg restarted = 1'b0;
  always @(posedge restart or posedge switched_off or negedge running) restarted = restart === 1'b1;

  wire starting, oscillating, tuned_clk;
  pcsgen_step_timer #(500_000) start_timer (.now(now), .in(restarted && reset === 1'b0 && power_down === 1'b0), .out(starting));
  pcsgen_pll #(.BIT(BIT), .MULTIPLIER(MULTIPLIER), .OTHER_BIT(OTHER_BIT), .OTHER_MULTIPLIER(OTHER_MULTIPLIER)) pll (
      .now(now), .reference(reference), .reset(!starting), .locked(oscillating), .word_clk(tuned_clk)
  );
  pcsgen_step_timer #(1_000_000) lock_timer (.now(now), .in(oscillating), .out(locked));

  generate
    if (NEEDS_CALIBRATION) begin : calibration
      // Silicon locks wrongly only now and then. This always does at first, so that the retry is tested.
      reg tried = 1'b0, slow_clk = 1'b0;
      always @(posedge locked or posedge long_off or negedge running)
        if (!running) {off_frequency, tried} = 2'b10;
        else if (locked) tried = 1'b1;
        else if (tried) off_frequency = 1'b0;

      always
        if (oscillating && off_frequency) begin
          slow_clk = 1'b1;
          #SLOW_HALF_PERIOD slow_clk = 1'b0;
          #SLOW_HALF_PERIOD;
        end else #100_000;
      assign word_clk = off_frequency ? slow_clk : tuned_clk;
    end else begin : no_calibration
      assign word_clk = tuned_clk;
    end

    if (ULTRASCALE) begin : ultrascale_rules
      // On GTHE3 the vendor's older designs do not wait for GTPOWERGOOD, so there it is only advice.
      pcsgen_timer #(SHORTEST_POWER_DOWN) power_down_timer (.in(off && (power_good || !NEEDS_CALIBRATION)), .out(long_off));
      wire long_powered;
      pcsgen_step_timer #(SHORTEST_POWER_DOWN) power_timer (.now(now), .in(power_good), .out(long_powered));
      always @(negedge off)
        if (check.awake) begin
          if (!restarted) check.warn({NAME, "PD must be high for 2 us after GTPOWERGOOD, or there is no lock"});
          else if (!long_powered) check.warn({NAME, "PD should stay high for 2 us after GTPOWERGOOD"});
        end
    end else begin : series7_rules
      assign long_off = 1'b0;
      pcsgen_quiet_start #(.NAME({NAME, "RESET"})) quiet_start (.now(now), .reset(in_reset));
      // ISE's designs do without this. The margin is for a count that starts with the first cycle.
      initial begin
        repeat (90) @(posedge reference);
        if (!off) check.warn({NAME, "PD should be high for the first 96 reference cycles"});
      end
    end
  endgenerate
endmodule
