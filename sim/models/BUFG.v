`timescale 1ps / 1ps

// Global clock buffer, without delay.
module BUFG (input I, output O);
  assign O = I;
endmodule
