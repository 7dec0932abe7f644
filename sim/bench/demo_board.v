`timescale 1ps / 100fs

// The far end of a board's cable. The example design on a board sends back each frame that it gets.
module demo_board #(
    parameter SGMII = 0,
    parameter NEGOTIATION = 1,
    parameter START_TIME = 20,  // in us, from reset to synchronisation
    parameter BIT = 800  // ps
) (
    input reset,
    output reg done = 1'b0,
    input link_led, sync_led,
    output reg sfp_los = 1'b0,
    input txp, txn,
    output rxp, rxn
);
  // Full duplex; from a PHY also link and 1000 Mb/s.
  localparam [15:0] PARTNER_PAGE = SGMII ? 16'h9801 : 16'h0020;
  localparam US = 1_000_000;

  // 200 ppm fast.
  reg clk = 1'b0, strict = 1'b0, carrying = 1'b0, plugged = 1'b1;
  always #(5 * BIT * (1.0 - 200e-6)) clk = !clk;

  wire [9:0] to_board, from_board;
  wire [7:0] txd, rxd;
  wire rx_clk, tx_en, tx_er, rx_dv, rx_er;

  demo_link_partner #(.NEGOTIATES(NEGOTIATION)) partner (
      .strict(strict),
      .tx_clk(clk), .txd(txd), .tx_en(tx_en), .tx_er(tx_er), .tx_code_group(to_board),
      .rx_clk(rx_clk), .rxd(rxd), .rx_dv(rx_dv), .rx_er(rx_er), .rx_code_group(from_board)
  );
  pcsgen_serializer #(.BIT(BIT)) serializer (
      .clk(clk), .code_group(plugged ? to_board : 10'd0), .p(rxp), .n(rxn)
  );
  pcsgen_deserializer #(.BIT(BIT)) deserializer (
      .enable(sync_led || strict), .p(txp), .n(txn), .align_plus(!strict), .align_minus(!strict),
      .clk(rx_clk), .code_group(from_board)
  );
  demo_traffic #(.RECEIVER("link partner"), .PASSES(2)) traffic (
      .tx_clk(clk), .txd(txd), .tx_en(tx_en), .tx_er(tx_er),
      .watching(carrying), .rx_clk(rx_clk), .rxd(rxd), .rx_dv(rx_dv), .rx_er(rx_er)
  );

  pcsgen_check check ();
  reg [8*120:1] message;
  reg [8*60:1] awaited = "the end of reset";
  time deadline = 10 * US;
  always #US if (!done && $time > deadline) begin
    $sformat(message, "time-out while waiting for %0s", awaited);
    check.fail(message);
  end

  task allow(input integer microseconds, input [8*60:1] what);
    begin
      deadline = $time + microseconds * US;
      awaited = what;
    end
  endtask

  reg [15:0] page;
  time locked_at = 0;

  task link_and_reflect(input integer frames);
    begin
      allow(START_TIME, "sync_led");
      wait (sync_led) #(2 * US) wait (sync_led);
      if (locked_at == 0) locked_at = $time;
      allow(200, "link_led");
      wait (partner.synchronised) strict = 1'b1;
      if (NEGOTIATION) begin
        partner.exchange_pages(PARTNER_PAGE, page);
        check.require(page[SGMII ? 0 : 5], "the core advertises the wrong page");
      end
      wait (link_led && partner.idles == 3);
      // The design may need one MDIO frame to end the core's isolation.
      while ($time < locked_at + 35 * US) #US;
      allow(70, "the frames to come back");
      #(2 * US) carrying = 1'b1;
      traffic.run(frames, 1, 1);
      check.require(link_led, "the link went down");
      {carrying, strict} = 2'b00;
    end
  endtask

  initial begin
    wait (reset === 1'b1) wait (reset === 1'b0);
    link_and_reflect(4);
    $display("ok: both LEDs light, and 4 frames come back as sent, one with an error");
    allow(10, "the LEDs to go out without a cable");
    {plugged, sfp_los} = 2'b01;
    wait (!sync_led && !link_led) #US {plugged, sfp_los} = 2'b10;
    link_and_reflect(1);
    $display("ok: the LEDs go out without a cable, and the link returns with it");
    done = 1'b1;
  end
endmodule
