// Sends frames through a Vivado top whose pins are looped back. It prints, in picoseconds, when each of
// the first frames' delimiters passes each point, and then carries frames for +microseconds=N.
// The instance is in top.vh. It defines FREE_PERIOD, and CHANNEL as the path of the transceiver.
`timescale 1ps / 1ps
module top_loopback_tb;
  localparam US = 1_000_000, TIMED_FRAMES = 12;
  localparam [7:0] SFD = 8'hD5;
  localparam [9:0] SFD_CODE = 10'b0110_010101;  // D21.6, the same in both columns

  // The board, and the clocks of a top without shared logic.
  reg reference = 0, half_rate = 0, free_clock = 0, reset = 1, configuration_valid = 0;
  always begin
    #4000 {reference, half_rate} = {1'b1, !half_rate};
    #4000 reference = 0;
  end

  integer cable = 0;
  initial if (!$value$plusargs("cable=%d", cable)) cable = 0;
  wire txp, mac_clock, gmii_rx_dv, gmii_rx_er;
  wire [7:0] gmii_rxd;
  wire [15:0] status_vector;
  reg rxp = 0, gmii_tx_en = 0;
  reg [7:0] gmii_txd = 0;
  always @(txp) rxp <= #(cable + 1) txp;

`include "top.vh"
  always #(`FREE_PERIOD / 2) free_clock = !free_clock;

  reg sending = 0, timing = 1;
  integer place = 0, sent = 0, received = 0, seed = 1;
  reg in_frame = 0;
  always @(posedge mac_clock) if (sending) begin
    // Gaps of both parities, since a frame may start on either.
    if (place < (timing ? 200 + sent / 2 % 2 : 523)) place <= place + 1;
    else {place, sent} <= {32'd0, sent + 32'd1};
    gmii_tx_en <= place < (timing ? 72 : 512);
    gmii_txd <= place < 7 ? 8'h55 : place == 7 ? SFD : timing ? 8'h00 : $random(seed);
    in_frame <= gmii_rx_dv;
    if (in_frame && !gmii_rx_dv) received <= received + 1;
    if (gmii_rx_dv && gmii_rx_er) $display("FAIL: a frame has an error");
    if (timing && gmii_txd == SFD) $display("gmii_txd %0d", $time);
    if (timing && gmii_rx_dv && gmii_rxd == SFD) $display("gmii_rxd %0d", $time);
  end

  // The time of its first bit on the pin.
  reg [9:0] line = 0;
  initial begin
    wait (sending) @(txp) #400;
    while (timing) begin
      line = {txp, line[9:1]};
      if (line == SFD_CODE) $display("pin %0d", $time - 7600);
      #800;
    end
  end

`ifdef CHANNEL
  // The clock edges on which the transceiver takes it, and on which the fabric can.
  always @(posedge `CHANNEL.TXUSRCLK2)
    if (sending && timing && (`CHANNEL.TXDATA[7:0] == SFD || `CHANNEL.TXDATA[15:8] == SFD))
      $display("TXDATA %0d", $time);
  always @(posedge `CHANNEL.RXUSRCLK2)
    if (sending && timing && (`CHANNEL.RXDATA[7:0] == SFD || `CHANNEL.RXDATA[15:8] == SFD))
      $display("RXDATA %0d", $time);
`endif

  integer microseconds;
  initial begin
    if (!$value$plusargs("microseconds=%d", microseconds)) microseconds = 0;
    #200_000 reset = 0;
    // This ends isolation and negotiation in a top with MDIO.
    wait (status_vector[1]) #(10 * US) configuration_valid = 1;
    wait (status_vector[0]) #(10 * US) sending = 1;
    wait (sent == TIMED_FRAMES) timing = 0;
    repeat (microseconds) #US;
    $display("frames %0d %0d", sent, received);
    $finish;
  end

  initial #(300 * US) if (!sending) begin
    $display("FAIL: no link");
    $finish;
  end
endmodule
