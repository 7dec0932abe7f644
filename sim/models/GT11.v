`timescale 1ps / 1ps

// Virtex-4 FX transceiver, for gigabit Ethernet only. Outputs that are not driven below float.
module GT11 (
    input DCLK, DEN, DWE, ENCHANSYNC, ENMCOMMAALIGN, ENPCOMMAALIGN, GREFCLK, POWERDOWN, REFCLK1, REFCLK2,
        RX1N, RX1P, RXBLOCKSYNC64B66BUSE, RXCLKSTABLE, RXCOMMADETUSE, RXCRCCLK, RXCRCDATAVALID, RXCRCINIT,
        RXCRCINTCLK, RXCRCPD, RXCRCRESET, RXDEC64B66BUSE, RXDEC8B10BUSE, RXDESCRAM64B66BUSE, RXIGNOREBTF,
        RXPMARESET, RXPOLARITY, RXRESET, RXSLIDE, RXSYNC, RXUSRCLK, RXUSRCLK2, TXCLKSTABLE, TXCRCCLK,
        TXCRCDATAVALID, TXCRCINIT, TXCRCINTCLK, TXCRCPD, TXCRCRESET, TXENC64B66BUSE, TXENC8B10BUSE, TXENOOB,
        TXGEARBOX64B66BUSE, TXINHIBIT, TXPMARESET, TXPOLARITY, TXRESET, TXSCRAM64B66BUSE, TXSYNC, TXUSRCLK,
        TXUSRCLK2,
    input [1:0] LOOPBACK, RXDATAWIDTH, RXINTDATAWIDTH, TXDATAWIDTH, TXINTDATAWIDTH,
    input [2:0] RXCRCDATAWIDTH, TXCRCDATAWIDTH,
    input [4:0] CHBONDI,
    input [7:0] DADDR, TXBYPASS8B10B, TXCHARDISPMODE, TXCHARDISPVAL, TXCHARISK,
    input [15:0] COMBUSIN, DI,
    input [63:0] RXCRCIN, TXCRCIN, TXDATA,
    output DRDY, RXBUFERR, RXCALFAIL, RXCOMMADET, RXCYCLELIMIT, RXLOCK, RXMCLK, RXPCSHCLKOUT, RXREALIGN,
        RXRECCLK1, RXRECCLK2, RXSIGDET, TX1N, TX1P, TXBUFERR, TXCALFAIL, TXCYCLELIMIT, TXLOCK, TXOUTCLK1,
        TXOUTCLK2, TXPCSHCLKOUT,
    output [1:0] RXLOSSOFSYNC,
    output [4:0] CHBONDO,
    output [5:0] RXSTATUS,
    output [7:0] RXCHARISCOMMA, RXCHARISK, RXDISPERR, RXNOTINTABLE, RXRUNDISP, TXKERR, TXRUNDISP,
    output [15:0] COMBUSOUT, DO,
    output [31:0] RXCRCOUT, TXCRCOUT,
    output [63:0] RXDATA
);
  parameter ALIGN_COMMA_WORD = 1, CHAN_BOND_MODE = "NONE", CLK_CORRECT_USE = "TRUE",
      CLK_COR_8B10B_DE = "FALSE", CLK_COR_MAX_LAT = 36, CLK_COR_MIN_LAT = 28, CLK_COR_SEQ_1_1 = 11'd0,
      CLK_COR_SEQ_1_2 = 11'd0, CLK_COR_SEQ_1_MASK = 4'd0, CLK_COR_SEQ_2_1 = 11'd0, CLK_COR_SEQ_2_2 = 11'd0,
      CLK_COR_SEQ_2_MASK = 4'd0, CLK_COR_SEQ_2_USE = "FALSE", CLK_COR_SEQ_DROP = "FALSE", CLK_COR_SEQ_LEN = 1,
      COMMA32 = "FALSE", COMMA_10B_MASK = 10'h3FF, DEC_MCOMMA_DETECT = "TRUE", DEC_PCOMMA_DETECT = "TRUE",
      DEC_VALID_COMMA_ONLY = "TRUE", GT11_MODE = "SINGLE", MCOMMA_32B_VALUE = 32'hF6, MCOMMA_DETECT = "TRUE",
      PCOMMA_32B_VALUE = 32'hF6F62828, PCOMMA_DETECT = "TRUE", POWER_ENABLE = "TRUE", RXASYNCDIVIDE = 2'b11,
      RXDIGRX = "FALSE", RXOUTDIV2SEL = 1, RXPLLNDIVSEL = 8, RXPMACLKSEL = "REFCLK1", RX_BUFFER_USE = "TRUE",
      RX_CLOCK_DIVIDER = 2'b00, TXABPMACLKSEL = "REFCLK1", TXASYNCDIVIDE = 2'b11, TXOUTDIV2SEL = 1,
      TXPLLNDIVSEL = 8, TXPOST_TAP_PD = "TRUE", TX_BUFFER_USE = "TRUE", TX_CLOCK_DIVIDER = 2'b00,
      RXAFEPD = "FALSE", RXAPD = "FALSE", RXLKAPD = "FALSE", RXPD = "FALSE", RXRCPPD = "FALSE",
      RXRPDPD = "FALSE", RXRSDPD = "FALSE", TXAPD = "FALSE", TXDIGPD = "FALSE", TXLVLSHFTPD = "FALSE",
      TXPD = "FALSE";
  // Accepted, and without effect here.
  parameter BANDGAPSEL = 0, BIASRESSEL = 0, CCCB_ARBITRATOR_DISABLE = 0, CHAN_BOND_LIMIT = 0,
      CHAN_BOND_ONE_SHOT = 0, CHAN_BOND_SEQ_1_1 = 0, CHAN_BOND_SEQ_1_2 = 0, CHAN_BOND_SEQ_1_3 = 0,
      CHAN_BOND_SEQ_1_4 = 0, CHAN_BOND_SEQ_1_MASK = 0, CHAN_BOND_SEQ_2_1 = 0, CHAN_BOND_SEQ_2_2 = 0,
      CHAN_BOND_SEQ_2_3 = 0, CHAN_BOND_SEQ_2_4 = 0, CHAN_BOND_SEQ_2_MASK = 0, CHAN_BOND_SEQ_2_USE = 0,
      CHAN_BOND_SEQ_LEN = 0, CLK_COR_SEQ_1_3 = 0, CLK_COR_SEQ_1_4 = 0, CLK_COR_SEQ_2_3 = 0,
      CLK_COR_SEQ_2_4 = 0, CYCLE_LIMIT_SEL = 0, DIGRX_FWDCLK = 0, DIGRX_SYNC_MODE = 0, ENABLE_DCDR = 0,
      FDET_HYS_CAL = 0, FDET_HYS_SEL = 0, FDET_LCK_CAL = 0, FDET_LCK_SEL = 0, IREFBIASMODE = 0,
      LOOPCAL_WAIT = 0, OPPOSITE_SELECT = 0, PCS_BIT_SLIP = 0, PMACLKENABLE = 0, PMACOREPWRENABLE = 0,
      PMAIREFTRIM = 0, PMAVBGCTRL = 0, PMAVREFTRIM = 0, PMA_BIT_SLIP = 0, REPEATER = 0, RXACTST = 0,
      RXAFEEQ = 0, RXAFETST = 0, RXBY_32 = 0, RXCDRLOS = 0, RXCLK0_FORCE_PMACLK = 0, RXCLKMODE = 0,
      RXCMADJ = 0, RXCPSEL = 0, RXCPTST = 0, RXCRCCLOCKDOUBLE = 0, RXCRCENABLE = 0, RXCRCINITVAL = 0,
      RXCRCINVERTGEN = 0, RXCRCSAMECLOCK = 0, RXCTRL1 = 0, RXCYCLE_LIMIT_SEL = 0, RXDATA_SEL = 0,
      RXDCCOUPLE = 0, RXDIGRESET = 0, RXEQ = 0, RXFDCAL_CLOCK_DIVIDE = 0, RXFDET_HYS_CAL = 0,
      RXFDET_HYS_SEL = 0, RXFDET_LCK_CAL = 0, RXFDET_LCK_SEL = 0, RXFECONTROL1 = 0, RXFECONTROL2 = 0,
      RXFETUNE = 0, RXLKADJ = 0, RXLOOPCAL_WAIT = 0, RXLOOPFILT = 0, RXPDDTST = 0, RXRCPADJ = 0,
      RXRECCLK1_USE_SYNC = 0, RXRIBADJ = 0, RXSLOWDOWN_CAL = 0, RXUSRDIVISOR = 0, RXVCODAC_INIT = 0,
      RXVCO_CTRL_ENABLE = 0, SAMPLE_8X = 0, SH_CNT_MAX = 0, SH_INVALID_CNT_MAX = 0, SLOWDOWN_CAL = 0,
      TXAREFBIASSEL = 0, TXCLK0_FORCE_PMACLK = 0, TXCLKMODE = 0, TXCPSEL = 0, TXCRCCLOCKDOUBLE = 0,
      TXCRCENABLE = 0, TXCRCINITVAL = 0, TXCRCINVERTGEN = 0, TXCRCSAMECLOCK = 0, TXCTRL1 = 0, TXDATA_SEL = 0,
      TXDAT_PRDRV_DAC = 0, TXDAT_TAP_DAC = 0, TXFDCAL_CLOCK_DIVIDE = 0, TXHIGHSIGNALEN = 0, TXLOOPFILT = 0,
      TXOUTCLK1_USE_SYNC = 0, TXPHASESEL = 0, TXPOST_PRDRV_DAC = 0, TXPOST_TAP_DAC = 0, TXPRE_PRDRV_DAC = 0,
      TXPRE_TAP_DAC = 0, TXPRE_TAP_PD = 0, TXSLEWRATE = 0, TXTERMTRIM = 0, VCODAC_INIT = 0,
      VCO_CTRL_ENABLE = 0, VREFBIASMODE = 0;

  localparam IS_A = GT11_MODE == "A", BUFFERED = RX_BUFFER_USE == "TRUE";
  localparam CORRECTS = BUFFERED && CLK_CORRECT_USE == "TRUE";
  localparam [17:0] SEQUENCE_1 = {CLK_COR_SEQ_1_1[8:0], CLK_COR_SEQ_1_2[8:0]};
  localparam [17:0] SEQUENCE_2 = {CLK_COR_SEQ_2_1[8:0], CLK_COR_SEQ_2_2[8:0]};
  localparam [1:0] SERIAL_LOOPBACK = 2'b11;

  pcsgen_check check ();

  // The real bus is opaque. This one tells whether the two of a pair are joined.
  assign COMBUSOUT = IS_A ? "A" : "B";

  wire digital_receiver;
  pcsgen_gt11_drp #(.IS_A(IS_A), .TXPOST_TAP_PD(TXPOST_TAP_PD == "TRUE"), .RXDIGRX(RXDIGRX == "TRUE")) drp (
      .dclk(DCLK), .den(DEN), .dwe(DWE), .daddr(DADDR), .di(DI), .dout(DO), .drdy(DRDY), .rxdigrx(digital_receiver)
  );

  pcsgen_pll #(.MULTIPLIER(2 * TXPLLNDIVSEL / TXOUTDIV2SEL)) tx_pll (
      .reference(TXABPMACLKSEL == "REFCLK1" ? REFCLK1 : TXABPMACLKSEL == "REFCLK2" ? REFCLK2 : GREFCLK),
      .reset(TXPMARESET || POWERDOWN || !TXCLKSTABLE), .locked(TXLOCK), .word_clk(TXOUTCLK1)
  );
  pcsgen_pll #(.MULTIPLIER(2 * RXPLLNDIVSEL / RXOUTDIV2SEL), .DRIVES_CLOCK(0)) rx_pll (
      .reference(RXPMACLKSEL == "REFCLK1" ? REFCLK1 : RXPMACLKSEL == "REFCLK2" ? REFCLK2 : GREFCLK),
      .reset(RXPMARESET || POWERDOWN || !RXCLKSTABLE), .locked(RXLOCK), .word_clk()
  );

  pcsgen_transmitter #(.INNER_OCTETS(0)) transmitter (
      .word_clk(TXOUTCLK1), .enable(TXLOCK), .reset(TXRESET), .usrclk(TXUSRCLK), .usrclk2(TXUSRCLK2),
      .data(TXDATA[7:0]), .is_k(TXCHARISK[0]), .disparity_mode(TXCHARDISPMODE[0]), .disparity_value(TXCHARDISPVAL[0]),
      .polarity(TXPOLARITY), .buffer_error(TXBUFERR), .p(TX1P), .n(TX1N)
  );

  // Without its buffer, the receiver gives nothing until RXSYNC has aligned its clocks.
  reg phase_aligned = BUFFERED;
  always @(posedge RXSYNC or negedge RXLOCK) phase_aligned <= BUFFERED || RXLOCK && RXSYNC;

  // The digital receiver is too slow for 1.25 Gb/s from outside.
  wire looped = LOOPBACK == SERIAL_LOOPBACK;
  wire [2:0] correction;
  pcsgen_receiver #(
      .INNER_OCTETS(0), .RECCLK_OCTETS(RXASYNCDIVIDE == 2'b01 ? 2 : 1), .RAW_ORDER("GT11"),
      .COMMA_ALIGNMENT(ALIGN_COMMA_WORD), .VALID_COMMAS_ONLY(DEC_VALID_COMMA_ONLY == "TRUE"),
      .CORRECTS(CORRECTS), .MIN_LEVEL(CLK_COR_MIN_LAT), .MAX_LEVEL(CLK_COR_MAX_LAT),
      .SEQUENCE_1(SEQUENCE_1), .SEQUENCE_2(CLK_COR_SEQ_2_USE == "TRUE" ? SEQUENCE_2 : SEQUENCE_1)
  ) receiver (
      .enable(RXLOCK), .reset(RXRESET || !phase_aligned), .usrclk(RXUSRCLK), .usrclk2(RXUSRCLK2),
      .two_octets(RXDATAWIDTH[0]), .p(looped ? TX1P : RX1P && !digital_receiver), .n(looped ? TX1N : RX1N),
      .polarity(RXPOLARITY), .align_plus(ENPCOMMAALIGN), .align_minus(ENMCOMMAALIGN),
      .recovered_clk(RXRECCLK1), .data(RXDATA[15:0]), .is_k(RXCHARISK[1:0]), .disparity(RXRUNDISP[1:0]),
      .is_comma(RXCHARISCOMMA[1:0]), .disparity_error(RXDISPERR[1:0]), .not_in_table(RXNOTINTABLE[1:0]),
      .correction(correction), .buffer_error(RXBUFERR)
  );
  assign RXSTATUS = {1'b0, correction[0], 3'b000, correction[2]};

  always @* if (check.awake) begin
    check.require(CHAN_BOND_MODE == "NONE", "CHAN_BOND_MODE must be NONE");
    check.require(COMMA32 == "FALSE", "COMMA32 must be FALSE");
    check.require(COMMA_10B_MASK == 10'h07F, "COMMA_10B_MASK must be 10'h07F");
    check.require(MCOMMA_32B_VALUE == 32'h283, "MCOMMA_32B_VALUE must be 32'h283");
    check.require(PCOMMA_32B_VALUE == 32'h17C, "PCOMMA_32B_VALUE must be 32'h17C");
    check.require(MCOMMA_DETECT == "TRUE", "MCOMMA_DETECT must be TRUE");
    check.require(PCOMMA_DETECT == "TRUE", "PCOMMA_DETECT must be TRUE");
    check.require(DEC_MCOMMA_DETECT == "TRUE", "DEC_MCOMMA_DETECT must be TRUE");
    check.require(DEC_PCOMMA_DETECT == "TRUE", "DEC_PCOMMA_DETECT must be TRUE");
    check.require(POWER_ENABLE == "TRUE", "POWER_ENABLE must be TRUE");
    check.require(TX_BUFFER_USE == "TRUE", "TX_BUFFER_USE must be TRUE");
    check.require(TXASYNCDIVIDE == 2'b00, "TXASYNCDIVIDE must be 2'b00");
    check.require(TX_CLOCK_DIVIDER == 2'b10, "TX_CLOCK_DIVIDER must be 2'b10");
    check.require({RXAFEPD, RXAPD, RXLKAPD, RXPD, RXRCPPD, RXRPDPD, RXRSDPD, TXAPD, TXDIGPD, TXLVLSHFTPD, TXPD} ==
                  {11{"FALSE"}}, "no attribute may power a part of the transceiver down");
    check.require(RXASYNCDIVIDE <= 2'b01, "RXASYNCDIVIDE must be 2'b00 or 2'b01");
    check.require(RXDATAWIDTH <= 1 && RX_CLOCK_DIVIDER == 2'b10 >> RXDATAWIDTH,
                  "RXDATAWIDTH must be 0 with RX_CLOCK_DIVIDER 2'b10, or 1 with 2'b01");
    if (CORRECTS)
      check.require(CLK_COR_SEQ_LEN == 2 && CLK_COR_8B10B_DE == "TRUE" && CLK_COR_SEQ_DROP == "FALSE" &&
                    CLK_COR_SEQ_1_MASK[1:0] == 0 && CLK_COR_SEQ_2_MASK[1:0] == 0,
                    "clock correction must match two decoded characters");
    check.require(COMBUSIN == (IS_A ? "B" : "A"), "COMBUSIN must come from a GT11 of the other GT11_MODE");
    check.require(LOOPBACK == 0 || looped, "LOOPBACK must be 0 or 3");
    check.require(ENCHANSYNC == 0, "ENCHANSYNC must be 0");
    check.require(RXBLOCKSYNC64B66BUSE == 0, "RXBLOCKSYNC64B66BUSE must be 0");
    check.require(RXCOMMADETUSE == 1, "RXCOMMADETUSE must be 1");
    check.require(RXDEC64B66BUSE == 0, "RXDEC64B66BUSE must be 0");
    check.require(RXDEC8B10BUSE == 1, "RXDEC8B10BUSE must be 1");
    check.require(RXDESCRAM64B66BUSE == 0, "RXDESCRAM64B66BUSE must be 0");
    check.require(RXINTDATAWIDTH == 3, "RXINTDATAWIDTH must be 3");
    check.require(RXSLIDE == 0, "RXSLIDE must be 0");
    check.require(TXBYPASS8B10B == 0, "TXBYPASS8B10B must be 0");
    check.require(TXDATAWIDTH == 0, "TXDATAWIDTH must be 0");
    check.require(TXENC64B66BUSE == 0, "TXENC64B66BUSE must be 0");
    check.require(TXENC8B10BUSE == 1, "TXENC8B10BUSE must be 1");
    check.require(TXENOOB == 0, "TXENOOB must be 0");
    check.require(TXGEARBOX64B66BUSE == 0, "TXGEARBOX64B66BUSE must be 0");
    check.require(TXINHIBIT == 0, "TXINHIBIT must be 0");
    check.require(TXINTDATAWIDTH == 3, "TXINTDATAWIDTH must be 3");
    check.require(TXSCRAM64B66BUSE == 0, "TXSCRAM64B66BUSE must be 0");
    check.require(TXSYNC == 0, "TXSYNC must be 0");
  end
endmodule
