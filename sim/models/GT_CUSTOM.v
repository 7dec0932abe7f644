`timescale 1ps / 1ps

// Virtex-II Pro transceiver, for gigabit Ethernet only. Outputs that are not driven below float.
module GT_CUSTOM (
    input BREFCLK, BREFCLK2, CONFIGENABLE, CONFIGIN, ENCHANSYNC, ENMCOMMAALIGN, ENPCOMMAALIGN, POWERDOWN,
        REFCLK, REFCLK2, REFCLKSEL, RXN, RXP, RXPOLARITY, RXRESET, RXUSRCLK, RXUSRCLK2, TXFORCECRCERR,
        TXINHIBIT, TXPOLARITY, TXRESET, TXUSRCLK, TXUSRCLK2,
    input [1:0] LOOPBACK,
    input [3:0] CHBONDI, TXBYPASS8B10B, TXCHARDISPMODE, TXCHARDISPVAL, TXCHARISK,
    input [31:0] TXDATA,
    output CHBONDDONE, CONFIGOUT, RXCHECKINGCRC, RXCOMMADET, RXCRCERR, RXREALIGN, RXRECCLK, TXBUFERR, TXN,
        TXP,
    output [1:0] RXBUFSTATUS, RXLOSSOFSYNC,
    output [2:0] RXCLKCORCNT,
    output [3:0] CHBONDO, RXCHARISCOMMA, RXCHARISK, RXDISPERR, RXNOTINTABLE, RXRUNDISP, TXKERR, TXRUNDISP,
    output [31:0] RXDATA
);
  parameter ALIGN_COMMA_MSB = "FALSE", CHAN_BOND_MODE = "OFF", CLK_CORRECT_USE = "TRUE",
      CLK_COR_INSERT_IDLE_FLAG = "FALSE", CLK_COR_SEQ_1_1 = 11'd0, CLK_COR_SEQ_1_2 = 11'd0,
      CLK_COR_SEQ_2_1 = 11'd0, CLK_COR_SEQ_2_2 = 11'd0, CLK_COR_SEQ_2_USE = "FALSE", CLK_COR_SEQ_LEN = 1,
      COMMA_10B_MASK = 10'b1111111000, CRC_END_OF_PKT = "K29_7", CRC_FORMAT = "USER_MODE",
      CRC_START_OF_PKT = "K27_7", DEC_MCOMMA_DETECT = "TRUE", DEC_PCOMMA_DETECT = "TRUE",
      DEC_VALID_COMMA_ONLY = "TRUE", MCOMMA_10B_VALUE = 10'b1100000000, MCOMMA_DETECT = "TRUE",
      PCOMMA_10B_VALUE = 10'b0011111000, PCOMMA_DETECT = "TRUE", REF_CLK_V_SEL = 0, RX_BUFFER_USE = "TRUE",
      RX_CRC_USE = "FALSE", RX_DATA_WIDTH = 2, RX_DECODE_USE = "TRUE", SERDES_10B = "FALSE",
      TX_BUFFER_USE = "TRUE", TX_CRC_USE = "FALSE", TX_DATA_WIDTH = 2;
  // Accepted, and without effect here.
  parameter CHAN_BOND_LIMIT = 0, CHAN_BOND_OFFSET = 0, CHAN_BOND_ONE_SHOT = 0, CHAN_BOND_SEQ_1_1 = 0,
      CHAN_BOND_SEQ_1_2 = 0, CHAN_BOND_SEQ_1_3 = 0, CHAN_BOND_SEQ_1_4 = 0, CHAN_BOND_SEQ_2_1 = 0,
      CHAN_BOND_SEQ_2_2 = 0, CHAN_BOND_SEQ_2_3 = 0, CHAN_BOND_SEQ_2_4 = 0, CHAN_BOND_SEQ_2_USE = 0,
      CHAN_BOND_SEQ_LEN = 0, CHAN_BOND_WAIT = 0, CLK_COR_KEEP_IDLE = 0, CLK_COR_REPEAT_WAIT = 0,
      CLK_COR_SEQ_1_3 = 0, CLK_COR_SEQ_1_4 = 0, CLK_COR_SEQ_2_3 = 0, CLK_COR_SEQ_2_4 = 0,
      RX_LOSS_OF_SYNC_FSM = 0, RX_LOS_INVALID_INCR = 0, RX_LOS_THRESHOLD = 0, TERMINATION_IMP = 0,
      TX_CRC_FORCE_VALUE = 0, TX_DIFF_CTRL = 0, TX_PREEMPHASIS = 0;

  localparam CORRECTS = RX_BUFFER_USE == "TRUE" && CLK_CORRECT_USE == "TRUE";
  localparam [17:0] SEQUENCE_1 = {CLK_COR_SEQ_1_1[8:0], CLK_COR_SEQ_1_2[8:0]};
  localparam [17:0] SEQUENCE_2 = {CLK_COR_SEQ_2_1[8:0], CLK_COR_SEQ_2_2[8:0]};
  localparam [8:0] START_OF_PACKET = 9'h1FB, END_OF_PACKET = 9'h1FD;
  localparam [31:0] CRC_RESIDUE = 32'hDEBB20E3;

  pcsgen_check check ();

  wire locked, word_clk;
  pcsgen_pll #(.MULTIPLIER(SERDES_10B == "TRUE" ? 10 : 20)) pll (
      .reference(REF_CLK_V_SEL ? (REFCLKSEL ? BREFCLK2 : BREFCLK) : (REFCLKSEL ? REFCLK2 : REFCLK)),
      .reset(POWERDOWN), .locked(locked), .word_clk(word_clk)
  );

  // {disparity mode, disparity value, is_k, octet}
  wire [10:0] given = {TXCHARDISPMODE[0], TXCHARDISPVAL[0], TXCHARISK[0], TXDATA[7:0]};
  wire [10:0] sent;

  generate
    if (TX_CRC_USE == "TRUE") begin : tx_crc
      // Four characters wait here, so that they can be replaced when /T/ shows that they are the FCS.
      reg [43:0] waiting = 44'd0;
      reg [31:0] fcs;
      reg [3:0] replacing = 4'd0;
      reg [10:0] leaving = 11'd0;
      wire [31:0] crc;
      wire in_frame;
      pcsgen_mgt_crc engine (.clk(TXUSRCLK2), .symbol(waiting[8:0]), .in_frame(in_frame), .crc(crc));
      always @(posedge TXUSRCLK2) begin
        if (given[8:0] == START_OF_PACKET) check.require(TXUSRCLK, "with the CRC, even code groups need TXUSRCLK high");
        if (given[8:0] == END_OF_PACKET && in_frame) {replacing, fcs} = {4'b1111, ~crc};
        leaving <= replacing[0] && !waiting[8] ? {waiting[10:8], fcs[7:0]} : waiting[10:0];
        waiting <= {given, waiting[43:11]};
        {replacing, fcs} = {replacing >> 1, fcs >> 8};
      end
      assign sent = leaving;
    end else begin : no_tx_crc
      assign sent = given;
    end
  endgenerate

  pcsgen_transmitter #(.INNER_OCTETS(2), .USRCLK2_INVERTED(1), .REPAIRS_IDLE(TX_CRC_USE == "TRUE")) transmitter (
      .word_clk(word_clk), .enable(locked), .reset(TXRESET), .usrclk(TXUSRCLK), .usrclk2(TXUSRCLK2),
      .data(sent[7:0]), .is_k(sent[8]), .disparity_value(sent[9]), .disparity_mode(sent[10]),
      .polarity(TXPOLARITY), .buffer_error(TXBUFERR), .p(TXP), .n(TXN)
  );

  wire [15:0] data;
  wire [1:0] is_k, disparity, is_comma, disparity_error, not_in_table;
  pcsgen_receiver #(
      .INNER_OCTETS(2), .USRCLK2_INVERTED(1), .RECCLK_OCTETS(2), .RAW_ORDER("MGT"),
      .COMMA_ALIGNMENT(ALIGN_COMMA_MSB == "TRUE" ? 2 : 1), .VALID_COMMAS_ONLY(DEC_VALID_COMMA_ONLY == "TRUE"),
      .CORRECTS(CORRECTS), .MIN_LEVEL(31), .MAX_LEVEL(33),
      .SEQUENCE_1(SEQUENCE_1), .SEQUENCE_2(CLK_COR_SEQ_2_USE == "TRUE" ? SEQUENCE_2 : SEQUENCE_1)
  ) receiver (
      .enable(locked), .reset(RXRESET), .usrclk(RXUSRCLK), .usrclk2(RXUSRCLK2), .two_octets(RX_DATA_WIDTH == 2),
      .p(RXP), .n(RXN), .polarity(RXPOLARITY), .align_plus(ENPCOMMAALIGN), .align_minus(ENMCOMMAALIGN),
      .recovered_clk(RXRECCLK), .data(data), .is_k(is_k), .disparity(disparity), .is_comma(is_comma),
      .disparity_error(disparity_error), .not_in_table(not_in_table),
      .correction(RXCLKCORCNT), .buffer_error(RXBUFSTATUS[1])
  );
  assign RXBUFSTATUS[0] = 1'b0;

  // Of two characters, this transceiver puts the first in the high half.
  localparam HIGH = RX_DATA_WIDTH == 2 ? 0 : 1, LOW = 1 - HIGH;
  assign RXDATA = {16'd0, data[8*HIGH+:8], data[8*LOW+:8]};
  assign RXCHARISK = {2'd0, is_k[HIGH], is_k[LOW]};
  assign RXRUNDISP = {2'd0, disparity[HIGH], disparity[LOW]};
  assign RXCHARISCOMMA = {2'd0, is_comma[HIGH], is_comma[LOW]};
  assign RXDISPERR = {2'd0, disparity_error[HIGH], disparity_error[LOW]};
  assign RXNOTINTABLE = {2'd0, not_in_table[HIGH], not_in_table[LOW]};

  generate
    if (RX_CRC_USE == "TRUE") begin : rx_crc
      wire [8:0] symbol = {is_k[0], data[7:0]};
      wire [31:0] crc;
      wire in_frame;
      reg checking = 1'b0, wrong = 1'b0;
      pcsgen_mgt_crc engine (.clk(RXUSRCLK2), .symbol(symbol), .in_frame(in_frame), .crc(crc));
      always @(posedge RXUSRCLK2)
        {checking, wrong} <= in_frame && symbol == END_OF_PACKET ? {1'b1, crc != CRC_RESIDUE} : 2'b00;
      assign {RXCHECKINGCRC, RXCRCERR} = {checking, wrong};
    end else begin : no_rx_crc
      assign {RXCHECKINGCRC, RXCRCERR} = 2'b00;
    end
  endgenerate

  always @* if (check.awake) begin
    check.require(CHAN_BOND_MODE == "OFF", "CHAN_BOND_MODE must be OFF");
    check.require(CLK_COR_INSERT_IDLE_FLAG == "FALSE", "CLK_COR_INSERT_IDLE_FLAG must be FALSE");
    check.require(COMMA_10B_MASK == 10'b1111111000, "COMMA_10B_MASK must be 10'b1111111000");
    check.require(MCOMMA_10B_VALUE == 10'b1100000000, "MCOMMA_10B_VALUE must be 10'b1100000000");
    check.require(PCOMMA_10B_VALUE == 10'b0011111000, "PCOMMA_10B_VALUE must be 10'b0011111000");
    check.require(MCOMMA_DETECT == "TRUE", "MCOMMA_DETECT must be TRUE");
    check.require(PCOMMA_DETECT == "TRUE", "PCOMMA_DETECT must be TRUE");
    check.require(DEC_MCOMMA_DETECT == "TRUE", "DEC_MCOMMA_DETECT must be TRUE");
    check.require(DEC_PCOMMA_DETECT == "TRUE", "DEC_PCOMMA_DETECT must be TRUE");
    check.require(RX_DECODE_USE == "TRUE", "RX_DECODE_USE must be TRUE");
    check.require(TX_BUFFER_USE == "TRUE", "TX_BUFFER_USE must be TRUE");
    check.require(TX_DATA_WIDTH == 1, "TX_DATA_WIDTH must be 1");
    check.require(RX_DATA_WIDTH == 1 || RX_DATA_WIDTH == 2, "RX_DATA_WIDTH must be 1 or 2");
    check.require(!CORRECTS || CLK_COR_SEQ_LEN == 2, "CLK_COR_SEQ_LEN must be 2");
    if (TX_CRC_USE == "TRUE" || RX_CRC_USE == "TRUE")
      check.require(CRC_FORMAT == "ETHERNET" && CRC_START_OF_PKT == "K27_7" && CRC_END_OF_PKT == "K29_7" &&
                    RX_DATA_WIDTH == 1, "the CRC must be that of Ethernet, on one octet");
    check.require(CONFIGENABLE == 0, "CONFIGENABLE must be 0");
    check.require(ENCHANSYNC == 0, "ENCHANSYNC must be 0");
    check.require(LOOPBACK == 0, "LOOPBACK must be 0");
    check.require(TXBYPASS8B10B == 0, "TXBYPASS8B10B must be 0");
    check.require(TXFORCECRCERR == 0, "TXFORCECRCERR must be 0");
    check.require(TXINHIBIT == 0, "TXINHIBIT must be 0");
  end
endmodule
