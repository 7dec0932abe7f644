`timescale 1ps / 1ps

// The far end of a serial link, for your own bench. It shares no logic with the core.
// It negotiates by itself, at full duplex. Any input but rxp and rxn may be left open.
module pcsgen_link_partner #(
    parameter STANDARD = "1000BASEX",  // or "SGMII" to play the PHY, or "SGMII_MAC"
    parameter NEGOTIATION = 1,
    parameter PPM = 0,  // by which its clock is fast; negative is slow
    parameter BIT = 800  // ps; 320 at 2.5 Gb/s
) (
    output txp, txn,
    input rxp, rxn,
    input unplugged,  // cuts both directions
    input strict,  // while the link is up, an illegal ordered set ends the simulation with FAIL

    input [15:0] page,  // what it advertises; 0 is full duplex, and from a PHY also link and speed
    input speed_is_10_100, speed_is_100,  // SGMII only
    output reg link = 1'b0,
    output reg [15:0] received_page = 16'd0,  // without the acknowledge bit

    // A GMII with one octet for each clock, at every speed.
    output gmii_tx_clk,
    input [7:0] gmii_txd,
    input gmii_tx_en, gmii_tx_er,
    output gmii_rx_clk,
    output reg [7:0] gmii_rxd = 8'd0,
    output reg gmii_rx_dv = 1'b0,
    output reg gmii_rx_er = 1'b0
);
  localparam IS_PHY = STANDARD == "SGMII", IS_MAC = STANDARD == "SGMII_MAC";
  localparam [1:0] MBPS_1000 = 2'b10, MBPS_100 = 2'b01, MBPS_10 = 2'b00;

  pcsgen_check check ();
  initial begin
    check.require(IS_PHY || IS_MAC || STANDARD == "1000BASEX", "STANDARD must be 1000BASEX, SGMII or SGMII_MAC");
    check.require(PPM >= -2000 && PPM <= 2000, "PPM must be from -2000 to 2000");
  end

  // ---- The line

  // Each edge is placed from the start of time, so that rounding does not add up to another PPM.
  localparam real HALF_PERIOD = 5.0 * BIT / (1.0 + PPM / 1.0e6);
  reg line_clk = 1'b0;
  real next_edge = 0.0;
  time delay;
  always begin
    next_edge = next_edge + HALF_PERIOD;
    delay = next_edge - $time;
    #delay line_clk = !line_clk;
  end

  wire plugged = unplugged !== 1'b1;
  wire recovered_clk, rx_dv, rx_er;
  wire [9:0] sent, received;
  wire [7:0] rxd;
  reg [7:0] txd = 8'd0;
  reg tx_en = 1'b0, tx_er = 1'b0;

  demo_link_partner #(.NEGOTIATES(NEGOTIATION)) pcs (
      .strict(strict === 1'b1 && link && plugged),
      .tx_clk(line_clk), .txd(txd), .tx_en(tx_en), .tx_er(tx_er), .tx_code_group(sent),
      .rx_clk(recovered_clk), .rxd(rxd), .rx_dv(rx_dv), .rx_er(rx_er), .rx_code_group(received)
  );
  pcsgen_serializer #(.BIT(BIT)) serializer (.clk(line_clk), .code_group(plugged ? sent : 10'd0), .p(txp), .n(txn));
  // With a constant `enable`, it receives nothing in Verilator 5.006.
  pcsgen_deserializer #(.BIT(BIT)) deserializer (
      .enable(check.awake), .p(plugged && rxp === 1'b1), .n(plugged && rxn === 1'b1),
      .align_plus(1'b1), .align_minus(1'b1), .clk(recovered_clk), .code_group(received), .silent()
  );

  // ---- Auto-negotiation, IEEE 802.3 figure 37-6, without next pages

  localparam [2:0] AN_RESTART = 0, ABILITY_DETECT = 1, ACKNOWLEDGE_DETECT = 2, COMPLETE_ACKNOWLEDGE = 3,
      IDLE_DETECT = 4, LINK_OK = 5;
  localparam [15:0] ACK = 16'h4000;
  // In clocks. A short link timer leaves the pace to the core, whatever its own timer is.
  localparam LINK_TIMER = 256, LOSS_TIME = 64;

  wire [1:0] set_speed = speed_is_10_100 !== 1'b1 ? MBPS_1000 : speed_is_100 === 1'b1 ? MBPS_100 : MBPS_10;
  wire [15:0] usual_page = IS_PHY ? {4'b1001, set_speed, 10'd1} : IS_MAC ? 16'h0001 : 16'h0020;
  wire [15:0] wanted_page = |page === 1'b1 ? page & ~ACK : usual_page;

  reg [2:0] state = AN_RESTART;
  reg [15:0] advertised = 16'd0, ability = 16'd0;
  integer timer = 0, unsynchronised = LOSS_TIME, core_timer = 0;

  wire ability_match = pcs.configs == 3, idle_match = pcs.idles == 3;
  wire core_restarts = ability_match && (state == LINK_OK || state > ABILITY_DETECT && pcs.rx_config == 0);

  task enter(input [2:0] next);
    begin
      state = next;
      timer = 0;
    end
  endtask

  task negotiate;
    begin
      if (state != LINK_OK) timer = timer + 1;
      if (unsynchronised == LOSS_TIME || core_restarts || advertised != wanted_page) enter(AN_RESTART);
      advertised = wanted_page;
      case (state)
        AN_RESTART: if (timer >= LINK_TIMER) enter(ABILITY_DETECT);
        ABILITY_DETECT:
        if (ability_match && pcs.rx_config != 0) begin
          ability = pcs.rx_config & ~ACK;
          enter(ACKNOWLEDGE_DETECT);
        end
        ACKNOWLEDGE_DETECT:
        if (ability_match && pcs.rx_config[14]) enter(pcs.rx_config == (ability | ACK) ? COMPLETE_ACKNOWLEDGE : AN_RESTART);
        COMPLETE_ACKNOWLEDGE:
        if (timer >= LINK_TIMER) begin
          received_page = ability;
          core_timer = LINK_TIMER;
          enter(IDLE_DETECT);
        end
        // The core starts its idles after one link timer, and takes frames after another. Measuring the
        // first lets `link` wait for the second, so that no frame is lost.
        IDLE_DETECT:
        if (!idle_match) {core_timer, timer} = {core_timer + 32'd1, 32'd0};
        else if (timer >= core_timer + LINK_TIMER) enter(LINK_OK);
        default: ;
      endcase
      pcs.configuring = state < IDLE_DETECT;
      pcs.tx_config = state == AN_RESTART ? 16'd0 : state == ABILITY_DETECT ? advertised : advertised | ACK;
    end
  endtask

  always @(negedge line_clk) begin
    if (ability_match || idle_match) unsynchronised = 0;
    else if (unsynchronised < LOSS_TIME) unsynchronised = unsynchronised + 1;
    if (NEGOTIATION) negotiate;
    else if (unsynchronised == LOSS_TIME || ability_match) enter(AN_RESTART);
    else if (timer < LINK_TIMER) timer = timer + 1;
    else state = LINK_OK;
    link = state == LINK_OK;
  end

  // ---- Rate adaptation: below 1000 Mb/s, each octet is on the line 10 or 100 times

  wire [1:0] speed = !IS_PHY && !IS_MAC ? MBPS_1000 : !NEGOTIATION ? set_speed :
      IS_PHY ? wanted_page[11:10] : received_page[11:10];
  wire [6:0] copies = speed == MBPS_10 ? 100 : speed == MBPS_100 ? 10 : 1;

  reg [6:0] tx_copy = 7'd0, rx_copy = 7'd0;
  always @(negedge line_clk) if (copies != 1) tx_copy <= (tx_copy + 1) % copies;
  always @(negedge recovered_clk) if (copies != 1) rx_copy <= (rx_copy + 1) % copies;
  assign gmii_tx_clk = copies == 1 ? line_clk : tx_copy < copies / 2;
  assign gmii_rx_clk = copies == 1 ? recovered_clk : rx_copy < copies / 2;

  reg [7:0] task_txd = 8'd0;
  reg task_tx_en = 1'b0, dropping = 1'b0;
  wire offered = task_tx_en || gmii_tx_en === 1'b1;

  // A frame that starts while the link is down is dropped whole.
  always @(posedge gmii_tx_clk) begin
    dropping = offered && (dropping || !link);
    {tx_en, tx_er, txd} <= {offered && !dropping, gmii_tx_er === 1'b1, task_tx_en ? task_txd : gmii_txd};
  end

  always @(posedge gmii_rx_clk) {gmii_rx_dv, gmii_rx_er, gmii_rxd} <= {rx_dv && link, rx_dv && link && rx_er, rxd};

  // ---- Whole frames, from the destination address on, without the FCS

  localparam LONGEST = 16384, GAP = 12;
  localparam [31:0] CRC_RESIDUE = 32'hDEBB20E3;

  reg [7:0] tx_frame[0:LONGEST-1];
  // The last frame that has arrived. It is good if it had no error and the right FCS.
  reg [7:0] rx_frame[0:LONGEST-1];
  integer rx_length = 0, rx_count = 0;
  reg rx_good = 1'b0;

  function [31:0] crc_after(input [31:0] crc, input [7:0] octet);
    begin
      crc_after = crc ^ octet;
      repeat (8) crc_after = crc_after[0] ? crc_after >> 1 ^ 32'hEDB88320 : crc_after >> 1;
    end
  endfunction

  // Waits for the link, then sends a preamble, `length` octets of tx_frame, their FCS and a gap.
  task send(input integer length);
    integer index;
    reg [31:0] crc;
    begin
      check.require(length >= 0 && length <= LONGEST, "send takes a length from 0 to 16384");
      wait (link);
      crc = ~32'd0;
      for (index = -8; index < length + 4 + GAP; index = index + 1) begin
        @(negedge gmii_tx_clk) task_tx_en = index < length + 4;
        if (index < 0) task_txd = index == -1 ? 8'hD5 : 8'h55;
        else if (index < length) {crc, task_txd} = {crc_after(crc, tx_frame[index]), tx_frame[index]};
        else {crc, task_txd} = {8'd0, crc[31:8], ~crc[7:0]};
      end
    end
  endtask

  // Waits until the next frame has ended.
  task receive;
    @(rx_count);
  endtask

  reg [7:0] arriving[0:LONGEST+3];
  reg [31:0] rx_crc = ~32'd0;
  reg in_frame = 1'b0, after_sfd = 1'b0, errored = 1'b0;
  integer arrived = 0, place;

  always @(negedge gmii_rx_clk)
    if (gmii_rx_dv) begin
      if (after_sfd) begin
        if (arrived < LONGEST + 4) begin
          arriving[arrived] = gmii_rxd;
          arrived = arrived + 1;
        end else errored = 1'b1;
        rx_crc = crc_after(rx_crc, gmii_rxd);
      end
      {in_frame, after_sfd, errored} = {1'b1, after_sfd || gmii_rxd == 8'hD5, errored || gmii_rx_er};
    end else if (in_frame) begin
      rx_length = arrived < 4 ? 0 : arrived - 4;
      for (place = 0; place < rx_length; place = place + 1) rx_frame[place] = arriving[place];
      rx_good = !errored && rx_crc == CRC_RESIDUE;
      rx_count = rx_count + 1;
      {in_frame, after_sfd, errored, arrived, rx_crc} = {3'b000, 32'd0, ~32'd0};
    end
endmodule
