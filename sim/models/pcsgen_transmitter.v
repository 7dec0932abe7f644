`timescale 1ps / 1ps

// The transmitter that all transceiver models share: encoder, phase buffer and serialiser.
module pcsgen_transmitter #(
    parameter BIT = 800,  // ps
    parameter OCTETS = 1,  // for each USRCLK2; the low one is sent first
    parameter INNER_OCTETS = 1,  // see pcsgen_user_clocks
    parameter USRCLK2_INVERTED = 0,
    parameter CLOCK_PERCENT = 1,
    parameter REPAIRS_IDLE = 0  // turn the /I2/ after a frame into /I1/ if the disparity needs it
) (
    input word_clk,
    input enable,  // powered and locked
    input reset,
    input usrclk,
    input usrclk2,
    input [8*OCTETS-1:0] data,
    input [OCTETS-1:0] is_k,
    input [OCTETS-1:0] disparity_mode,  // 1: disparity_value is the disparity; 0: it inverts the disparity
    input [OCTETS-1:0] disparity_value,
    input polarity,
    output reg buffer_error = 1'b0,  // until reset
    output p,
    output n
);
  localparam [8:0] END_OF_PACKET = 9'h1FD, D5_6 = 9'h0C5, D16_2 = 9'h050;
  localparam [3:0] LATENCY = 4;
  localparam LAST = OCTETS - 1;

  wire held = reset || !enable;

  wire [31:0] now;
  pcsgen_timebase timebase (.now(now));

  pcsgen_line_code code ();
  pcsgen_user_clocks #(
      .BIT(BIT), .INNER_OCTETS(INNER_OCTETS), .INVERTED(USRCLK2_INVERTED), .PERCENT(CLOCK_PERCENT)
  ) tx_clocks (
      .now(now), .active(!held), .two_octets(OCTETS == 2), .usrclk(usrclk), .usrclk2(usrclk2)
  );

  reg [9:0] buffer[0:15];
  reg [3:0] written = LATENCY, sent = 4'd0;
  reg [8:0] symbol;
  reg disparity = 1'b0, after_frame = 1'b0;

  wire [3:0] level = written - sent;
  wire out_of_range = level == 0 || level > 2 * LATENCY;

  initial begin : clear
    integer index;
    for (index = 0; index < 16; index = index + 1) buffer[index] = 10'd0;
  end

  always @(posedge usrclk2 or posedge held)
    if (held) begin
      written <= LATENCY;
      buffer_error <= 1'b0;
      disparity = 1'b0;
    end else begin
      symbol = {is_k[0], data[7:0]};
      disparity = disparity_mode[0] ? disparity_value[0] : disparity ^ disparity_value[0];
      if (REPAIRS_IDLE) begin
        if (after_frame && symbol == D16_2 && !disparity) symbol = D5_6;
        after_frame = is_k[0] && (after_frame || symbol == END_OF_PACKET);
      end
      {disparity, buffer[written]} = code.encode[{disparity, symbol}];
      if (OCTETS == 2) begin
        disparity = disparity_mode[LAST] ? disparity_value[LAST] : disparity ^ disparity_value[LAST];
        {disparity, buffer[written|4'd1]} = code.encode[{disparity, is_k[LAST], data[8*LAST+:8]}];
      end
      written <= written + OCTETS;
      if (out_of_range) buffer_error <= 1'b1;
    end

  reg [9:0] code_group = 10'd0;
  always @(posedge word_clk or posedge held)
    if (held) begin
      sent <= 4'd0;
      code_group <= 10'd0;
    end else begin
      sent <= sent + 4'd1;
      code_group <= polarity ? ~buffer[sent] : buffer[sent];
    end

  pcsgen_serializer #(.BIT(BIT)) serializer (.clk(word_clk && enable), .code_group(code_group), .p(p), .n(n));
endmodule
