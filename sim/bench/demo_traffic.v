`timescale 1ps / 1ps

// Sends frames into one GMII, and checks that exactly those come out of another.
module demo_traffic #(
    parameter LABEL = "",  // starts each message
    parameter RECEIVER = "",  // follows it
    parameter [7:0] SEED = 0,
    parameter PASSES = 1,  // through how many transmitters they go
    parameter BLANK_FCS = 0  // send zeros in its place, for the transceiver to replace
) (
    input tx_clk,
    output reg [7:0] txd = 8'd0,
    output reg tx_en = 1'b0,
    output reg tx_er = 1'b0,
    input watching,
    input rx_clk,
    input [7:0] rxd,
    input rx_dv,
    input rx_er
);
  localparam FRAMES = 4, PREAMBLE = 8, GAP = 12, ROOM = 1536;
  localparam ERRORED_FRAME = 1, ERRORED_OCTET = 14;

  // With preamble and FCS. Even and odd lengths end differently on the line.
  function integer length_of(input integer frame);
    length_of = PREAMBLE + (frame == 0 ? 64 : frame == ERRORED_FRAME ? 21 : frame == 2 ? 65 : 1518);
  endfunction

  // {error, octet}, with ROOM entries for each frame.
  reg [8:0] frames[0:FRAMES*ROOM-1];

  initial begin : fill
    integer frame, index, length;
    reg [31:0] crc;
    reg [7:0] octet;
    for (frame = 0; frame < FRAMES; frame = frame + 1) begin
      length = length_of(frame);
      crc = ~32'd0;
      for (index = 0; index < length; index = index + 1) begin
        if (index < PREAMBLE) octet = index == PREAMBLE - 1 ? 8'hD5 : 8'h55;
        else if (index >= length - 4) {crc, octet} = {8'd0, crc[31:8], ~crc[7:0]};
        else begin
          // An odd step passes through all 256 values.
          octet = SEED + 29 * index + 7 * frame;
          crc = crc ^ octet;
          repeat (8) crc = crc[0] ? crc >> 1 ^ 32'hEDB88320 : crc >> 1;
        end
        frames[frame*ROOM+index] = {frame == ERRORED_FRAME && index == ERRORED_OCTET, octet};
      end
    end
  end

  integer wanted = 0, received = 0, rx_copies = 1;
  // The GMII at that end is an MII: bits 3:0 carry the low nibble, and then the high one.
  reg sends_nibbles = 1'b0, takes_nibbles = 1'b0;

  // Sends the first `count` frames, each octet `copies` times, and waits until they have arrived.
  task run(input integer count, input integer copies, input integer copies_received);
    integer frame, index, length;
    begin
      wanted = count;
      received = 0;
      rx_copies = copies_received;
      @(posedge tx_clk);
      for (frame = 0; frame < count; frame = frame + 1) begin
        length = length_of(frame);
        for (index = 0; index < length + GAP; index = index + 1) begin
          // 1 ns after the edge, which leaves room for the input delays of the example design.
          if (index >= length) {tx_en, tx_er, txd} <= #1000 10'd0;
          else if (BLANK_FCS && index >= length - 4) {tx_en, tx_er, txd} <= #1000 {2'b10, 8'd0};
          else {tx_en, tx_er, txd} <= #1000 {1'b1, frames[frame*ROOM+index]};
          repeat (copies) @(posedge tx_clk);
          if (sends_nibbles) begin
            txd <= #1000 txd >> 4;
            @(posedge tx_clk);
          end
        end
      end
      wait (received == count);
    end
  endtask

  pcsgen_check check ();
  reg [8*120:1] message;
  reg in_frame = 1'b0;

  task reject(input [8*80:1] cause);
    begin
      if (in_frame) $sformat(message, "%0sat the %0s: frame %0d: %0s", LABEL, RECEIVER, received + 1, cause);
      else $sformat(message, "%0sat the %0s: %0s", LABEL, RECEIVER, cause);
      check.fail(message);
    end
  endtask

  // The octet that arrived last.
  reg [7:0] data;
  reg valid, error;

  task take;
    begin
      @(posedge rx_clk) {valid, error, data} = {rx_dv, rx_er, rxd};
      if (takes_nibbles) begin
        @(posedge rx_clk);
        if ({rx_dv, rx_er} !== {valid, error}) reject("valid or error covers only half an octet");
        if ({rxd[7:4], data[7:4]} !== 8'd0) reject("bits 7:4 are not zero");
        data[7:4] = rxd[3:0];
      end
    end
  endtask

  task receive_frame;
    integer index, copy, length, checked;
    reg [8:0] octet;
    reg [8*80:1] difference;
    begin
      if (received >= wanted) reject("a frame that was never sent");
      in_frame = 1'b1;
      length = length_of(received);
      // A transceiver computes another FCS once an octet has become /V/.
      checked = BLANK_FCS && received == ERRORED_FRAME ? length - 4 : length;
      for (copy = 0; valid && !error && data === 8'h55; copy = copy + 1) take;
      // A PCS drops the first code group of a frame that starts on an odd position.
      if (copy > 7 * rx_copies || copy < 7 * rx_copies - PASSES) reject("its preamble has the wrong length");
      for (index = PREAMBLE - 1; index < length; index = index + 1) begin
        octet = frames[received*ROOM+index];
        repeat (rx_copies) begin
          if (valid !== 1'b1) reject("it ends early");
          if (error !== octet[8]) reject(error ? "it has an error that was not sent" : "its error was lost");
          if (data !== octet[7:0] && !error && index < checked) begin
            $sformat(difference, "octet %0d is %h, not %h", index, data, octet[7:0]);
            reject(difference);
          end
          take;
        end
      end
      if (valid !== 1'b0) reject("it is too long");
      in_frame = 1'b0;
      received = received + 1;
    end
  endtask

  // Asleep between frames. rx_er with 0F is carrier extension, which follows /T/R/R/.
  always begin
    wait (watching && (rx_dv || rx_er));
    take;
    if (valid) receive_frame;
    if (error && data !== 8'h0F) reject("rx_er is high between frames");
  end
endmodule
