`timescale 1ps / 1ps

// The receiver that all transceiver models share: clock recovery, comma alignment, decoder, and an
// elastic buffer of 64 characters with clock correction. Of two characters, the first is the low one.
module pcsgen_receiver #(
    parameter BIT = 800,  // ps
    parameter INNER_OCTETS = 1,  // see pcsgen_user_clocks
    parameter USRCLK2_INVERTED = 0,
    parameter CLOCK_PERCENT = 1,
    parameter RECCLK_OCTETS = 1,  // for each recovered clock
    parameter COMMA_ALIGNMENT = 1,  // 2 puts commas in the first of two characters
    parameter VALID_COMMAS_ONLY = 1,
    parameter RAW_ORDER = "MGT",  // how a code group that is not in the table is shown: MGT, GT11 or GTP
    parameter DRIFTS = 0,  // see pcsgen_deserializer
    parameter CORRECTS = 1,
    parameter MIN_LEVEL = 30,
    parameter MAX_LEVEL = 34,
    parameter [17:0] SEQUENCE_1 = {9'h1BC, 9'h050},  // {is_k, octet} of its first and second character
    parameter [17:0] SEQUENCE_2 = SEQUENCE_1
) (
    input enable,  // powered and locked
    input reset,
    input usrclk,
    input usrclk2,
    input two_octets,
    input p,
    input n,
    input polarity,
    input align_plus,
    input align_minus,
    output recovered_clk,
    output silent,
    output [15:0] data,
    output [1:0] is_k,
    output [1:0] disparity,
    output [1:0] is_comma,
    output [1:0] disparity_error,
    output [1:0] not_in_table,
    output reg [2:0] correction = 3'b000,  // with the character after the jump: 001 skipped, 111 repeated
    output reg buffer_error = 1'b0,  // until reset
    output reg overflowed = 1'b0  // which of the two errors it was
);
  localparam NOT_IN_TABLE = 12, COMMA = 10, DISPARITY = 9;
  localparam [7:0] START_LEVEL = CORRECTS ? (MIN_LEVEL + MAX_LEVEL) / 2 : 8;

  wire held = reset || !enable;

  // Each time base slows the simulation, so the checks borrow that of the deserialiser.
  wire [31:0] now = deserializer.now;

  pcsgen_check check ();
  pcsgen_line_code code ();
  pcsgen_user_clocks #(
      .BIT(BIT), .INNER_OCTETS(INNER_OCTETS), .INVERTED(USRCLK2_INVERTED), .PERCENT(CLOCK_PERCENT)
  ) rx_clocks (
      .now(now), .active(!held), .two_octets(two_octets), .usrclk(usrclk), .usrclk2(usrclk2)
  );

  wire word_clk;
  wire [9:0] group;
  pcsgen_deserializer #(.BIT(BIT), .DRIFTS(DRIFTS)) deserializer (
      .enable(enable), .p(polarity ? n : p), .n(polarity ? p : n),
      .align_plus(align_plus), .align_minus(align_minus), .clk(word_clk), .code_group(group), .silent(silent)
  );

  reg half_rate = 1'b0;
  generate
    if (RECCLK_OCTETS == 2) begin : divider
      always @(negedge word_clk) half_rate = !half_rate;
    end
  endgenerate
  assign recovered_clk = RECCLK_OCTETS == 2 ? half_rate : word_clk;

  function [12:0] raw_character(input [9:0] g);
    reg comma;
    begin
      comma = !VALID_COMMAS_ONLY && (g[6:0] == 7'b1111100 || g[6:0] == 7'b0000011);
      if (RAW_ORDER == "GTP") raw_character = {1'b1, g[9], comma, 1'b0, g[8:0]};
      else if (RAW_ORDER == "GT11") raw_character = {2'b10, comma, g[8], g[9], g[7:0]};
      else raw_character = {2'b10, comma, g[1], g[0], g[2], g[3], g[4], g[5], g[6], g[7], g[8], g[9]};
    end
  endfunction

  // As pcsgen_line_code decodes them. Only 64 are ever in use; 256 lets the pointers wrap freely.
  reg [12:0] buffer[0:255];
  reg [12:0] character;
  reg [7:0] written = 8'd0;
  reg line_disparity = 1'b0, slipped = 1'b0;

  initial begin : clear
    integer index;
    for (index = 0; index < 256; index = index + 1) buffer[index] = raw_character(10'd0);
  end

  always @(posedge word_clk) begin
    character = code.decode[{line_disparity, group}];
    line_disparity = character[DISPARITY];
    if (character[NOT_IN_TABLE]) character = raw_character(group);
    if (COMMA_ALIGNMENT == 2)
      if (character[COMMA] && written[0] && (align_plus || align_minus)) begin
        // Forwards and backwards in turn, so that the level does not creep.
        written = slipped ? written - 8'd1 : written + 8'd1;
        slipped = !slipped;
      end
    buffer[written] = character;
    written = written + 8'd1;
  end

  function sequence_at(input [7:0] address);
    reg [7:0] next;
    reg [17:0] pair;
    begin
      next = address + 8'd1;
      pair = {buffer[address][8:0], buffer[next][8:0]};
      sequence_at = (pair == SEQUENCE_1 || pair == SEQUENCE_2) &&
          !buffer[address][NOT_IN_TABLE] && !buffer[next][NOT_IN_TABLE];
    end
  endfunction

  reg [12:0] first = 13'd0, second = 13'd0;
  reg [7:0] read, level, lowest, highest;
  reg centred = 1'b0;
  // From the first character of a pair to the second. A sequence may start at either.
  reg [7:0] stride = 8'd1;

  task centre;
    begin
      read = (written - START_LEVEL) & ~8'd1;
      level = written - read;
      lowest = CORRECTS ? MIN_LEVEL : level - 2;
      highest = CORRECTS ? MAX_LEVEL : level + 2;
      centred = 1'b1;
    end
  endtask

  task correct_level;
    if (!CORRECTS) check.fail("without clock correction, RXUSRCLK2 must be the recovered clock");
    else if (level < 4 || level > 60) begin
      if (!buffer_error) overflowed <= level > 60;
      buffer_error <= 1'b1;
    end else if (level > highest && sequence_at(read)) begin
      read = read + 8'd2;
      correction <= 3'b001;
    end else if (level < lowest && sequence_at(read - 8'd2)) begin
      read = read - 8'd2;
      correction <= 3'b111;
    end else if (two_octets && level > highest && sequence_at(read + 8'd1)) begin
      stride = 8'd3;
      correction <= 3'b001;
    end else if (two_octets && level < lowest && sequence_at(read - 8'd1)) begin
      stride = -8'd1;
      correction <= 3'b111;
    end
  endtask

  always @(posedge usrclk2 or posedge held)
    if (held) begin
      centred = 1'b0;
      {first, second, correction, buffer_error} <= 0;
    end else begin
      if (!centred) centre;
      correction <= 3'b000;
      level = written - read;
      if (level < lowest || level > highest) correct_level;
      first <= buffer[read];
      if (two_octets) begin
        read = read + stride;
        stride = 8'd1;
        second <= buffer[read];
      end
      read = read + 8'd1;
    end

  assign {not_in_table[0], disparity_error[0], is_comma[0], disparity[0], is_k[0], data[7:0]} = first;
  assign {not_in_table[1], disparity_error[1], is_comma[1], disparity[1], is_k[1], data[15:8]} = second;
endmodule
