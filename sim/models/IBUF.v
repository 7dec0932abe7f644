`timescale 1ps / 1ps

// Input buffer, without delay.
module IBUF (input I, output O);
  assign O = I;
endmodule
