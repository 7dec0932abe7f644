`timescale 1ps / 1ps

// The receive side of a ten-bit SERDES. Its clocks rise in the middle of their code groups.
module demo_tbi_serdes #(
    parameter BIT = 800  // ps
) (
    input line_clk,
    input [9:0] line_code_group,
    input en_cdet,
    input ewrap,
    input loc_ref,
    output reg [9:0] rx_code_group = 10'd0,
    output reg pma_rx_clk0 = 1'b0,
    output reg pma_rx_clk1 = 1'b0  // takes the even code groups
);
  reg [9:0] earlier = 10'd0;
  reg aligned = 1'b0, even = 1'b0;
  reg stopped = 1'b0;  // a fault: both clocks stay low

  // It starts three bits out of step. In loopback, or locked to the reference, the line is not heard.
  wire listening = !ewrap && !loc_ref;
  wire comma = line_code_group[6:0] == 7'b1111100 || line_code_group[6:0] == 7'b0000011;

  always @(posedge line_clk) begin
    even = !even;
    if (!aligned) begin
      if (comma && en_cdet === 1'b1) {aligned, even} = 2'b11;
      rx_code_group <= {line_code_group[2:0], earlier[9:3]};
      earlier <= line_code_group;
    end else rx_code_group <= listening ? line_code_group : 10'd0;
    {pma_rx_clk0, pma_rx_clk1} <= #(5 * BIT) stopped ? 2'b00 : {!even, even};
  end
endmodule
