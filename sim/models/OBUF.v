`timescale 1ps / 1ps

// Output buffer, without delay.
module OBUF (input I, output O);
  assign O = I;
endmodule
