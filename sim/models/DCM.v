`timescale 1ps / 1ps

// Clock manager of Virtex-II and Spartan-3. Outputs that are not driven below float.
module DCM (
    input CLKIN, CLKFB, RST, DSSEN, PSCLK, PSEN, PSINCDEC,
    output CLK0, CLK90, CLK180, CLK270, CLK2X, CLK2X180, CLKDV, CLKFX, CLKFX180, LOCKED, PSDONE,
    output [7:0] STATUS
);
  parameter CLKIN_PERIOD = 10.0, CLKIN_DIVIDE_BY_2 = "FALSE", CLKDV_DIVIDE = 2.0, CLK_FEEDBACK = "1X";
  parameter CLKOUT_PHASE_SHIFT = "NONE", PHASE_SHIFT = 0;
  // Accepted, and without effect here.
  parameter DESKEW_ADJUST = "SYSTEM_SYNCHRONOUS";

  wire stopped;
  pcsgen_dcm #(
      .CLKIN_PERIOD(CLKIN_PERIOD), .CLKIN_DIVIDE_BY_2(CLKIN_DIVIDE_BY_2), .CLKDV_DIVIDE(CLKDV_DIVIDE),
      .CLK_FEEDBACK(CLK_FEEDBACK), .CLKOUT_PHASE_SHIFT(CLKOUT_PHASE_SHIFT), .PHASE_SHIFT(PHASE_SHIFT)
  ) dll (
      .clkin(CLKIN), .clkfb(CLKFB), .reset(RST),
      .clk0(CLK0), .clk2x(CLK2X), .clk2x180(CLK2X180), .clkdv(CLKDV), .locked(LOCKED), .stopped(stopped)
  );
  assign STATUS = {6'd0, stopped, 1'b0};
endmodule
