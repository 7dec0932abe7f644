/** The models in a bench such as a user might write: in Verilator, with another time unit, and two clock rates. */
import { expect, test } from 'vitest';
import { runOrThrow } from '../../generator/tools/process.js';
import { buildInVerilator } from '../../generator/tools/verilator.js';
import { buildTopLoopback } from '../../scripts/bench/top-loopback.js';
import { TOP_BUDGETS } from '../../scripts/bench/tops.js';
import { modelFiles } from '../support/models.js';
import { workspace } from '../support/workspace.js';
import { portBody, type Port } from './port-bench.js';

/** Sends a counter between idles, and counts the words that come in and out of order. */
const station = (name: string, port: Port) => `\`timescale 1ps / 1ps
  // verilator lint_off WIDTH
  // verilator lint_off WAITCONST
  // verilator lint_off PINMISSING
  module ${name} (output txp, output txn, input rxp, input rxn, input counting);
    // verilator no_inline_module
    ${portBody(port)}
    reg [15:0] sent = 0, expected = 0;
    reg [2:0] slot = 0;
    always @(posedge userclk) begin
      slot <= slot + 1;
      if (counting && slot > 1) {tx_k, tx_data[15:0], sent} <= {1'b0, sent, sent + 16'd1};
      else {tx_k, tx_data[15:0]} <= 'h1_50BC;
    end
    integer good = 0, bad = 0, corrected = 0;
    always @(posedge userclk) if (counting) begin
      if (corrections != 0) corrected = corrected + 1;
      if (rx_status != 0 || tx_status != 0 || rx_invalid != 0 || rx_disparity_error != 0) bad = bad + 1;
      else if (rx_k == 0) begin
        if (rx_data[15:0] == expected) good = good + 1;
        else bad = bad + 1;
        expected = rx_data[15:0] + 1;
      end
    end
  endmodule`;

const BENCH = `\`timescale 1ns / 100ps
  // verilator lint_off PINMISSING
  module bench;
    wire ap, an, bp, bn, locked, ready, clk0;
    reg counting = 0, clk = 0, fast_clk = 0, reset = 1;
    artix a (.txp(ap), .txn(an), .rxp(bp), .rxn(bn), .counting(counting));
    virtex b (.txp(bp), .txn(bn), .rxp(ap), .rxn(an), .counting(counting));

    always #4 clk = !clk;
    always #2.5 fast_clk = !fast_clk;
    DCM #(.CLKIN_PERIOD(8.0)) dcm (.CLKIN(clk), .CLKFB(clk0), .RST(reset), .CLK0(clk0), .LOCKED(locked));
    IDELAYCTRL delays (.REFCLK(fast_clk), .RST(reset), .RDY(ready));

    initial begin
      #100 reset = 0;
      #19_900 counting = 1;
      #160_000 $display("%0d %0d %0d %0d %0d %0d %b", a.good, b.good, a.bad, b.bad, a.corrected, b.corrected, locked && ready);
      $finish;
    end
  endmodule`;

// Its build takes half a minute.
test.runIf(process.env['PCSGEN_FULL'] === '1')(
  'a GTP and a GTY, 500 ppm apart, pass data both ways',
  { timeout: 600_000 },
  async () => {
    const files = {
      ...modelFiles(),
      'artix.v': station('artix', { kind: 'GTPE2' }),
      'virtex.v': station('virtex', { kind: 'GTYE4', period: 7996 }),
      'bench.v': BENCH,
    };
    const cwd = workspace(files);
    // One C++ file is by far the quickest to build. Without optimisation it runs 20 times slower.
    const flags = ['--timing', '-MAKEFLAGS', 'VM_PARALLEL_BUILDS=0 OPT_FAST=-O1 OPT_GLOBAL=-O0'];
    const [program] = await buildInVerilator({
      cwd,
      sources: Object.keys(files),
      top: 'bench',
      flags,
    });
    const output = await runOrThrow(program, [], { cwd });
    expect(output).not.toMatch(/FAIL|WARNING/);

    const [goodA, goodB, badA, badB, skipped, repeated, othersWork] = output
      .split(/\s/)
      .map(Number);
    expect([badA, badB, othersWork]).toEqual([0, 0, 1]);
    // Six words in eight for 10,000 clocks, less those on their way.
    for (const good of [goodA, goodB]) expect(good).toBeGreaterThan(7470);
    // 500 ppm of 10,000 clocks.
    for (const corrections of [skipped, repeated])
      expect(Math.abs(corrections - 5)).toBeLessThanOrEqual(2);
  },
);

test.runIf(process.env['PCSGEN_FULL'] === '1').for([
  ['xc7k325t-2ffg900', 'xc7'],
  ['xcku040', 'xcu'],
])('a top on the LVDS pins of %s carries frames', async ([device, family]) => {
  const { options } = TOP_BUDGETS.find(({ name }) => /LVDS/.test(name));
  const budget = { name: device, family, options: { ...options, device } };
  const run = await buildTopLoopback(budget, 'verilator', workspace());
  const { gmii_txd, gmii_rxd } = await run({ microseconds: 50 });
  expect([gmii_txd.length, gmii_rxd.length]).toEqual([12, 12]);
});
