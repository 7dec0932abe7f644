import { expect, test } from 'vitest';
import { lockMonitor } from '../../generator/phy/io/lock-monitor.js';
import { emitHdl } from '../../generator/emit/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { simulate } from '../support/workspace.js';

const BENCH = `\`timescale 1ns / 1ps
module bench;
  reg clk = 0, locked = 0;
  always #4 clk = !clk;
  wire restart;
  lock_monitor monitor (.clk(clk), .reset(1'b0), .locked(locked), .restart(restart));
  time rose = 0;
  always @(posedge restart) rose = $time;
  always @(negedge restart) $display("%0d %0d", rose, $time - rose);
  initial begin
    #2_200_000 locked = 1;
    #2_200_000 locked = 0;
    #1000 $finish(0);
  end
endmodule`;

test('restarts at power-up, again if no lock comes, never while locked, and at once on a loss', async () => {
  const design = emitHdl('verilog', elaborate(lockMonitor).modules, '');
  const output = await simulate({ 'monitor.v': design, 'bench.v': BENCH });
  const pulses = output
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));

  const startsInMicroseconds = pulses.map(([start]) => Math.floor(start / 1000));
  expect(startsInMicroseconds).toEqual([0, 2097, 4400]);
  // A DCM needs three cycles of its 62.5 MHz input.
  for (const [, length] of pulses) expect(length).toBeGreaterThanOrEqual(48);
});
