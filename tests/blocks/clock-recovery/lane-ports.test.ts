/** What the lane shows the PCS, on a line without jitter. */
import { describe, expect, test } from 'vitest';
import { lvdsLane } from '../../../generator/blocks/clock-recovery/index.js';
import { D16_2, encode, K28_5 } from '../../../sim/regression/line-code.js';
import { SERIES_7, ULTRASCALE } from '../../../verify/lvds/harness.js';
import { runBench } from '../bench.js';

const COMMA = encode(K28_5, 'negative').codeGroup;
const SECOND = encode(D16_2, 'positive').codeGroup;
/** None is in the tables or makes a comma, and each leaves the disparity negative. Bit j comes first. */
const INVALID = [0b0010101000, 0b1000010100, 0b0100010010, 0b0001000101];

/** Idles at `ppm`, with `stray` once in place of D16.2. `script` runs once the lane has locked. */
const run = ({ width, delays, ...rest }, script, ppm = 0) =>
  runBench(
    lvdsLane({ width, delays, ...rest }),
    `localparam real TAP = ${delays === 'calibrated' ? 75 : 12}, BIT = 800 / (1 + ${ppm} * 1e-6);
     localparam US = 1_000_000;
     reg running = 1;
     always #4000 clk = !clk;
     always #${400 * width} word_clk = running && !word_clk;

     integer taps_a = 0, taps_b = 0, stray_pair = -1, at;
     reg [9:0] stray;
     function sample(input integer taps, input integer place);
       integer index;
       reg [19:0] pair;
       begin
         index = ($realtime + 800 * place - TAP * taps) / BIT + 100;
         pair = {index / 20 == stray_pair ? stray : 10'd${SECOND}, 10'd${COMMA}};
         sample = pair[index % 20];
       end
     endfunction
     always @(posedge word_clk) begin
       if (delay_load) {taps_a, taps_b} = {32'd0 + delay_a, 32'd0 + delay_b};
       for (at = 0; at < ${width}; at = at + 1)
         {samples_a[at], samples_b[at]} <= {sample(taps_a, at), sample(taps_b, at)};
     end

     wire [12:0] character = {rxchariscomma, rxnotintable, rxrundisp, rxdisperr, rxcharisk, rxdata};
     wire idle = character == 13'h11bc || character == 13'h0050;
     task send(input [9:0] group); begin stray = group; stray_pair = $realtime / BIT / 20 + 8; end endtask
     // Prints how many of the next 16 characters are those of an idle.
     task count_idles;
       integer count;
       begin
         count = 0;
         repeat (16) @(negedge clk) count = count + idle;
         $display("%0d", count);
       end
     endtask
     initial begin
       {reset, enablealign, txdata, txcharisk} = {2'b11, 9'h1bc};
       #100_000 reset = 0;
       #(8 * US) count_idles;
       ${delays === 'calibrated' ? '' : '#(16 * US);'}
       enablealign = 0;
       ${script}
       $finish;
     end`,
  );

describe.each([SERIES_7, ULTRASCALE])('$width bits', (lane) => {
  const runLocked = async (...args) => {
    const [early, ...lines] = await run(lane, ...args);
    // Uncalibrated delays give no data while they are being measured.
    expect(early).toEqual([lane.delays === 'calibrated' ? '16' : '0']);
    return lines.map((words) => words.join(' '));
  };

  test('bad code groups, power-down and both resets', async () => {
    const wrongColumn = encode(D16_2, 'negative').codeGroup;
    const status = '$display("%b %b", rxbufstatus, txbuferr);';
    const lines = await runLocked(
      `${INVALID.map((group) => `send(${group}); @(negedge clk); while (idle) @(negedge clk); $display("%b", character); #200_000;`).join('\n')}
       send(${wrongColumn}); while (idle) @(negedge clk); $display("%h", character);
       #200_000 count_idles; ${status}
       powerdown = 1; #200_000 count_idles;
       repeat (5) @(negedge word_clk) $write("%0d", tx_word); $display;
       powerdown = 0; #200_000 count_idles;
       mgt_rx_reset = 1; #100_000 count_idles; mgt_rx_reset = 0; #(2 * US) count_idles;
       running = 0; @(posedge rxbufstatus[1]) #1 ${status}
       running = 1; enablealign = 1; #(4 * US) count_idles;
       reset = 1; #50_000 count_idles;`,
    );
    expect(lines).toEqual([
      ...INVALID.map((group) => `010${group.toString(2).padStart(10, '0')}`),
      '0250',
      ...['16', '00 0'],
      ...['0', '00000', '16'],
      ...['0', '16'],
      ...['10 0', '16'],
      '0',
    ]);
  });

  test.each([
    [400, '001'],
    [-400, '111'],
  ])('at %i ppm, rxclkcorcnt reports %s', async (ppm, code) => {
    const lines = await runLocked(
      `fork : watch
         begin wait (rxclkcorcnt != 0) #1 $display("%b", rxclkcorcnt); count_idles; disable watch; end
         #(200 * US) disable watch;
       join`,
      ppm,
    );
    expect(lines).toEqual([code, '16']);
  });
});
