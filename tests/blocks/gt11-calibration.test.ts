import { describe, expect, test } from 'vitest';
import { gt11Calibration } from '../../generator/phy/gt11/calibration.js';
import { runBench } from './bench.js';

type Options = Parameters<typeof gt11Calibration>[0];
const USUAL: Options = { transceiver: 'A', txPostTapPd: true, rxDigRx: false };

/** Runs `script` against a reconfiguration port whose words all start as `fill`. Returns its log. */
async function calibrate(script: string, options = USUAL, fill = 'fffd') {
  const lines = await runBench(
    gt11Calibration(options),
    `reg [15:0] words [0:255];
     integer index, busy = 0, delay = 0;
     initial for (index = 0; index < 256; index = index + 1) words[index] = 16'h${fill};
     always #10000 dclk = !dclk;
     always @(posedge dclk) begin
       gt_drdy <= busy == 1;
       gt_di <= busy == 1 ? words[gt_daddr] : 16'hxxxx;
       if (busy > 0) busy <= busy - 1;
       if (gt_den) begin
         if (busy > 0) $display("collision");
         delay = delay % 5 + 1;
         busy <= delay;
         if (gt_dwe) begin words[gt_daddr] <= gt_do; $display("write %h %h", gt_daddr, gt_do); end
       end
     end
     task settle; begin repeat (60) @(negedge dclk); if (active) $display("still active"); end endtask
     task access(input write, input [7:0] address, input [15:0] data); begin
       @(negedge dclk) {user_den, user_dwe, user_daddr, user_di} = {1'b1, write, address, data};
       @(negedge dclk) {user_den, user_dwe, user_daddr, user_di} = 0;
       wait (user_drdy) @(negedge dclk) if (!write) $display("read %h", user_do);
     end endtask
     task pins; #1 $display("pins %b %b %h", gt_loopback, gt_txenc8b10buse, gt_txbypass8b10b); endtask
     initial begin
       {rx_signal_detect, tx_signal_detect, reset} = 3'b111;
       #50000 reset = 0; settle;
       ${script}
       $finish;
     end
     initial #100000000 begin $display("stuck"); $finish; end`,
  );
  return lines.map((words) => words.join(' '));
}

const SILENCE_AND_BACK = 'rx_signal_detect = 0; settle; rx_signal_detect = 1; settle;';
const LOOP = ['write 4c effd', 'write 7d ffff'];
const RESTORE = ['write 7d fffd', 'write 4c fffd'];

describe('the two settings', () => {
  test('change in one order on silence, and back in the other', async () => {
    expect(await calibrate(SILENCE_AND_BACK)).toEqual([...RESTORE, ...LOOP, ...RESTORE]);
  });

  test("use transceiver B's addresses, and return to the values given", async () => {
    const options: Options = { transceiver: 'B', txPostTapPd: false, rxDigRx: true };
    const restore = ['write 59 1422', 'write 4e 0420'];
    expect(await calibrate(SILENCE_AND_BACK, options, '1420')).toEqual([
      ...restore,
      ...['write 4e 0420', 'write 59 1422'],
      ...restore,
    ]);
  });

  test('end up matching the line, however briefly it drops', async () => {
    const log = await calibrate(`for (index = 2; index < 31; index = index + 1) begin
      rx_signal_detect = 0; repeat (index) @(negedge dclk); rx_signal_detect = 1; settle; end`);
    expect(log).toEqual([
      ...RESTORE,
      ...Array<string[]>(29)
        .fill([...LOOP, ...RESTORE])
        .flat(),
    ]);
  });

  test('are restored after a reset during which the signal came back', async () => {
    const script =
      'rx_signal_detect = 0; settle; reset = 1; rx_signal_detect = 1; #100000 reset = 0; settle;';
    expect(await calibrate(script)).toEqual([...RESTORE, ...LOOP, ...RESTORE]);
  });
});

test("the user's loopback and encoder controls pass unless a signal is missing", async () => {
  const log = await calibrate(`user_loopback = 1; user_txbypass8b10b = 8'ha5; pins;
    rx_signal_detect = 0; settle; pins; rx_signal_detect = 1; tx_signal_detect = 0; settle; pins;`);
  expect(log.filter((line) => line.startsWith('pins'))).toEqual([
    'pins 01 0 a5',
    'pins 11 0 a5',
    'pins 01 1 00',
  ]);
});

test("the user's accesses wait for the block's own, and are never lost", async () => {
  const log = await calibrate(`for (index = 0; index < 30; index = index + 1) begin
    rx_signal_detect = !rx_signal_detect; repeat (index) @(negedge dclk);
    access(1, 8'h40, 16'h1000 + index); access(0, 8'h40, 0); settle; end`);
  const isUsers = (line: string) => /^(read|write 40)/.test(line);
  const values = Array.from({ length: 30 }, (_, index) => (0x1000 + index).toString(16));
  expect(log.filter(isUsers)).toEqual(
    values.flatMap((value) => [`write 40 ${value}`, `read ${value}`]),
  );
  expect(log.filter((line) => !isUsers(line))).toEqual([
    ...RESTORE,
    ...Array<string[]>(15)
      .fill([...LOOP, ...RESTORE])
      .flat(),
  ]);
});
