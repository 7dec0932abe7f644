`timescale 1ps / 1ps

// I/O clock buffer, without delay.
module BUFIO (input I, output O);
  assign O = I;
endmodule
