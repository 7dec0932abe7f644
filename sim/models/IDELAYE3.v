`timescale 1ps / 1ps

// Input delay of UltraScale and UltraScale+, in COUNT mode and without a cascade: 512 taps, which wrap.
// Several edges can be on their way through it.
module IDELAYE3 (
    input IDATAIN, DATAIN,
    output reg DATAOUT = 1'b0,
    input CLK, RST, EN_VTC, CE, INC, LOAD,
    input [8:0] CNTVALUEIN,
    output [8:0] CNTVALUEOUT,
    input CASC_IN, CASC_RETURN,
    output CASC_OUT
);
  parameter CASCADE = "NONE", DELAY_FORMAT = "TIME", DELAY_SRC = "IDATAIN", DELAY_TYPE = "FIXED", DELAY_VALUE = 0;
  parameter SIM_DEVICE = "ULTRASCALE", UPDATE_MODE = "ASYNC";
  // Accepted, and without effect here.
  parameter real REFCLK_FREQUENCY = 300.0;
  // Of this model only: the delay at tap 0, and that of a tap, in ps. A real tap has 2.1 to 15.
  parameter integer MODEL_OFFSET = SIM_DEVICE == "ULTRASCALE" ? 160 : 127;
  parameter integer MODEL_TAP = SIM_DEVICE == "ULTRASCALE" ? 5 : 4;

  localparam LOADS = DELAY_TYPE == "VAR_LOAD", MOVES = LOADS || DELAY_TYPE == "VARIABLE";

  reg [8:0] taps = DELAY_VALUE;
  wire loading = LOADS && LOAD && !EN_VTC, stepping = MOVES && CE && !EN_VTC;
  always @(posedge CLK or posedge RST)
    if (RST) taps <= DELAY_VALUE;
    else if (loading) taps <= CNTVALUEIN;
    else if (stepping) taps <= INC ? taps + 9'd1 : taps - 9'd1;
  assign CNTVALUEOUT = EN_VTC ? 9'bx : taps;
  assign CASC_OUT = 1'b0;

  wire in = DELAY_SRC == "DATAIN" ? DATAIN : IDATAIN;
  wire [31:0] delay = MODEL_OFFSET + MODEL_TAP * taps;
  // Not from time 0, when inputs are still unknown. In an initial block, Verilator would wait out each delay.
  always #1 forever begin
    DATAOUT <= #delay in;
    @(in);
  end

  pcsgen_check check ();
  initial check.require(
      DELAY_FORMAT == "COUNT" && CASCADE == "NONE" && UPDATE_MODE == "ASYNC",
      "DELAY_FORMAT must be COUNT, CASCADE NONE and UPDATE_MODE ASYNC"
  );
endmodule
