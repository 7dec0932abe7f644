// Sends frames through a core whose line is looped back, and prints the latency of their delimiter.
// Defines: TBI or not, MDIO or not, and CLOCKS to run for.
`timescale 1ns / 1ps
module loopback_tb;
  localparam [7:0] SFD = 8'hD5;
  localparam [9:0] SFD_CODE = 10'b0110_010101;  // D21.6, the same in both columns

  reg clk = 0, reset = 1, tx_en = 0, mdc = 0, mdio = 1;
  reg [7:0] txd = 0;
  wire [7:0] rxd;
  wire rx_dv;
  always #4 clk = !clk;

`ifdef TBI
  wire [9:0] line;
  reg [9:0] group0 = 0, group1 = 0;
  reg rx_clk1 = 0;
  // The SERDES and the input registers; a comma is followed by an edge of rx_clk1.
  always @(negedge clk) begin
    if (line[6:0] == 7'b1111100 || line[6:0] == 7'b0000011 || !rx_clk1) begin
      rx_clk1 = 1;
      group1 <= line;
    end else begin
      rx_clk1 = 0;
      group0 <= line;
    end
  end
  wire leaves = line == SFD_CODE;
  wire arrives = group0 == SFD_CODE || group1 == SFD_CODE;
`else
  wire [7:0] line;
  wire special;
  wire leaves = line == SFD;
  wire arrives = leaves;
`endif

  pcs core (
`ifdef TBI
    .gtx_clk(clk), .tx_code_group(line), .pma_rx_clk0(!rx_clk1), .pma_rx_clk1(rx_clk1),
    .rx_code_group0(group0), .rx_code_group1(group1),
`else
    .userclk(clk), .userclk2(clk), .dcm_locked(1'b1), .txdata(line), .txcharisk(special),
    .rxdata(line), .rxcharisk(special), .rxchariscomma(special && line == 8'hBC), .rxdisperr(1'b0),
    .rxnotintable(1'b0), .rxrundisp(1'b0), .rxclkcorcnt(3'd0), .rxbufstatus(2'd0), .txbuferr(1'b0),
`endif
`ifdef MDIO
    .mdc(mdc), .mdio_in(mdio), .phyad(5'd1), .link_timer_value(9'd1),
`else
    .configuration_vector(4'd0),
`endif
    .reset(reset), .signal_detect(1'b1), .gmii_txd(txd), .gmii_tx_en(tx_en), .gmii_tx_er(1'b0),
    .gmii_rxd(rxd), .gmii_rx_dv(rx_dv)
  );

  // The clock edge at which each point first samples the delimiter.
  integer edges = 0, entered = 0, left = 0, arrived = 0, delivered = 0;
  always @(posedge clk) begin
    edges <= edges + 1;
    if (entered == 0 && txd == SFD) entered <= edges;
    if (left == 0 && leaves) left <= edges;
    if (arrived == 0 && arrives) arrived <= edges;
    if (delivered == 0 && rx_dv && rxd == SFD) delivered <= edges;
  end

  // Register 0: negotiation and isolate off.
  localparam [31:0] START_UP = {4'b0101, 5'd1, 5'd0, 2'b10, 16'h0140};
  integer index, seed = 1;
  initial begin
    #100 reset = 0;
    for (index = 31; index >= 0; index = index - 1) begin
      mdio = START_UP[index];
      #200 mdc = 1;
      #200 mdc = 0;
    end
    #2000 while (edges < `CLOCKS) begin
      for (index = 0; index < 524; index = index + 1) begin
        @(posedge clk) tx_en <= index < 512;
        txd <= index < 7 ? 8'h55 : index == 7 ? SFD : $random(seed);
      end
    end
    $display("transmit %0d receive %0d clocks %0d", left - entered, delivered - arrived, edges);
    $finish;
  end
endmodule
