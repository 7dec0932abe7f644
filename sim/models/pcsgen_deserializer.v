`timescale 1ps / 1ps

// Recovers the clock of a serial line, and cuts the bits into code groups at the commas.
module pcsgen_deserializer #(
    parameter BIT = 800,  // ps
    parameter DRIFTS = 0  // on a silent line the clock is 4000 ppm slow, or stops with +pcsgen_silence_stops_clock
) (
    input enable,  // low stops the clock
    input p,
    input n,
    input align_plus,  // on 0011111
    input align_minus,  // on 1100000
    output reg clk = 1'b0,  // one cycle for each code group, which changes when it falls
    output reg [9:0] code_group = 10'd0,
    output reg silent = 1'b0  // no edge for about 1 us; only with DRIFTS
);
  localparam DRIFT = (BIT + 12) / 25;

  // A pair that is not driven differentially carries nothing.
  wire line = p !== n && p;
  wire aligning = align_plus || align_minus;

  // Bits are sampled at `phase`, modulo one bit. An edge should come half a bit before.
  integer phase = 0, lateness = 0, step;
  reg heard = 1'b0;
  always @(posedge line) begin
    lateness = ($time + BIT - phase) % BIT - BIT / 2;
    {heard, silent} = 2'b10;
    #100_000;
  end

  reg stops;
  initial stops = $test$plusargs("pcsgen_silence_stops_clock") != 0;
  generate
    if (DRIFTS) begin : silence
      always #600_000 begin
        if (!heard) begin
          silent = 1'b1;
          lateness = DRIFT;
        end
        heard = 1'b0;
      end
    end
  endgenerate
  wire running = enable === 1'b1 && !(silent && stops);

  // The last two words, the oldest bit lowest. A code group starts at bit `offset`.
  reg [19:0] window = 20'd0;
  reg [19:0] changes;
  reg [9:0] fresh, commas;
  reg [3:0] offset = 4'd0;

  always begin
    wait (running) phase = $time % BIT;
    while (running) begin
      if (lateness == 0) #BIT;
      else begin
        step = lateness;
        lateness = silent ? DRIFT : 0;
        phase = (phase + BIT + step) % BIT;
        #(BIT + step);
      end
      fresh[0] = line;
      #BIT fresh[1] = line;
      #BIT fresh[2] = line;
      #BIT fresh[3] = line;
      #BIT fresh[4] = line;
      clk = 1'b1;
      #BIT fresh[5] = line;
      #BIT fresh[6] = line;
      #BIT fresh[7] = line;
      #BIT fresh[8] = line;
      #BIT fresh[9] = line;
      clk = 1'b0;
      window = {fresh, window[19:10]};
      if (aligning) begin
        // All ten offsets at once: a comma is two equal bits, then five of the other value.
        changes = window ^ (window >> 1);
        commas = changes[10:1] & ~(changes[9:0] | changes[11:2] | changes[12:3] | changes[13:4] | changes[14:5]);
        if (!align_plus) commas = commas & window[9:0];
        if (!align_minus) commas = commas & ~window[9:0];
        if (commas != 0) while (!commas[offset]) offset = (offset + 1) % 10;
      end
      code_group = window[offset+:10];
    end
  end
endmodule
