`timescale 1ps / 1ps

// The GT11's reconfiguration port, with the two words that the calibration block changes.
module pcsgen_gt11_drp #(
    parameter IS_A = 1,
    parameter [0:0] TXPOST_TAP_PD = 1'b1,
    parameter [0:0] RXDIGRX = 1'b0
) (
    input dclk,
    input den,
    input dwe,
    input [7:0] daddr,
    input [15:0] di,
    output reg [15:0] dout = 16'd0,
    output reg drdy = 1'b0,
    output rxdigrx
);
  localparam [7:0] TX_ADDRESS = IS_A ? 8'h4C : 8'h4E, RX_ADDRESS = IS_A ? 8'h7D : 8'h59;
  localparam [15:0] TX_BIT = 16'h1000, RX_BIT = 16'h0002;

  // The other bits are made up. They only have to survive a read-modify-write.
  reg [15:0] tx_word = {3'b101, TXPOST_TAP_PD, 12'h5C3}, rx_word = {14'h1A69, RXDIGRX, 1'b1};
  reg is_tx;
  assign rxdigrx = rx_word[1];

  pcsgen_check check ();

  always begin
    wait (den === 1'b1);
    @(posedge dclk)
    if (den) begin
      is_tx = daddr == TX_ADDRESS;
      check.require(is_tx || daddr == RX_ADDRESS, "DADDR must be that of TXPOST_TAP_PD or RXDIGRX");
      if (dwe) begin
        check.require(is_tx ? (di | TX_BIT) == (tx_word | TX_BIT) : (di | RX_BIT) == (rx_word | RX_BIT),
                      "a write must change only TXPOST_TAP_PD or RXDIGRX");
        if (is_tx) tx_word = di;
        else rx_word = di;
      end
      repeat (3) @(posedge dclk) check.require(!den, "DEN must wait for DRDY");
      {drdy, dout} <= {1'b1, is_tx ? tx_word : rx_word};
      @(posedge dclk) {drdy, dout} <= 17'd0;
    end
  end
endmodule
