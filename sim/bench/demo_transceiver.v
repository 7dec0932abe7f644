`timescale 1ps / 1ps

// Stands in for the transceiver where the bench runs on the core alone. It has the core's port names.
module demo_transceiver #(
    parameter BIT = 800  // ps
) (
    input userclk2, powerdown, mgt_tx_reset, mgt_rx_reset, enablealign,
    input [7:0] txdata,
    input txcharisk, txchardispmode, txchardispval,
    output txbuferr,
    output [7:0] rxdata,
    output rxchariscomma, rxcharisk, rxdisperr, rxnotintable, rxrundisp,
    output [2:0] rxclkcorcnt,
    output [1:0] rxbufstatus,
    output txp, txn,
    input rxp, rxn
);
  pcsgen_transmitter #(.BIT(BIT)) transmitter (
      .word_clk(userclk2), .enable(!powerdown), .reset(mgt_tx_reset), .usrclk(userclk2), .usrclk2(userclk2),
      .data(txdata), .is_k(txcharisk), .disparity_mode(txchardispmode), .disparity_value(txchardispval),
      .polarity(1'b0), .buffer_error(txbuferr), .p(txp), .n(txn)
  );

  // Like a GTP, it corrects on /I2/ and on the first half of /C1/.
  wire [15:0] data;
  wire [1:0] is_k, disparity, is_comma, disparity_error, not_in_table;
  pcsgen_receiver #(.BIT(BIT), .MIN_LEVEL(16), .MAX_LEVEL(18), .SEQUENCE_2({9'h1BC, 9'h0B5})) receiver (
      .enable(!powerdown), .reset(mgt_rx_reset), .usrclk(userclk2), .usrclk2(userclk2), .two_octets(1'b0),
      .p(rxp), .n(rxn), .polarity(1'b0), .align_plus(enablealign), .align_minus(enablealign),
      .recovered_clk(), .data(data), .is_k(is_k), .disparity(disparity), .is_comma(is_comma),
      .disparity_error(disparity_error), .not_in_table(not_in_table),
      .correction(rxclkcorcnt), .buffer_error(rxbufstatus[1])
  );
  assign {rxdata, rxcharisk, rxrundisp, rxchariscomma} = {data[7:0], is_k[0], disparity[0], is_comma[0]};
  assign {rxdisperr, rxnotintable, rxbufstatus[0]} = {disparity_error[0], not_in_table[0], 1'b0};
endmodule
