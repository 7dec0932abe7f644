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
    output silent  // no edge for about 1 us; only with DRIFTS
);
  localparam DRIFT = (BIT + 12) / 25;

  // A pair that is not driven differentially carries nothing.
  wire line = p !== n && p;
  wire aligning = align_plus || align_minus;

  wire [31:0] now;
  pcsgen_timebase timebase (.now(now));

  // One rising edge in every 100 ns is timed. `armed` rises only while the line is low.
  reg [31:0] heard = 0;
  wire listening = now >= heard + 2;
  assign silent = DRIFTS && now >= heard + 18;
  reg armed = 1'b0, edge_is_new = 1'b0;
  time edge_time;
  wire may_arm = listening && !line, timed_edge = armed && line;
  always @* if (may_arm || !listening) armed = listening;
  always @(posedge timed_edge) begin
    {edge_is_new, edge_time} = {1'b1, $time};
    heard <= now;
  end

  // Bits 1 to 10 are the samples of a word.
  reg [31:0] samples = 0;
`ifdef VERILATOR
  // Here it is slow to wake for each sample, and quick to read the time. So each change of the line is
  // written into all the samples that are still to come. Sample k is taken k + 1 bits after `origin`.
  reg [31:0] origin = 0;
  always @* samples[($stime - origin) / BIT +: 12] = {12{line}};
`endif

  reg stops;
  initial stops = $test$plusargs("pcsgen_silence_stops_clock") != 0;
  wire running = enable === 1'b1 && !(silent && stops === 1'b1);

  // The last two words, the oldest bit lowest. A code group starts at bit `offset`.
  reg [19:0] window = 20'd0;
  reg [19:0] changes;
  reg [9:0] commas;
  reg [3:0] offset = 4'd0;

  integer step;
  always
    if (!running) begin
`ifdef VERILATOR
      #(10 * BIT);
`else
      wait (running);
`endif
    end else begin
      // Samples are taken half a bit after the edges.
      if (edge_is_new) begin
        step = BIT / 2 - ($time - edge_time + BIT - 1) % BIT - 1;
        edge_is_new = 1'b0;
      end else step = silent ? DRIFT : 0;
`ifdef VERILATOR
      origin = $stime + step - BIT;
      #(5 * BIT + step) clk = 1'b1;
      #(5 * BIT) clk = 1'b0;
`else
      if (step == 0) #BIT;
      else #(BIT + step);
      samples[1] = line;
      #BIT samples[2] = line;
      #BIT samples[3] = line;
      #BIT samples[4] = line;
      #BIT samples[5] = line;
      clk = 1'b1;
      #BIT samples[6] = line;
      #BIT samples[7] = line;
      #BIT samples[8] = line;
      #BIT samples[9] = line;
      #BIT samples[10] = line;
      clk = 1'b0;
`endif
      window = {samples[10:1], window[19:10]};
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
endmodule
