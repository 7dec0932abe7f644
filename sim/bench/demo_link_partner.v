`timescale 1ps / 1ps

// The PCS at the far end of the link (IEEE 802.3 clauses 36 and 37). It shares nothing with the core.
// Once `strict` is set, anything from the core that is not a legal ordered set fails the test.
module demo_link_partner #(
    parameter NEGOTIATES = 1
) (
    input strict,
    input tx_clk,
    input [7:0] txd,
    input tx_en,
    input tx_er,
    output reg [9:0] tx_code_group = 10'd0,
    input rx_clk,
    input [9:0] rx_code_group,
    output reg [7:0] rxd = 8'd0,
    output reg rx_dv = 1'b0,
    output reg rx_er = 1'b0
);
  // {is_k, octet}
  localparam [8:0] K28_5 = 9'h1BC, S = 9'h1FB, T = 9'h1FD, R = 9'h1F7, V = 9'h1FE;
  localparam [8:0] C1 = 9'h0B5, C2 = 9'h042, I1 = 9'h0C5, I2 = 9'h050;
  localparam [2:0] BOUNDARY = 0, IDLE = 1, KIND = 2, LOW_OCTET = 3, HIGH_OCTET = 4, FRAME = 5, EXTEND = 6;
  localparam [15:0] ACK = 16'h4000;
  // In clocks. Clause 37 works with unequal timers, and a short one leaves the pace to the core.
  localparam LINK_TIMER = 256;

  pcsgen_check check ();
  pcsgen_line_code code ();

  // The plusarg +pcsgen_frames prints each symbol of each frame, from /S/ to /T/, with its time in ps.
  reg prints_frames;
  initial prints_frames = $test$plusargs("pcsgen_frames") != 0;

  // ---- Transmit

  reg configuring = NEGOTIATES;
  reg [15:0] tx_config = 16'd0, tx_word;
  reg [8:0] tx_symbol;
  reg [2:0] tx_state = BOUNDARY;
  reg [9:0] encoded;
  reg tx_disparity = 1'b0, tx_even = 1'b0, second_kind = 1'b1;

  // Faults: bits to invert in the next idle's comma, and every code group from the negative column.
  reg [9:0] damage = 10'd0;
  reg ignores_disparity = 1'b0;

  always @(posedge tx_clk) begin
    tx_even = !tx_even;
    case (tx_state)
      BOUNDARY: {tx_symbol, tx_state} = configuring ? {K28_5, KIND} : tx_en ? {S, FRAME} : {K28_5, IDLE};
      IDLE: {tx_symbol, tx_state} = {tx_disparity ? I2 : I1, BOUNDARY};
      FRAME: {tx_symbol, tx_state} = !tx_en ? {T, EXTEND} : tx_er ? {V, FRAME} : {1'b0, txd, FRAME};
      KIND: begin
        second_kind = !second_kind;
        {tx_symbol, tx_state, tx_word} = {second_kind ? C2 : C1, LOW_OCTET, tx_config};
      end
      LOW_OCTET: {tx_symbol, tx_state} = {1'b0, tx_word[7:0], HIGH_OCTET};
      HIGH_OCTET: {tx_symbol, tx_state} = {1'b0, tx_word[15:8], BOUNDARY};
      default: {tx_symbol, tx_state} = {R, tx_even ? EXTEND : BOUNDARY};
    endcase
    {tx_disparity, encoded} = code.encode[{tx_disparity && !ignores_disparity, tx_symbol}];
    if (damage != 0 && tx_state == IDLE) {encoded, damage} = {encoded ^ damage, 10'd0};
    tx_code_group <= encoded;
    if (prints_frames) if (tx_state == FRAME || tx_symbol == T) $display("symbol: %m in %0d %h", $time, tx_symbol);
  end

  // ---- Receive

  // How many equal configuration words, and how many idles, have come in a row; at most three.
  reg [1:0] configs = 2'd0, idles = 2'd0;
  reg [15:0] rx_config = 16'd0;
  reg [8:0] rx_symbol;
  reg [7:0] low_octet;
  reg [2:0] rx_state = BOUNDARY;
  reg [1:0] rx_errors;
  reg rx_comma, rx_disparity = 1'b0, rx_even = 1'b0;

  task reject(input [8*120:1] cause);
    begin
      if (strict) check.fail(cause);
      {rx_state, configs, idles} = {BOUNDARY, 4'd0};
      // After an unknown code group too.
      rx_disparity = rx_disparity === 1'b1;
      rx_dv <= 1'b0;
    end
  endtask

  always @(posedge rx_clk) begin
    {rx_errors, rx_comma, rx_disparity, rx_symbol} = code.decode[{rx_disparity, rx_code_group}];
    rx_even = !rx_even;
    if (rx_errors !== 2'b00)
      reject(rx_errors === 2'b01 ? "the core sent a disparity error" : "the core sent an invalid code group");
    else
      case (rx_state)
        BOUNDARY: begin
          rx_even = 1'b1;
          if (rx_symbol == K28_5) rx_state = KIND;
          else if (rx_symbol == S) begin
            rx_state = FRAME;
            {rx_dv, rxd} <= {1'b1, 8'h55};
          end else reject("the core sent neither K28.5 nor /S/ between ordered sets");
        end
        KIND:
        if (rx_symbol == C1 || rx_symbol == C2) {rx_state, idles} = {LOW_OCTET, 2'd0};
        else if ((rx_symbol == I1 || rx_symbol == I2) && !rx_disparity) begin
          {rx_state, configs} = {BOUNDARY, 2'd0};
          if (idles != 3) idles = idles + 2'd1;
        end else reject("the core sent an ordered set that is neither /C/ nor the right idle");
        FRAME:
        if (!rx_symbol[8] || rx_symbol == V) {rx_er, rxd} <= rx_symbol;
        else if (rx_symbol == T) begin
          rx_state = EXTEND;
          {rx_dv, rx_er} <= 2'b00;
        end else reject("the core ended a frame without /T/");
        LOW_OCTET, HIGH_OCTET:
        if (rx_symbol[8]) reject("the core cut a /C/ short");
        else if (rx_state == LOW_OCTET) {rx_state, low_octet} = {HIGH_OCTET, rx_symbol[7:0]};
        else begin
          rx_state = BOUNDARY;
          if (rx_config != {rx_symbol[7:0], low_octet}) {configs, rx_config} = {2'd1, rx_symbol[7:0], low_octet};
          else if (configs != 3) configs = configs + 2'd1;
        end
        default:
        if (rx_symbol != R) reject("the core did not follow /T/ with /R/ up to an even position");
        else if (!rx_even) rx_state = BOUNDARY;
      endcase
    if (prints_frames) if (rx_state == FRAME || rx_symbol == T) $display("symbol: %m out %0d %h", $time, rx_symbol);
  end

  wire synchronised = configs == 3 || idles == 3;

  // ---- Figure 37-6, from AN_RESTART to the start of IDLE_DETECT

  task exchange_pages(input [15:0] ability, output [15:0] received);
    begin
      {configuring, tx_config} = {1'b1, 16'd0};
      repeat (LINK_TIMER) @(negedge tx_clk);
      tx_config = ability;
      wait (configs == 3 && rx_config != 0) received = rx_config & ~ACK;
      tx_config = ability | ACK;
      wait (configs == 3 && rx_config != received);
      check.require(rx_config == (received | ACK), "the core changed its page instead of acknowledging");
      repeat (LINK_TIMER) @(negedge tx_clk);
      configuring = 1'b0;
    end
  endtask
endmodule
