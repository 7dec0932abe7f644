`timescale 1ps / 1ps

// Checks the two fabric clocks of one direction of a transceiver.
module pcsgen_user_clocks #(
    parameter BIT = 800,  // ps
    parameter INNER_OCTETS = 1,  // for each USRCLK; 0 if the transceiver derives USRCLK itself
    parameter PERCENT = 1,  // how far a frequency may be off
    parameter INVERTED = 0  // a USRCLK2 of twice the frequency falls, not rises, at USRCLK's edges
) (
    input [31:0] now,  // see pcsgen_timebase
    input active,
    input two_octets,  // for each USRCLK2
    input usrclk,
    input usrclk2
);
  // Long enough for the meters to follow clocks that start or stop.
  localparam PATIENCE = 2_000_000;
  localparam [31:0] WORD = 10 * BIT, INNER_PERIOD = WORD * INNER_OCTETS;

  wire running, outer_correct, inner_running, inner_correct;
  pcsgen_clock_meter #(PERCENT) outer (
      .now(now), .clk(usrclk2), .nominal(two_octets ? WORD << 1 : WORD), .running(running), .correct(outer_correct)
  );
  pcsgen_clock_meter #(PERCENT) inner (
      .now(now), .clk(usrclk), .nominal(INNER_PERIOD), .running(inner_running), .correct(inner_correct)
  );

  reg in_phase = 1'b1;
  always @(posedge usrclk) begin
    #1000 in_phase = usrclk2 === !(INVERTED && !two_octets);
    #500_000;
  end

  wire inner_usable = INNER_OCTETS == 0 || inner_running && inner_correct;
  wire wrong;
  pcsgen_step_timer #(PATIENCE) timer (.now(now), .in(active && running && !(outer_correct && inner_usable && in_phase)), .out(wrong));

  pcsgen_check check ();
  always @* if (wrong) begin
    check.require(outer_correct, "USRCLK2 has the wrong frequency for the data width");
    check.require(inner_usable, "USRCLK is stopped or has the wrong frequency");
    check.require(in_phase, "USRCLK2 has the wrong phase against USRCLK");
  end
endmodule
