// Keeps frames flowing for +microseconds=N through a Vivado top whose pins are looped back. It does no
// more than that, so that the time is the top's. The instance is in top.vh, which defines FREE_PERIOD.
`timescale 1ps / 1ps
module top_speed_tb;
  localparam US = 1_000_000, START_UP = 100;

  reg reference = 0, free_clock = 0, gmii_tx_en = 0;
  reg [7:0] gmii_txd = 0;
  wire txp, mac_clock, gmii_rx_dv, gmii_rx_er;
  wire rxp = txp, reset = 1'b0, configuration_valid = 1'b0;
  wire [7:0] gmii_rxd;
  wire [15:0] status_vector;

`include "top.vh"
  always #4000 reference = !reference;
  always #(`FREE_PERIOD / 2) free_clock = !free_clock;

  // Frames of 240 octets, 16 apart.
  integer octets = 0, errors = 0, microseconds;
  always @(posedge mac_clock) begin
    gmii_txd <= gmii_txd + 8'd1;
    gmii_tx_en <= status_vector[0] && gmii_txd >= 16;
    if (gmii_rx_dv) {octets, errors} <= {octets + 32'd1, errors + gmii_rx_er};
  end

  initial begin
    if (!$value$plusargs("microseconds=%d", microseconds)) microseconds = 0;
    repeat (START_UP + microseconds) #US;
    if (errors != 0 || octets < 110 * microseconds) $display("FAIL: %0d octets, %0d errors", octets, errors);
    $finish;
  end
endmodule
