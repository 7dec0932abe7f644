// One end of a soak link: a core, and what stands between it and ten-bit code groups.
// BUFFER_OCTETS selects the RocketIO core behind the fabric buffer of that width; else it is TBI.
// COPIES, 10 or 100, puts the SGMII rate adapters between the client and the core.
`timescale 1ps / 1ps
module station (
    input  wire       clock,
    input  wire       reset,
    input  wire [8:0] link_timer_value,
    input  wire       mdc,
    input  wire       mdio_in,
    // The client moves an octet on the clocks with client_enable.
    output wire       client_enable,
    input  wire [7:0] txd,
    input  wire       tx_en,
    output wire [7:0] rxd,
    output wire       rx_dv,
    output wire       rx_er,
    output wire [4:0] status_vector,
    output wire [9:0] tx_code_group,
    // The far end's 125 MHz clock, as a deserialiser recovers it.
    input  wire       rx_clock,
    input  wire [9:0] rx_code_group,
    output wire       align
);
  // Half of rx_clock. It rises between the edges on which the data changes.
  reg half_clock = 0;
  always @(negedge rx_clock) half_clock <= ~half_clock;

  wire [7:0] gmii_txd, gmii_rxd;
  wire gmii_tx_en, gmii_tx_er, gmii_rx_dv, gmii_rx_er;
`ifdef COPIES
  sgmii_adapt adapter (
      .reset,
      .clk125m(clock),
      .speed_is_10_100(1'b1),
      .speed_is_100(`COPIES == 10),
      .sgmii_clk_r(),
      .sgmii_clk_f(),
      .sgmii_clk_en(client_enable),
      .gmii_txd_in(txd),
      .gmii_tx_en_in(tx_en),
      .gmii_tx_er_in(1'b0),
      .gmii_txd_out(gmii_txd),
      .gmii_tx_en_out(gmii_tx_en),
      .gmii_tx_er_out(gmii_tx_er),
      .gmii_rxd_in(gmii_rxd),
      .gmii_rx_dv_in(gmii_rx_dv),
      .gmii_rx_er_in(gmii_rx_er),
      .gmii_rxd_out(rxd),
      .gmii_rx_dv_out(rx_dv),
      .gmii_rx_er_out(rx_er)
  );
`else
  assign client_enable = 1'b1;
  assign {gmii_txd, gmii_tx_en, gmii_tx_er} = {txd, tx_en, 1'b0};
  assign {rxd, rx_dv, rx_er} = {gmii_rxd, gmii_rx_dv, gmii_rx_er};
`endif

`ifdef BUFFER_OCTETS
  // Both tables are indexed by the running disparity, and give the next one in their top bit.
  reg [10:0] encoder[1024];
  reg [13:0] decoder[2048];
  initial $readmemh("encoder.hex", encoder);
  initial $readmemh("decoder.hex", decoder);

  wire [7:0] txdata, rxdata;
  wire [2:0] rxclkcorcnt;
  wire txcharisk, txchardispmode, txchardispval, mgt_rx_reset, rxbuferr;
  wire rxchariscomma, rxcharisk, rxdisperr, rxnotintable, rxrundisp;

  reg [10:0] encoded = 0;
  wire tx_disparity = (encoded[10] & ~txchardispmode) ^ txchardispval;
  always @(posedge clock) encoded <= encoder[{tx_disparity, txcharisk, txdata}];
  assign tx_code_group = encoded[9:0];

  reg [13:0] newer = 0, older = 0;
  always @(posedge rx_clock) {newer, older} <= {decoder[{newer[13], rx_code_group}], newer};

  localparam WIDE = `BUFFER_OCTETS == 2;
  wire rxrecclk = WIDE ? half_clock : rx_clock;
  reg  rec_reset = 1;
  always @(posedge rxrecclk) rec_reset <= reset;

  // An 8-bit buffer takes the low lane alone.
  /* verilator lint_off WIDTH */
  rx_elastic_buffer buffer (
      .rxrecclk,
      .reset(rec_reset),
      .rxdata_rec({newer[7:0], older[7:0]}),
      .rxcharisk_rec({newer[8], older[8]}),
      .rxchariscomma_rec({newer[9], older[9]}),
      .rxdisperr_rec({newer[10], older[10]}),
      .rxnotintable_rec({newer[11], older[11]}),
      .rxrundisp_rec({newer[12], older[12]}),
      .rxusrclk2(clock),
      .rxreset(mgt_rx_reset),
      .rxdata_usr(rxdata),
      .rxcharisk_usr(rxcharisk),
      .rxchariscomma_usr(rxchariscomma),
      .rxdisperr_usr(rxdisperr),
      .rxnotintable_usr(rxnotintable),
      .rxrundisp_usr(rxrundisp),
      .rxclkcorcnt_usr(rxclkcorcnt),
      .rxbuferr
  );
  /* verilator lint_on WIDTH */
`else
  reg [9:0] rx_code_group0 = 0, rx_code_group1 = 0;
  always @(posedge rx_clock)
    if (half_clock) rx_code_group1 <= rx_code_group;
    else rx_code_group0 <= rx_code_group;
`endif

  pcs core (
`ifdef BUFFER_OCTETS
      .userclk(1'b0),
      .userclk2(clock),
      .dcm_locked(1'b1),
      .rxbufstatus({rxbuferr, 1'b0}),
      .txbuferr(1'b0),
      .enablealign(align),
      .mgt_tx_reset(),
      .powerdown(),
`else
      .pma_rx_clk0(~half_clock),
      .pma_rx_clk1(half_clock),
      .en_cdet(align),
      .ewrap(),
      .loc_ref(),
`endif
      .gtx_clk(clock),
      .signal_detect(1'b1),
      .phyad(5'd1),
      .gmii_isolate(),
      .mdio_out(),
      .mdio_tri(),
      .an_interrupt(),
      .*
  );
endmodule
