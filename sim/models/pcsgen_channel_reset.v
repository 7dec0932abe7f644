`timescale 1ps / 1ps

// The reset of one direction of a 7-series or UltraScale transceiver: first the PMA, and then, once the
// user is ready, the PCS. A reset may be cut short at any time, so a broken rule counts only when the
// direction is then put to use.
module pcsgen_channel_reset #(
    parameter SIDE = "TX",
    parameter ULTRASCALE = 0,
    parameter NEEDS_BRACKET = 0  // the PMA must be reset with bit 11 of register 0x011 clear
) (
    input [31:0] now,  // see pcsgen_timebase
    input pll_locked,
    input off_frequency,
    input full_reset,
    input pma_reset,
    input pcs_reset,
    input user_ready,
    input usrclk2,
    input clock_excused,  // the transceiver itself has stopped what may be the user's clock
    input in_bracket,
    output pma_running,
    output pcs_running,
    output pma_done,
    output reg done = 1'b0  // it does not fall with the lock, since silicon does not promise that
);
  localparam STEP = 500_000, PATIENCE = 2_000_000;

  pcsgen_check check ();

  wire in_reset = full_reset === 1'b1, in_pma_reset = pma_reset === 1'b1;
  wire ready = user_ready === 1'b1;
  wire interrupted = in_reset || in_pma_reset || pcs_reset === 1'b1 || !ready;

  // Whether the PLL was locked when the last full reset ended, and whether it has been ever since.
  reg began_locked = 1'b0, stayed_locked = 1'b0;
  always @* if (in_reset) began_locked = pll_locked;
  always @* if (in_reset || !pll_locked) stayed_locked = pll_locked;
  wire released = stayed_locked && !in_reset;

  wire pma_may_start;
  pcsgen_step_timer #(STEP) pma_timer (.now(now), .in(pma_may_start && !in_pma_reset), .out(pma_running));
  pcsgen_step_timer #(STEP) pcs_timer (.now(now), .in(pma_running && !interrupted), .out(pcs_running));

  wire clock_running;
  pcsgen_clock_meter meter (.now(now), .clk(usrclk2), .nominal(32'd0), .running(clock_running), .correct());
  wire complete = pcs_running && clock_running;
  always @* if (complete || interrupted) done = !interrupted;

  wire used_without_reset;
  pcsgen_step_timer #(PATIENCE) order_timer (.now(now), .in(!began_locked && !in_reset && pll_locked && ready), .out(used_without_reset));
  always @* if (used_without_reset) check.fail({"GT", SIDE, "RESET must be high until the PLL has locked"});

  reg began_off_frequency = 1'b0;
  always @* if (!pcs_running) began_off_frequency = off_frequency;
  always @* if (pcs_running && began_off_frequency) check.fail("the CPLL has locked off frequency: it needs calibration");

  generate
    if (NEEDS_BRACKET) begin : bracket
      // RXPMARESETDONE first gives a pulse, whose end is the time to restore the register.
      wire rose, fell, forgotten;
      pcsgen_step_timer #(STEP) rise_timer (.now(now), .in(released), .out(rose));
      pcsgen_step_timer #(STEP) fall_timer (.now(now), .in(rose), .out(fell));
      assign pma_may_start = fell;
      assign pma_done = pma_running || rose && !fell && !in_pma_reset;

      reg at_release = 1'b0, at_fall = 1'b0, at_pma_reset = 1'b0;
      always @* if (in_reset) at_release = in_bracket;
      always @* if (!fell) at_fall = in_bracket;
      always @(posedge in_pma_reset or posedge in_reset) at_pma_reset = in_reset || in_bracket;
      always @(posedge pcs_running)
        if (pcs_running) begin
          check.require(at_release, "bit 11 of register 0x011 must be clear before GTRXRESET ends");
          check.require(at_fall, "bit 11 of register 0x011 must stay clear until RXPMARESETDONE has risen and fallen");
          check.require(at_pma_reset, "bit 11 of register 0x011 must be clear before RXPMARESET");
        end

      pcsgen_step_timer #(2 * PATIENCE) restore_timer (.now(now), .in(pcs_running && in_bracket), .out(forgotten));
      always @* if (forgotten) check.fail("bit 11 of register 0x011 must be restored after the reset");
    end else begin : no_bracket
      assign pma_may_start = released;
      assign pma_done = pma_running;
    end

    // On UltraScale nothing tells a core that a clock from another one runs, so it only waits for it.
    if (!ULTRASCALE) begin : series7_rules
      pcsgen_quiet_start #(.NAME({"GT", SIDE, "RESET"})) quiet_start (.now(now), .reset(in_reset));

      reg lacked_clock = 1'b0;
      wire too_early;
      always @* if (!pcs_running) lacked_clock = !clock_running && !clock_excused;
      pcsgen_step_timer #(PATIENCE) ready_timer (.now(now), .in(pcs_running && lacked_clock), .out(too_early));
      always @* if (too_early) check.fail({SIDE, "USERRDY must be low until ", SIDE, "USRCLK2 runs"});
    end
  endgenerate
endmodule
