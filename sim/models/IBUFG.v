`timescale 1ps / 1ps

// Clock input buffer, without delay.
module IBUFG (input I, output O);
  assign O = I;
endmodule
