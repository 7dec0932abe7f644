import { expect, test } from 'vitest';
import { wireWideLane } from '../../generator/phy/lane/two-octets.js';
import { bits, flipped, module } from '../../generator/hdl/index.js';
import { LANE } from '../../generator/interfaces/lane.js';
import { runBench } from './bench.js';

const adapter = (fabricBuffer, withoutRunningDisparity = false) =>
  module('adapter', 'The lane alone.', (m) => {
    const lane = m.ports(flipped(LANE));
    const pin = (name, width = 1) => m.input(name, bits(width));
    const to = wireWideLane(
      m,
      lane,
      {
        userclk: pin('userclk'),
        userclk2: pin('userclk2'),
        recovered: fabricBuffer ? pin('recovered') : undefined,
      },
      {
        received: {
          rxdata: pin('gt_data', 16),
          rxchariscomma: pin('gt_comma', 2),
          rxcharisk: pin('gt_k', 2),
          rxdisperr: pin('gt_disperr', 2),
          rxnotintable: pin('gt_invalid', 2),
        },
        clockCorrection: () => pin('gt_correction', 2),
        rxBufferError: pin('gt_rx_error'),
        txBufferError: pin('gt_tx_error'),
        started: pin('started'),
      },
      { withoutRunningDisparity },
    );
    m.assign(m.output('receiver_failed'), to.receiverFailed);
  });

const CLOCKS = `
  always begin #4000 {userclk, userclk2} = 3; #4000 userclk2 = 0; #4000 {userclk, userclk2} = 1; #4000 userclk2 = 0; end`;

/** Idles on `clock`, with the comma in lane `late`, and each word of `raw` once in place of D16.2. */
const line = (clock, late) => `
  reg [9:0] raw = 0;
  always @(posedge ${clock}) begin
    {gt_comma[${late}], gt_k[${late}], gt_data[${8 * late} +: 8]} <= 10'h3bc;
    {gt_disperr[${1 - late}], gt_k[${1 - late}], gt_data[${8 - 8 * late} +: 8]} <= raw ? raw : 10'h050;
    gt_invalid[${1 - late}] <= raw != 0;
    raw = 0;
  end`;

// Bits a to j. The first has h and j set, which the transceiver shows as a K code with a disparity error.
const INVALID = ['1011110111', '0100001000'];
const reversed = (word) => [...word].reverse().join('');

test.for([
  [false, 0],
  [false, 1],
  [true, 0],
  [true, 1],
])(
  'a word that is not in the table arrives bit a first (fabric buffer %s, comma in lane %i)',
  async ([fabricBuffer, late]) => {
    const lines = await runBench(
      adapter(fabricBuffer),
      `${CLOCKS} ${fabricBuffer ? 'always #8001 recovered = !recovered;' : ''}
       ${line(fabricBuffer ? 'recovered' : 'userclk', late)}
       reg watching = 0;
       always @(posedge userclk2) if (watching && rxnotintable)
         $display("%b %b", {rxcharisk, rxrundisp, rxdata}, rxdisperr);
       initial begin
         #100_000 started = 1;
         #1_000_000 watching = 1;
         ${INVALID.map((word) => `raw = 10'b${reversed(word)}; #1_000_000;`).join(' ')}
         $finish;
       end`,
    );
    expect(lines).toEqual(INVALID.map((word) => [word, '0']));
  },
);

test('a Vivado core gets such a word as the transceiver gives it', async () => {
  const lines = await runBench(
    adapter(false, true),
    `${CLOCKS} ${line('userclk', 1)}
     always @(posedge userclk2) if (rxnotintable) $display("%b", {rxdisperr, rxcharisk, rxdata});
     initial begin #100_000 raw = 10'b1110111101; #100_000 $finish; end`,
  );
  expect(lines).toEqual([['1110111101']]);
});

test('an insertion reads 111, and buffer errors count only once started', async () => {
  const show = '#50_000 $display("%b %b %b", rxclkcorcnt, rxbufstatus, txbuferr);';
  const lines = await runBench(
    adapter(false),
    `${CLOCKS} initial begin
       {gt_rx_error, gt_tx_error} = 3; gt_correction = 1; ${show}
       started = 1; gt_correction = 3; ${show}
       gt_rx_error = 0; gt_correction = 2; ${show}
       $finish;
     end`,
  );
  expect(lines.map((words) => words.join(' '))).toEqual(['001 00 0', '111 10 1', '010 00 1']);
});

test('the fabric buffer starts again after its clock stopped, and leaves the transceiver alone', async () => {
  const lines = await runBench(
    adapter(true),
    `${CLOCKS} ${line('recovered', 0)}
     reg running = 1;
     always #8001 recovered = running && !recovered;
     integer errors = 0, failures = 0, idles = 0;
     always @(posedge rxbufstatus[1]) begin
       errors = errors + 1;
       @(negedge userclk2) mgt_rx_reset = 1;
       #128_000 mgt_rx_reset = 0;
     end
     always @(posedge receiver_failed) failures = failures + 1;
     always @(posedge userclk2) if (!rxnotintable && rxdata == 8'h50) idles = idles + 1;
     task report; begin #1_500_000 idles = 0; #160_000 $display("%0d %0d %0d", errors, failures, idles); end endtask
     initial begin
       started = 1; report;
       running = 0; report;
       running = 1; report;
       started = 0; #50_000 running = 0; report;
       running = 1; #50_000 started = 1; report;
       $finish;
     end`,
  );
  expect(lines.map((words) => words.join(' '))).toEqual([
    '0 0 10',
    '1 0 0',
    '1 0 10',
    '1 0 0',
    '1 0 10',
  ]);
});
