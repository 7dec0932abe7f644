`timescale 1ps / 1ps

// TXOUTCLK or RXOUTCLK of a 7-series or UltraScale channel.
module pcsgen_output_clock #(parameter SIDE = "TX") (
    input awake,
    input [2:0] select,
    input pma_clk,
    input reference,
    input divided_clk,
    output clk
);
  reg half_reference = 1'b0;
  // Were this wire optimised away, the C++ from Verilator 5.006 would not compile with two channels.
  wire halved /* verilator public_flat_rd */ = select == 3'b100 && reference;
  always @(posedge halved) half_reference = !half_reference;

  assign clk = select == 3'b101 ? divided_clk : select == 3'b100 ? half_reference : select == 3'b011 ? reference :
      select == 3'b000 ? 1'b1 : pma_clk;

  pcsgen_check check ();
  always @* if (awake && (select <= 5) !== 1'b1) check.fail({SIDE, "OUTCLKSEL selects no clock"});
endmodule
