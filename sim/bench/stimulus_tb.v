`timescale 1ps / 100fs

// Everything around one core: a MAC, a station manager, a link partner, and the test that uses them.
module stimulus_tb #(
    parameter LABEL = "",  // starts each line that it prints
    parameter [7:0] SEED = 0,
    parameter BIT = 800,  // ps on the line; 320 at 2.5G
    parameter PPM = 200,  // by which the partner's clock is too fast
    parameter START_TIME = 20,  // in us, from reset to synchronisation
    parameter RECOVERY_TIME = 0,  // in us, from the return of a pulled cable; 0 leaves the cable in
    // What the core has.
    parameter BASEX = 1,
    parameter SGMII = 0,
    parameter PHY_MODE = 0,
    parameter MDIO = 1,
    parameter [4:0] PHYAD = 22,
    parameter EXTERNAL_MDIO = 0,
    parameter NEGOTIATION = 1,
    parameter STATUS_BITS = 5,
    parameter SHOWS_PAUSE = 0,  // in status_vector
    parameter CONFIGURATION_BITS = 4,
    // What is around it.
    parameter SERIAL = 0,  // the link is on txp and rxp, not on the TBI
    parameter RATE_ADAPTED = 0,  // the GMII has one octet for each clock at every speed
    parameter GEM = 0,  // it has one nibble below 1000 Mb/s, and the core chooses the speed
    parameter TRANSCEIVER_CRC = 0
) (
    input reset,
    output reg done = 1'b0,

    input gmii_tx_clk,
    output [7:0] gmii_txd,
    output gmii_tx_en, gmii_tx_er,
    input gmii_rx_clk,
    input [7:0] gmii_rxd,
    input gmii_rx_dv, gmii_rx_er, gmii_isolate,
    output reg speed_is_10_100 = 1'b0,
    output reg speed_is_100 = 1'b0,

    output mdc, mdio_in,
    input mdio_out, mdio_tri,
    output mdio_t_in,
    input ext_mdc, ext_mdio_o, ext_mdio_t,
    output ext_mdio_i,
    output [4:0] phyad,
    output reg [CONFIGURATION_BITS-1:0] configuration_vector = {NEGOTIATION != 0, 4'b1000},
    output reg [15:0] an_adv_config_vector = 16'h0021,
    output reg an_restart_config = 1'b0,
    output reg basex_or_sgmii = 1'b0,
    input sgmii_selected,  // low while a lane that shares basex_or_sgmii still needs it low
    input an_interrupt,
    input [STATUS_BITS-1:0] status_vector,
    input resetdone,
    output reg signal_detect = 1'b1,

    input pma_tx_clk,
    input [9:0] tx_code_group,
    input en_cdet, ewrap, loc_ref,
    output pma_rx_clk0, pma_rx_clk1,
    output [9:0] rx_code_group,

    input txp, txn,
    output rxp, rxn,
    input rxcheckingcrc, rxcrcerr
);
  localparam [4:0] EXTERNAL_PHYAD = PHYAD == 7 ? 8 : 7;
  localparam [4:0] CONTROL = 0, STATUS = 1, ADVERTISEMENT = 4, PARTNER_ABILITY = 5, INTERRUPT = 16, STANDARD = 17;
  localparam [15:0] AN_ENABLE = 16'h1000, ISOLATE = 16'h0400, RESTART = 16'h0200, GIGABIT_DUPLEX = 16'h0140;
  localparam [15:0] ACK = 16'h4000;
  // Full duplex, each with another pause bit.
  localparam [15:0] CORE_PAGE = 16'h00A0, PARTNER_PAGE = 16'h0120;
  localparam [15:0] MAC_PAGE = 16'h0001, PHY_LINK_UP_DUPLEX = 16'h9001;
  localparam [1:0] MBPS_1000 = 2'b10, MBPS_100 = 2'b01, MBPS_10 = 2'b00;
  localparam US = 1_000_000;
  // At 2.5G, the code for 1000 Mb/s means the full speed, and SGMII has no other.
  localparam FULL_SPEED = 800_000 / BIT, LOWER_SPEEDS = SGMII && FULL_SPEED == 1000;

  wire [15:0] status = status_vector;
  wire link = status[0], sync = status[1];

  // ---- The link partner and its line

  reg partner_clk = 1'b0, strict = 1'b0, clocks_stopped = 1'b0, unplugged = 1'b0;
  always #(5 * BIT * (1.0 - 1e-6 * PPM)) partner_clk = !partner_clk;

  wire [9:0] to_core, from_core;
  wire [7:0] partner_txd, partner_rxd;
  wire partner_rx_clk, partner_tx_en, partner_tx_er, partner_rx_dv, partner_rx_er;

  demo_link_partner #(.NEGOTIATES(NEGOTIATION)) partner (
      .strict(strict),
      .tx_clk(partner_clk), .txd(partner_txd), .tx_en(partner_tx_en), .tx_er(partner_tx_er), .tx_code_group(to_core),
      .rx_clk(partner_rx_clk), .rxd(partner_rxd), .rx_dv(partner_rx_dv), .rx_er(partner_rx_er),
      .rx_code_group(from_core)
  );

  generate
    if (SERIAL) begin : serial
      // The cable that comes back is longer, so that bits and commas move.
      reg line_clk = 1'b0;
      integer cable = 0;
      always @(partner_clk) line_clk <= #cable partner_clk;
      always @(posedge unplugged) cable = 2700;
      pcsgen_serializer #(.BIT(BIT)) serializer (
          .clk(RECOVERY_TIME == 0 ? partner_clk : line_clk), .code_group(unplugged ? 10'd0 : to_core), .p(rxp), .n(rxn)
      );
      pcsgen_deserializer #(.BIT(BIT)) deserializer (
          .enable(sync || strict), .p(txp), .n(txn), .align_plus(!strict), .align_minus(!strict),
          .clk(partner_rx_clk), .code_group(from_core)
      );
    end else begin : ten_bit
      demo_tbi_serdes serdes (
          .line_clk(partner_clk), .line_code_group(to_core), .en_cdet(en_cdet), .ewrap(ewrap), .loc_ref(loc_ref),
          .rx_code_group(rx_code_group), .pma_rx_clk0(pma_rx_clk0), .pma_rx_clk1(pma_rx_clk1)
      );
      always @(clocks_stopped) serdes.stopped = clocks_stopped;
      assign {partner_rx_clk, from_core} = {pma_tx_clk, tx_code_group};
    end
  endgenerate

  // ---- Frames and management

  reg carrying = 1'b0;

  demo_traffic #(.LABEL(LABEL), .RECEIVER("link partner"), .SEED(SEED), .BLANK_FCS(TRANSCEIVER_CRC)) outbound (
      .tx_clk(gmii_tx_clk), .txd(gmii_txd), .tx_en(gmii_tx_en), .tx_er(gmii_tx_er),
      .watching(carrying), .rx_clk(partner_rx_clk), .rxd(partner_rxd), .rx_dv(partner_rx_dv), .rx_er(partner_rx_er)
  );
  demo_traffic #(.LABEL(LABEL), .RECEIVER("GMII"), .SEED(SEED + 8'd100)) inbound (
      .tx_clk(partner_clk), .txd(partner_txd), .tx_en(partner_tx_en), .tx_er(partner_tx_er),
      .watching(carrying), .rx_clk(gmii_rx_clk), .rxd(gmii_rxd), .rx_dv(gmii_rx_dv), .rx_er(gmii_rx_er)
  );

  assign phyad = PHYAD;
  demo_mdio_master #(.PHYAD(PHYAD)) mdio (
      .mdc(mdc), .mdio(mdio_in), .released(mdio_t_in), .phy_out(mdio_out), .phy_tri(mdio_tri)
  );
  demo_external_phy #(.PHYAD(EXTERNAL_PHYAD)) external_phy (
      .mdc(ext_mdc), .station_out(ext_mdio_o), .station_tri(ext_mdio_t), .mdio(ext_mdio_i)
  );

  integer crc_checks = 0, crc_errors = 0;
  always @(posedge rxcheckingcrc) #1000 begin
    crc_checks = crc_checks + 1;
    crc_errors = crc_errors + rxcrcerr;
  end

  // ---- Verdicts

  pcsgen_check check ();
  reg [8*120:1] message;
  reg [8*60:1] awaited = "the end of reset";
  time deadline = 10 * US;
  reg link_expected = 1'b0;

  task require(input holds, input [8*100:1] cause);
    if (holds !== 1'b1) begin
      $sformat(message, "%0s%0s", LABEL, cause);
      check.fail(message);
    end
  endtask

  task allow(input integer microseconds, input [8*60:1] what);
    begin
      deadline = $time + microseconds * US;
      awaited = what;
    end
  endtask

  always #US if (!done && $time > deadline) begin
    $sformat(message, "%0stime-out while waiting for %0s", LABEL, awaited);
    check.fail(message);
  end

  always @(negedge link) if (link_expected) require(1'b0, "the link went down");

  time gmii_clock_changed = 0;
  always @(gmii_rx_clk) if (GEM) begin
    if (strict) require($time - gmii_clock_changed > 3900, "the GMII's clock has a runt pulse");
    gmii_clock_changed = $time;
  end

  // ---- The test

  task synchronise;
    begin
      allow(START_TIME, "the core to synchronise");
      // Start-up resets may still take it away, so it has to last.
      wait (sync) #(2 * US) wait (sync);
      allow(START_TIME, "resetdone");
      wait (resetdone !== 1'b0);
      allow(10, "ordered sets from the core");
      wait (partner.synchronised) strict = 1'b1;
      $display("ok: %0sboth ends synchronise, with clocks %0d ppm apart", LABEL, PPM < 0 ? -PPM : PPM);
    end
  endtask

  task end_isolation;
    begin
      allow(50, "the set-up");
      require(gmii_isolate, "the GMII is not isolated at the start");
      if (MDIO) begin
        if (NEGOTIATION) mdio.verify(CONTROL, AN_ENABLE | ISOLATE | GIGABIT_DUPLEX);
        else begin
          // The versions differ in the enable bit of a core without negotiation.
          mdio.read(CONTROL);
          $sformat(message, "register 0 reads %h, not 1540 or 0540", mdio.value);
          require((mdio.value & ~AN_ENABLE) === (ISOLATE | GIGABIT_DUPLEX), message);
        end
        mdio.write(CONTROL, AN_ENABLE | GIGABIT_DUPLEX);
      end else configuration_vector[3] = 1'b0;
      #US require(!gmii_isolate, "the GMII stays isolated");
      if (MDIO) $display("ok: %0sregister 0 reads its default over MDIO, and a write ends isolation", LABEL);
      else $display("ok: %0sconfiguration_vector ends isolation", LABEL);
    end
  endtask

  task reach_external_phy;
    begin
      allow(50, "the external PHY");
      mdio.device = EXTERNAL_PHYAD;
      // In the core, this word would start a reset.
      mdio.write(CONTROL, 16'hA5C3);
      mdio.verify(CONTROL, 16'hA5C3);
      mdio.device = PHYAD;
      require(!gmii_isolate, "the core takes a write to the external PHY");
      $display("ok: %0sa write and a read pass through the core to an external PHY", LABEL);
    end
  endtask

  task select_sgmii;
    begin
      allow(50, "the change of standard");
      if (MDIO) begin
        mdio.write(STANDARD, 16'd1);
        mdio.verify(STANDARD, 16'd1);
      end else begin
        allow(50 + START_TIME + RECOVERY_TIME, "the other lanes");
        basex_or_sgmii = 1'b1;
        wait (sgmii_selected !== 1'b0);
      end
      if (MDIO) $display("ok: %0sregister 17 selects SGMII", LABEL);
      else $display("ok: %0sbasex_or_sgmii selects SGMII", LABEL);
    end
  endtask

  task advertise(input [15:0] page);
    if (MDIO) begin
      mdio.write(ADVERTISEMENT, page);
      mdio.write(CONTROL, AN_ENABLE | RESTART);
    end else begin
      an_adv_config_vector = page;
      #(US / 10) an_restart_config = 1'b1;
      #(US / 10) an_restart_config = 1'b0;
    end
  endtask

  reg [15:0] core_page, partner_page, received_page;

  task negotiate(input sgmii, input [1:0] speed);
    reg [15:0] phy_page;
    begin
      allow(150, "auto-negotiation");
      phy_page = PHY_LINK_UP_DUPLEX | {speed, 10'd0};
      {core_page, partner_page} =
          !sgmii ? {CORE_PAGE, PARTNER_PAGE} : PHY_MODE ? {phy_page, MAC_PAGE} : {MAC_PAGE, phy_page};
      link_expected = 1'b0;
      // The MAC side of SGMII has nothing to set: the partner restarts, as a PHY does at a new speed.
      if (core_page != MAC_PAGE) advertise(core_page);
      partner.exchange_pages(partner_page, received_page);
      require(received_page == core_page, "the core advertises the wrong page");
      require(!link, "the link is up before negotiation has ended");
      wait (link && partner.idles == 3);
      $display("ok: %0s%0s negotiation: the core sent %h and the partner %h", LABEL,
               sgmii ? "SGMII" : "1000BASE-X", core_page, partner_page);
    end
  endtask

  task check_result(input sgmii, input [1:0] speed);
    reg first_link;
    begin
      first_link = !carrying;
      #US;
      if (NEGOTIATION && STATUS_BITS == 16)
        require(status[15:7] == {SHOWS_PAUSE && !sgmii ? PARTNER_PAGE[8:7] : 2'b00, 2'b01, speed, 2'b00, sgmii},
                "status_vector does not show the result of negotiation");
      if (NEGOTIATION) require(an_interrupt, "an_interrupt is low after negotiation");
      if (MDIO && NEGOTIATION) begin
        mdio.verify(PARTNER_ABILITY, partner_page | ACK);
        mdio.write(INTERRUPT, 16'h0001);
        require(!an_interrupt, "register 16 does not clear an_interrupt");
      end
      if (MDIO && first_link) begin
        // The link bit latches low, so only the second read tells the present.
        repeat (2) mdio.read(STATUS);
        require(mdio.value[2] && (mdio.value[5] || !NEGOTIATION), "register 1 does not show the link");
        $display("ok: %0sthe registers show the link", LABEL);
      end
    end
  endtask

  task check_gem_clock(input integer period);
    time rose;
    begin
      @(posedge gmii_rx_clk) rose = $time;
      @(posedge gmii_rx_clk) require(($time - rose + 500) / 1000 == period, "the GMII's clock has the wrong rate");
    end
  endtask

  task exchange_frames(input [1:0] speed);
    integer copies, frames;
    begin
      copies = speed == MBPS_1000 ? 1 : speed == MBPS_100 ? 10 : 100;
      frames = speed == MBPS_1000 ? 4 : speed == MBPS_100 ? 3 : 2;
      {speed_is_10_100, speed_is_100} = {speed != MBPS_1000, speed == MBPS_100};
      {outbound.sends_nibbles, inbound.takes_nibbles} = {2{GEM && copies > 1}};
      #(2 * US) carrying = 1'b1;
      if (GEM) check_gem_clock(copies == 1 ? 8 : 4 * copies);
      fork
        outbound.run(frames, RATE_ADAPTED ? 1 : copies, copies);
        inbound.run(frames, copies, RATE_ADAPTED ? 1 : copies);
      join
      $display("ok: %0s%0d Mb/s: %0d frames each way arrive as sent, one with an error, and the link stays up", LABEL,
               FULL_SPEED / copies, frames);
    end
  endtask

  task try_link(input sgmii, input [1:0] speed);
    begin
      if (NEGOTIATION) negotiate(sgmii, speed);
      else if (GEM && MDIO) begin
        allow(50, "the change of speed");
        mdio.write(CONTROL, {2'b00, speed[0], 6'd0, speed[1], 6'd0});
      end
      require(link, "the link is down");
      link_expected = 1'b1;
      allow(speed == MBPS_10 ? 150 : 70, "frames");
      fork
        check_result(sgmii, speed);
        exchange_frames(speed);
      join
    end
  endtask

  // The core can tell these apart only if it gets the very bits of an invalid code group.
  task damage_idles;
    integer position;
    begin
      allow(10, "a false carrier");
      for (position = 0; position < 10; position = position + 1) #(US / 4) partner.damage = 10'd1 << position;
      #US carrying = 1'b0;
      partner.damage = 10'b00_0001_0100;
      wait (gmii_rx_er && !gmii_rx_dv && gmii_rxd == 8'h0E);
      #US carrying = 1'b1;
      $display("ok: %0sone wrong bit in an idle is ignored, and two give a false carrier", LABEL);
    end
  endtask

  // The partner stays strict: the core's transmitter must not notice.
  task pull_cable;
    begin
      {link_expected, carrying, unplugged} = 3'b001;
      allow(5, "a pulled cable to end synchronisation");
      wait (!sync);
      allow(RECOVERY_TIME + 10, "synchronisation once the cable is back");
      #(10 * US) require(!sync && !link, "the link is up without a cable");
      unplugged = 1'b0;
      // A receiver that restarts may still take it away, so it has to last.
      wait (sync && resetdone !== 1'b0) #(2 * US) wait (sync && resetdone !== 1'b0) #US;
      $display("ok: %0ssynchronisation ends while the cable is out, and returns with it", LABEL);
    end
  endtask

  task lose_synchronisation;
    begin
      {link_expected, carrying, strict} = 3'b000;
      allow(5, "disparity errors to end synchronisation");
      partner.ignores_disparity = 1'b1;
      wait (!sync) partner.ignores_disparity = 1'b0;
      allow(10, "synchronisation to return");
      #US wait (sync);
      allow(5, "signal_detect to end synchronisation");
      signal_detect = 1'b0;
      wait (!sync);
      $display("ok: %0sdisparity errors end synchronisation until they stop, and so does signal_detect", LABEL);
    end
  endtask

  // A SERDES may stop its clocks while the cable is out. A DCM then needs a reset that outlasts the stop.
  task stop_receive_clocks;
    begin
      allow(10, "synchronisation to return");
      signal_detect = 1'b1;
      wait (sync) clocks_stopped = 1'b1;
      #(2 * US) require(!sync, "the core stays synchronised without a receive clock");
      clocks_stopped = 1'b0;
      allow(START_TIME, "synchronisation once the receive clocks run again");
      wait (sync) #US wait (sync);
      $display("ok: %0ssynchronisation ends while the receive clocks stop, and returns with them", LABEL);
    end
  endtask

  initial begin
    wait (reset === 1'b1) wait (reset === 1'b0);
    synchronise;
    end_isolation;
    if (EXTERNAL_MDIO) reach_external_phy;
    try_link(!BASEX, MBPS_1000);
    damage_idles;
    if (RECOVERY_TIME != 0) begin
      pull_cable;
      // With SGMII, the next speed shows that the link returns.
      if (!LOWER_SPEEDS) try_link(!BASEX, MBPS_1000);
    end
    if (BASEX && SGMII) begin
      select_sgmii;
      try_link(1'b1, MBPS_1000);
    end
    // Without negotiation or MDIO, nothing can change the speed for a GEM.
    if (LOWER_SPEEDS && (!GEM || NEGOTIATION || MDIO)) begin
      try_link(1'b1, MBPS_100);
      try_link(1'b1, MBPS_10);
    end
    if (TRANSCEIVER_CRC) begin
      require(crc_checks == 4 && crc_errors == 1, "rxcheckingcrc and rxcrcerr do not match the frames");
      $display("ok: %0sthe transceiver inserts each FCS, and flags only the frame with the error", LABEL);
    end
    lose_synchronisation;
    if (!SERIAL) stop_receive_clocks;
    done = 1'b1;
  end
endmodule
