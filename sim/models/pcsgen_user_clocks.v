`timescale 1ps / 1ps

// Checks the two fabric clocks of one direction of a transceiver.
module pcsgen_user_clocks #(
    parameter INNER_OCTETS = 1,  // for each USRCLK; 0 if the transceiver derives USRCLK itself
    parameter INVERTED = 0  // a USRCLK2 of twice the frequency falls, not rises, at USRCLK's edges
) (
    input active,
    input two_octets,  // for each USRCLK2
    input usrclk,
    input usrclk2
);
  // Long enough for the meters to follow a clock that has just started.
  localparam PATIENCE = 2_000_000;
  localparam [31:0] INNER_PERIOD = 8000 * INNER_OCTETS;

  wire running, outer_correct, inner_correct;
  pcsgen_clock_meter outer (
      .clk(usrclk2), .nominal(two_octets ? 32'd16000 : 32'd8000), .running(running), .correct(outer_correct)
  );
  pcsgen_clock_meter inner (.clk(usrclk), .nominal(INNER_PERIOD), .running(), .correct(inner_correct));

  reg in_phase = 1'b1;
  always @(posedge usrclk) begin
    #1000 in_phase = usrclk2 === !(INVERTED && !two_octets);
    #500_000;
  end

  wire settled;
  assign #(PATIENCE, 0) settled = active === 1'b1 && running;

  pcsgen_check check ();
  always @* if (settled) begin
    check.require(outer_correct, "USRCLK2 has the wrong frequency for the data width");
    check.require(inner_correct, "USRCLK is stopped or has the wrong frequency");
    check.require(in_phase, "USRCLK2 has the wrong phase against USRCLK");
  end
endmodule
