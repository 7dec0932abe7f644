`timescale 1ps / 1ps

// A dynamic reconfiguration port with a plain register file behind it. Open inputs request nothing.
module pcsgen_drp #(
    parameter ADDRESS_BITS = 9,
    // {address, value} of the two registers that do not start at zero.
    parameter [25:0] FIRST = 0,
    parameter [25:0] SECOND = 0
) (
    input clk,
    input enable,
    input write,
    input [ADDRESS_BITS-1:0] address,
    input [15:0] data_in,
    output reg [15:0] data_out = 16'd0,
    output ready,
    output reg [15:0] first = FIRST[15:0]  // the present value of that register
);
  reg [15:0] registers[0:2**ADDRESS_BITS-1];
  initial begin : clear
    integer index;
    for (index = 0; index < 2 ** ADDRESS_BITS; index = index + 1)
      registers[index] = index == FIRST[25:16] ? FIRST[15:0] : index == SECOND[25:16] ? SECOND[15:0] : 16'd0;
  end

  // An access passes through three stages, and takes effect as it enters the last.
  reg [2:0] stages = 3'b000;
  reg [ADDRESS_BITS-1:0] its_address;
  reg [15:0] its_data;
  reg it_writes;
  assign ready = stages[2];

  wire requested = enable === 1'b1;
  wire busy = stages[1:0] != 0;
  wire active = requested || stages != 0;

  pcsgen_check check ();
  // See pcsgen_clock_meter.
`ifdef VERILATOR
  always @(posedge clk)
`else
  always wait (active) @(posedge clk)
`endif
    if (active) begin
      stages <= {stages[1:0], requested && !busy};
      if (requested && busy) check.warn("DRPEN came before the DRPRDY of the last access, and is ignored");
      else if (requested) {it_writes, its_address, its_data} <= {write === 1'b1, address, data_in};
      data_out <= stages[1] ? registers[its_address] : 16'd0;
      if (stages[1] && it_writes) begin
        registers[its_address] = its_data;
        if (its_address == FIRST[25:16]) first <= its_data;
      end
    end
endmodule
