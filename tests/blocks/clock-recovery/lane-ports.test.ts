/** What the lane shows the PCS, on a line without jitter. */
import { describe, expect, test } from 'vitest';
import { lvdsLane } from '../../../generator/blocks/clock-recovery/index.js';
import {
  CARRIER_EXTEND,
  D16_2,
  D21_5,
  D2_2,
  encode,
  END_OF_PACKET,
  K28_5,
  START_OF_PACKET,
} from '../../../sim/regression/line-code.js';
import { SERIES_7, ULTRASCALE } from '../../../verify/lvds/harness.js';
import { runBench } from '../bench.js';

const IDLE = [K28_5, D16_2];
/** None is in the tables or makes a comma, and each leaves the disparity negative. Bit j comes first. */
const INVALID = [0b0010101000, 0b1000010100, 0b0100010010, 0b0001000101];

/** The code groups of `symbols`, repeated until the disparity is negative again. */
function cycleOf(symbols) {
  const groups = [];
  let disparity = 'negative';
  do
    for (const symbol of symbols) {
      const encoded = encode(symbol, disparity);
      groups.push(encoded.codeGroup);
      disparity = encoded.disparity;
    }
  while (disparity !== 'negative');
  return groups;
}

/** A line that repeats `symbols`, with `stray` once in place of an odd one. `script` runs once the lane has locked. */
const run = ({ width, delays, ...rest }, script, ppm = 0, symbols = IDLE) =>
  runBench(
    lvdsLane({ width, delays, ...rest }),
    `localparam real TAP = ${delays === 'calibrated' ? 75 : 12}, BIT = 800 / (1 + ${ppm} * 1e-6);
     localparam US = 1_000_000;
     reg running = 1;
     always #4000 clk = !clk;
     always #${400 * width} word_clk = running && !word_clk;

     integer taps_a = 0, taps_b = 0, stray_pair = -1, after = 0, at;
     reg [9:0] stray;
     wire [1023:0] line = {${cycleOf(symbols)
       .map((group) => `10'd${group}`)
       .reverse()}};
     function sample(input integer taps, input integer place);
       integer index;
       begin
         index = ($realtime + 800 * place - TAP * taps) / BIT + 100;
         sample = index / 10 == 2 * stray_pair + 1 ? stray[index % 10] : line[index % ${10 * cycleOf(symbols).length}];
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
     // A script that waits for the lane sets this, so that a broken lane cannot stall it.
     real deadline = 0;
     always #US if (deadline > 0 && $realtime > deadline) $finish;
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

const FRAME = [START_OF_PACKET, 0x50, 0x50, 0xbc, 0x50, 0x00, END_OF_PACKET, CARRIER_EXTEND];
const shown = (symbols) =>
  symbols.map((symbol) => `${symbol.toString(16).padStart(3, '0')} `).join('');

/** What the partner repeats, and what the PCS may get in its place. The first /I/ after a frame must stay. */
const STREAMS = {
  idles: [IDLE, shown(IDLE)],
  '/C/ sets': [[K28_5, D21_5, 0xbc, 0x50, K28_5, D2_2, 0xbc, 0x50], '1bc (0b5|042) 0bc 050 '],
  frames: [[...IDLE, ...IDLE, ...FRAME], `(${shown(IDLE)})+${shown(FRAME)}`],
};

describe.each([
  { ...SERIES_7, streams: ['idles'] },
  { ...ULTRASCALE, streams: ['/C/ sets', 'frames'] },
])('$width bits', ({ streams, ...lane }) => {
  test('bad code groups, power-down and both resets', async () => {
    const wrongColumn = encode(D16_2, 'negative').codeGroup;
    const status = '$display("%b %b", rxbufstatus, txbuferr);';
    const lines = await run(
      lane,
      `deadline = $realtime + 20 * US;
       ${INVALID.map((group) => `send(${group}); @(negedge clk); while (idle) @(negedge clk); $display("%b", character); #200_000;`).join('\n')}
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
    expect(lines.map((words) => words.join(' '))).toEqual([
      // Uncalibrated delays give no data while they are being measured.
      lane.delays === 'calibrated' ? '16' : '0',
      ...INVALID.map((group) => `010${group.toString(2).padStart(10, '0')}`),
      '0250',
      ...['16', '00 0'],
      ...['0', '00000', '16'],
      ...['0', '16'],
      ...['10 0', '16'],
      '0',
    ]);
  });

  test.each(
    streams.flatMap((name) => [
      [name, 400, '001'],
      [name, -400, '111'],
    ]),
  )('%s at %i ppm stay whole, and rxclkcorcnt first reports %s', async (name, ppm, code) => {
    const [symbols, unit] = STREAMS[name];
    const [, ...lines] = await run(
      lane,
      `repeat (25_000) if (after < 50) begin
           @(negedge clk) $display("%h %b", {rxnotintable, rxdisperr, rxcharisk, rxdata}, rxclkcorcnt);
           if (after > 0 || rxclkcorcnt != 0) after = after + 1;
         end`,
      ppm,
      symbols,
    );
    expect(lines.find(([, count]) => count !== '000')?.[1]).toBe(code);
    const received = lines.map(([character]) => `${character} `).join('');
    // Up to one unit is cut off at either end.
    expect(received.replace(new RegExp(`(${unit})+`), '').length).toBeLessThan(
      2 * shown(symbols).length,
    );
  });
});
