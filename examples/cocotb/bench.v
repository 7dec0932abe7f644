`timescale 1ps / 1ps

// The core, its oscillators, and the PHY chip at the other end of the line. test_link.py does the rest.
module bench;
  reg reference = 0, free_clock = 0;
  always #4000 reference = !reference;    // 125 MHz
  always #2500 free_clock = !free_clock;  // 200 MHz

  wire out_p, out_n, in_p, in_n;

  /* verilator public_flat_rw_on */
  reg reset = 1;
  wire [15:0] status_vector;
  wire phy_link;

  reg [7:0] core_txd = 0, phy_txd = 0;
  reg core_tx_en = 0, phy_tx_en = 0;
  wire [7:0] core_rxd, phy_rxd;
  wire core_rx_dv, core_rx_er, phy_rx_dv, phy_rx_er;
  wire userclk2, phy_tx_clk, phy_rx_clk;
  /* verilator public_off */

  sgmii_phy #(.EXAMPLE_SIMULATION(1)) core (
    .gtrefclk_p(reference), .gtrefclk_n(!reference), .independent_clock_bufg(free_clock),
    .reset(reset), .signal_detect(1'b1), .userclk2_out(userclk2), .status_vector(status_vector),
    .txp(out_p), .txn(out_n), .rxp(in_p), .rxn(in_n),
    .gmii_txd(core_txd), .gmii_tx_en(core_tx_en), .gmii_tx_er(1'b0),
    .gmii_rxd(core_rxd), .gmii_rx_dv(core_rx_dv), .gmii_rx_er(core_rx_er),
    .configuration_vector(5'b10000),  // Negotiate.
    .an_adv_config_vector(16'h0001), .an_restart_config(1'b0),
    .speed_is_10_100(1'b0), .speed_is_100(1'b0));

  // Optional: a link timer of 33 us, a quarter of what EXAMPLE_SIMULATION gives.
  initial force core.link_timer_value = 9'd1;

  pcsgen_link_partner #(.STANDARD("SGMII"), .PPM(100)) phy (
    .txp(in_p), .txn(in_n), .rxp(out_p), .rxn(out_n), .strict(1'b1), .link(phy_link),
    .gmii_tx_clk(phy_tx_clk), .gmii_txd(phy_txd), .gmii_tx_en(phy_tx_en),
    .gmii_rx_clk(phy_rx_clk), .gmii_rxd(phy_rxd), .gmii_rx_dv(phy_rx_dv), .gmii_rx_er(phy_rx_er));
endmodule
