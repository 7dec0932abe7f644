`timescale 1ps / 1ps

// The 8B/10B code of IEEE 802.3 tables 36-1 and 36-2, as look-up tables.
// Bit 0 of a code group is a, which is sent first. A disparity of 1 is positive.
module pcsgen_line_code;
  // {disparity, is_k, octet} gives {disparity after, code group}; unknown for an undefined K code.
  reg [10:0] encode[0:1023];
  // {disparity, code group} gives {not in table, disparity error, comma, disparity after, is_k, octet}.
  reg [12:0] decode[0:2047];

  // abcdei of D0 to D31, and fghj of Dx.0 to Dx.7, after negative disparity.
  localparam [191:0] SIX_BITS = {
    6'b100111, 6'b011101, 6'b101101, 6'b110001, 6'b110101, 6'b101001, 6'b011001, 6'b111000,
    6'b111001, 6'b100101, 6'b010101, 6'b110100, 6'b001101, 6'b101100, 6'b011100, 6'b010111,
    6'b011011, 6'b100011, 6'b010011, 6'b110010, 6'b001011, 6'b101010, 6'b011010, 6'b111010,
    6'b110011, 6'b100110, 6'b010110, 6'b110110, 6'b001110, 6'b101110, 6'b011110, 6'b101011
  };
  localparam [31:0] FOUR_BITS = {
    4'b1011, 4'b1001, 4'b0101, 4'b1100, 4'b1101, 4'b1010, 4'b0110, 4'b1110
  };

  // 36.2.4.4, which also covers invalid code groups.
  function disparity_after(input disparity, input [9:0] group);
    reg [2:0] ones;
    begin
      disparity_after = disparity;
      ones = group[0] + group[1] + group[2] + group[3] + group[4] + group[5];
      if (ones > 3 || group[5:0] == 6'b111000) disparity_after = 1'b1;
      if (ones < 3 || group[5:0] == 6'b000111) disparity_after = 1'b0;
      ones = group[6] + group[7] + group[8] + group[9];
      if (ones > 2 || group[9:6] == 4'b1100) disparity_after = 1'b1;
      if (ones < 2 || group[9:6] == 4'b0011) disparity_after = 1'b0;
    end
  endfunction

  function [9:0] code_group(input disparity, input is_k, input [2:0] y, input [4:0] x);
    reg [5:0] six;
    reg [3:0] four;
    reg positive, unbalanced;
    begin
      // A K code after positive disparity is the complement of that after negative disparity.
      positive = disparity && !is_k;
      six = is_k && x == 28 ? 6'b001111 : SIX_BITS[6*(31-x)+:6];
      unbalanced = ~^six;
      if (positive && (unbalanced || x == 7)) six = ~six;
      positive = positive ^ unbalanced;
      four = FOUR_BITS[4*(7-y)+:4];
      // The alternative Dx.7 avoids a run of five.
      if (y == 7 && (is_k || six[1:0] == {2{!positive}})) four = 4'b0111;
      if (positive && (^four || y == 3)) four = ~four;
      code_group = {10{disparity && is_k}} ^
          {four[0], four[1], four[2], four[3], six[0], six[1], six[2], six[3], six[4], six[5]};
    end
  endfunction

  initial begin : fill
    reg [11:0] index;
    reg [9:0] group;
    reg [7:0] octet;
    reg disparity, is_k, comma, after;
    for (index = 0; index < 2048; index = index + 1)
      decode[index] = {3'b100, disparity_after(index[10], index[9:0]), 9'd0};
    for (index = 0; index < 1024; index = index + 1) begin
      {disparity, is_k, octet} = index[9:0];
      if (!is_k || octet[4:0] == 28 || octet == 8'hF7 || octet == 8'hFB || octet == 8'hFD || octet == 8'hFE) begin
        group = code_group(disparity, is_k, octet[7:5], octet[4:0]);
        comma = group[6:0] == 7'b1111100 || group[6:0] == 7'b0000011;
        after = decode[{disparity, group}][9];
        encode[index] = {after, group};
        decode[{disparity, group}] = {2'b00, comma, after, is_k, octet};
        if (decode[{!disparity, group}][12])
          decode[{!disparity, group}] = {2'b01, comma, decode[{!disparity, group}][9], is_k, octet};
      end
    end
  end
endmodule
