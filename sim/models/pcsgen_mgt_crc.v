`timescale 1ps / 1ps

// The Virtex-II Pro transceiver's CRC logic, in its Ethernet format, for one direction.
module pcsgen_mgt_crc (
    input clk,
    input [8:0] symbol,  // {is_k, octet}
    output reg in_frame = 1'b0,  // from after the SFD to /T/
    output reg [31:0] crc = 32'd0  // of the symbols before this one
);
  localparam [8:0] START_OF_PACKET = 9'h1FB, END_OF_PACKET = 9'h1FD, K28_5 = 9'h1BC, SFD = 9'h0D5;

  reg [31:0] next;
  reg in_preamble = 1'b0;

  always @(posedge clk)
    if (symbol == END_OF_PACKET || symbol == K28_5) {in_preamble, in_frame} <= 2'b00;
    else if (in_frame) begin
      next = crc ^ symbol[7:0];
      repeat (8) next = {1'b0, next[31:1]} ^ {32{next[0]}} & 32'hEDB88320;
      crc <= next;
    end else if (symbol == START_OF_PACKET) in_preamble <= 1'b1;
    else if (in_preamble && symbol == SFD) {in_preamble, in_frame, crc} <= {2'b01, ~32'd0};
endmodule
