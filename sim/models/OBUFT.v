`timescale 1ps / 1ps

// Three-state output buffer.
module OBUFT (input I, input T, output O);
  assign O = T ? 1'bz : I;
endmodule
