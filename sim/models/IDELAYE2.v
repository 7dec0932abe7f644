`timescale 1ps / 1ps

// Input delay of the 7 series: 32 taps, which wrap. Several edges can be on their way through it.
module IDELAYE2 (
    input IDATAIN, DATAIN,
    output reg DATAOUT = 1'b0,
    input C, CINVCTRL, REGRST, CE, INC, LD, LDPIPEEN,
    input [4:0] CNTVALUEIN,
    output [4:0] CNTVALUEOUT
);
  parameter DELAY_SRC = "IDATAIN", IDELAY_TYPE = "FIXED", IDELAY_VALUE = 0;
  parameter real REFCLK_FREQUENCY = 200.0;
  parameter CINVCTRL_SEL = "FALSE", PIPE_SEL = "FALSE";
  // Accepted, and without effect here.
  parameter HIGH_PERFORMANCE_MODE = "FALSE", SIGNAL_PATTERN = "DATA";
  // Of this model only: the delay at tap 0, and that of a tap, in ps.
  parameter integer MODEL_OFFSET = 600, MODEL_TAP = 1.0e6 / (64 * REFCLK_FREQUENCY);

  localparam LOADS = IDELAY_TYPE == "VAR_LOAD", MOVES = LOADS || IDELAY_TYPE == "VARIABLE";

  reg [4:0] taps = LOADS ? 0 : IDELAY_VALUE;
  always @(posedge C)
    if (MOVES && LD) taps <= LOADS ? CNTVALUEIN : IDELAY_VALUE;
    else if (MOVES && CE) taps <= INC ? taps + 5'd1 : taps - 5'd1;
  assign CNTVALUEOUT = taps;

  wire in = DELAY_SRC == "DATAIN" ? DATAIN : IDATAIN;
  wire [31:0] delay = MODEL_OFFSET + MODEL_TAP * taps;
  // Not from time 0, when inputs are still unknown. In an initial block, Verilator would wait out each delay.
  always #1 forever begin
    DATAOUT <= #delay in;
    @(in);
  end

  function near(input real megahertz);
    near = REFCLK_FREQUENCY >= megahertz - 10.0 && REFCLK_FREQUENCY <= megahertz + 10.0;
  endfunction

  pcsgen_check check ();
  initial begin
    check.require(MOVES || IDELAY_TYPE == "FIXED", "IDELAY_TYPE must be FIXED, VARIABLE or VAR_LOAD");
    check.require(CINVCTRL_SEL == "FALSE" && PIPE_SEL == "FALSE", "CINVCTRL_SEL and PIPE_SEL must be FALSE");
    check.require(near(200.0) || near(300.0) || near(400.0), "REFCLK_FREQUENCY must be within 10 of 200, 300 or 400");
  end
endmodule
