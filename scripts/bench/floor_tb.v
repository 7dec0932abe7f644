// The least that a simulation with serial pins can cost: a board's two clocks, and a bit every 800 ps.
`timescale 1ps / 1ps
module floor_tb;
  reg reference = 0, free_clock = 0;
  always #4000 reference = !reference;
  always #2500 free_clock = !free_clock;

  reg [9:0] code_group = 10'b0011111010;
  always #800 code_group = {code_group[0], code_group[9:1]};

  // Each is used and printed, so that none is optimised away.
  integer ones = 0, cycles = 0, microseconds;
  always @(posedge reference) ones <= ones + code_group[0];
  always @(posedge free_clock) cycles <= cycles + 1;

  initial begin
    if (!$value$plusargs("microseconds=%d", microseconds)) microseconds = 0;
    repeat (microseconds) #1_000_000;
    $display("%0d %0d", ones, cycles);
    $finish;
  end
endmodule
