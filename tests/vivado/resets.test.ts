/** What a user's logic sees of a reset. The expectations are what the vendor's tops do. */
import { expect, test } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { FULL, onlyInFull, sample, testFor } from '../support/full.js';
import { BARE, instance, PARTS, runWith, SHARED, topOf, transceivers } from './support.js';

const SERIES7 = Object.keys(PARTS).filter((name) => name.endsWith('2'));

const board = (transceiver) => `
  reg reference = 0, oscillating = 1, independent_clock_bufg = 0;
  always #4000 reference = oscillating && !reference;
  always #${transceiver.endsWith('2') ? 2500 : 10_000} independent_clock_bufg = !independent_clock_bufg;
  wire gtrefclk_p = reference, gtrefclk_n = !reference, signal_detect = 1;`;

const WIRED =
  /^(gtrefclk_[pn]|independent_clock_bufg|signal_detect|reset|resetdone|status_vector|userclk2_out|mmcm_locked_out|tx[pn])$/;

/** A top with shared logic, looped to itself. `reset` is high from configuration if `held`. */
async function looped(transceiver, settings, steps, { held = 0, parameters } = {}) {
  const top = topOf(transceiver, BARE, SHARED, settings);
  const wire = (port) => ({ rxp: 'txp', rxn: 'txn' })[port] ?? WIRED.exec(port)?.[0];
  const output = await runWith(
    [top],
    `${board(transceiver)}
    reg reset = ${held};
    wire txp, txn, resetdone, userclk2_out, mmcm_locked_out;
    wire [15:0] status_vector;
    ${instance(top, 'core', wire, parameters)}
    wire linked = resetdone && status_vector[0];
    time last_edge = 0;
    always @(posedge userclk2_out) last_edge = $time;
    task show(input [8*20:1] name);
      $display("%0s: clock %0d, resetdone %b, link %b", name, $time - last_edge <= 8000, resetdone, status_vector[0]);
    endtask
    initial begin ${steps} $finish(0); end`,
    400,
  );
  return output.trim().split('\n');
}

const VERSIONS = sample(
  SERIES7.flatMap((transceiver) => ['14.2', '15.0', '16.2'].map((each) => [transceiver, each])),
  (row) => ['GTPE2,16.2', 'GTXE2,14.2'].includes(String(row)),
);

testFor(VERSIONS)(
  '%s, v%s: logic on the user clock can end a reset of any length',
  async ([transceiver, pinout]) => {
    const lengths = FULL ? [1, 2, 5, 40, 700] : [1, 300];
    const pulses = lengths.map(
      (cycles) => `
        @(posedge userclk2_out) reset <= 1;
        repeat (${cycles}) @(posedge userclk2_out);
        reset <= 0;
        #(2 * US) show("restart");
        $display("sync %b", status_vector[1]);
        wait (linked) show("after");`,
    );
    const lines = await looped(
      transceiver,
      { pinout, EXAMPLE_SIMULATION: 1 },
      `repeat (300) @(posedge userclk2_out);
      show("held");
      $display("locked %b", mmcm_locked_out);
      reset <= 0;
      wait (linked) show("after");
      ${pulses.join('')}`,
      { held: 1, parameters: '' },
    );
    const after = 'after: clock 1, resetdone 1, link 1';
    expect(lines).toEqual([
      'held: clock 1, resetdone 0, link 0',
      `locked ${pinout === '14.2' ? 0 : 1}`,
      after,
      ...lengths.flatMap(() => ['restart: clock 0, resetdone 0, link 0', 'sync 0', after]),
    ]);
  },
);

testFor(sample(SERIES7, (each) => each === 'GTHE2'))(
  '%s: with the real waits too, the clocks run at once in a reset that lasts from configuration',
  async (transceiver) => {
    const steps = `#(6 * US) show("early"); #(14 * US) show("later");`;
    expect(await looped(transceiver, {}, steps, { held: 1, parameters: '' })).toEqual([
      'early: clock 1, resetdone 0, link 0',
      'later: clock 1, resetdone 0, link 0',
    ]);
  },
);

testFor(transceivers('GTXE2', 'GTHE3'))(
  '%s: resetdone and the link fall on an edge of the user clock, or without it if it has stopped',
  async (transceiver) => {
    const lines = await looped(
      transceiver,
      {},
      `wait (linked) #(US + 1700) reset = 1;
      fork
        @(negedge resetdone) #1 $display("%0d ps after an edge", $time - 1 - last_edge);
        @(negedge status_vector[0]) #1 $display("%0d ps after an edge", $time - 1 - last_edge);
      join
      #US show("reset");
      reset = 0;
      #US wait (linked) #US force userclk2_out = 0;
      force core.transceiver.userclk2 = 0;
      reset = 1;
      #US show("no clock");`,
    );
    expect(lines).toEqual([
      '0 ps after an edge',
      '0 ps after an edge',
      'reset: clock 1, resetdone 0, link 0',
      'no clock: clock 0, resetdone 0, link 0',
    ]);
  },
);

testFor(transceivers('GTPE2', 'GTHE4'))(
  '%s: a second reset that comes as the clocks stop brings them back',
  async (transceiver) => {
    const lines = await looped(
      transceiver,
      {},
      `wait (linked) #US reset = 1;
      #100_000 reset = 0;
      #(2 * US) show("restart");
      $display("sync %b", status_vector[1]);
      reset = 1;
      repeat (4000) @(posedge userclk2_out);
      reset <= 0;
      wait (linked) show("after");`,
    );
    expect(lines).toEqual([
      'restart: clock 0, resetdone 0, link 0',
      'sync 0',
      'after: clock 1, resetdone 1, link 1',
    ]);
  },
);

// A GTP has its PLL outside the top, and the same steps as a GTH.
testFor(['GTHE2', 'GTHE3', ...onlyInFull(['GTXE2', 'GTHE4', 'GTYE4'])])(
  '%s without shared logic: logic on the recovered clock can end each reset',
  async (transceiver) => {
    const top = topOf(transceiver, BARE);
    const clocks = transceiver.endsWith('2')
      ? `always @(posedge reference) userclk = !userclk;
         wire userclk2 = reference;`
      : `always @(posedge txoutclk) userclk = !userclk;
         wire userclk2 = txoutclk;`;
    const wires = {
      ...{ gtrefclk: 'reference', gtrefclk_bufg: 'reference', mmcm_locked: "1'b1" },
      ...{ rxp: 'txp', rxn: 'txn', rxuserclk: 'rxoutclk', rxuserclk2: 'rxoutclk' },
    };
    const OWN = /^(userclk2?|[rt]xoutclk|pma_reset)$/;
    const output = await runWith(
      [top],
      `${board(transceiver)}
      reg reset = 1, pma_reset = 0, userclk = 0;
      wire txp, txn, resetdone, txoutclk, rxoutclk;
      wire [15:0] status_vector;
      ${clocks}
      ${instance(top, 'core', (port) => wires[port] ?? (OWN.exec(port) ?? WIRED.exec(port))?.[0])}
      task end_reset(input [8*20:1] name);
        begin
          #(3 * US) repeat (600) @(posedge rxoutclk);
          $display("%0s: link %b", name, status_vector[0]);
          {reset, pma_reset} <= 0;
          #US wait (resetdone && status_vector[0]);
        end
      endtask
      initial begin
        end_reset("configuration");
        reset = 1;
        end_reset("reset");
        pma_reset = 1;
        end_reset("pma_reset");
        $finish(0);
      end`,
    );
    expect(output).toBe('configuration: link 0\nreset: link 0\npma_reset: link 0\n');
  },
);

test('LVDS: a reset stops the clocks, and the link is not shown meanwhile', async () => {
  const top = topOf('GTXE2', BARE, SHARED, { Physical_Interface: 'LVDS', Standard: 'SGMII' });
  const wires = {
    ...{ refclk125_p: 'reference', refclk125_n: '!reference', signal_detect: "1'b1" },
    ...{ txp: 'p', txn: 'n', rxp: 'p', rxn: 'n', reset: 'reset', status_vector: 'status' },
  };
  const output = await runWith(
    [top],
    `reg reference = 0, reset = 0;
    always #4000 reference = !reference;
    wire p, n;
    wire [15:0] status;
    ${instance(top, 'core', (port) => wires[port])}
    initial begin
      wait (status[0]) #US reset = 1;
      #US $display("link %b", status[0]);
      reset = 0;
      wait (status[0]) $display("link again");
      $finish(0);
    end`,
  );
  expect(output).toBe('link 0\nlink again\n');
});

test("two GTP lanes share a PLL and an MMCM, and one lane's resets leave the other up", async () => {
  const top = topOf('GTPE2', BARE);
  const shared = {
    ...{ gtrefclk: 'reference', gtrefclk_bufg: 'reference', rxuserclk: 'userclk' },
    ...{ rxuserclk2: 'userclk', gt0_pll0outclk_in: 'pll', gt0_pll0outrefclk_in: 'pll_reference' },
    ...{ gt0_pll0lock_in: 'pll_lock', gt0_pll0refclklost_in: 'lost' },
  };
  const OWN = /^(tx[pn]|txoutclk|mmcm_reset|gt0_pll0reset_out|resetdone|(pma_)?reset)$/;
  const own = portsOf(top).filter(({ name }) => OWN.test(name));
  const lane = (id) => (port) => {
    if (/^rx[pn]$/.test(port)) return `tx${port[2]}[${id}]`;
    if (OWN.test(port)) return `${port}[${id}]`;
    return shared[port] ?? /^(userclk2?|mmcm_locked|independent.*|signal_detect)$/.exec(port)?.[0];
  };
  const output = await runWith(
    [top],
    `${board('GTPE2')}
    ${own.map(({ name, direction }) => (direction === 'input' ? `reg [1:0] ${name} = 0;` : `wire [1:0] ${name};`)).join('\n')}
    wire pll, pll_reference, pll_lock, lost, feedback, userclk, userclk2, mmcm_locked;
    reg powered = 0;
    initial #800_000 powered = 1;
    GTPE2_COMMON common (
      .GTREFCLK0(reference), .PLL0REFCLKSEL(3'd1), .PLL0LOCKEN(1'b1), .PLL0PD(!powered), .PLL1PD(1'b1),
      .PLL0RESET(|gt0_pll0reset_out), .PLL0OUTCLK(pll), .PLL0OUTREFCLK(pll_reference), .PLL0LOCK(pll_lock),
      .PLL0REFCLKLOST(lost), .BGBYPASSB(1'b1), .BGMONITORENB(1'b1), .BGPDB(1'b1), .BGRCALOVRD(5'b11111), .RCALENB(1'b1));
    MMCME2_ADV #(.CLKIN1_PERIOD(16.0), .CLKFBOUT_MULT_F(16.0), .CLKOUT0_DIVIDE_F(8.0), .CLKOUT1_DIVIDE(16)) clocks (
      .CLKIN1(txoutclk[0]), .CLKINSEL(1'b1), .PWRDWN(1'b0), .RST(|mmcm_reset), .CLKFBIN(feedback), .CLKFBOUT(feedback),
      .CLKOUT0(userclk2), .CLKOUT1(userclk), .LOCKED(mmcm_locked));
    ${instance(top, 'first', lane(0))}
    ${instance(top, 'second', lane(1))}
    integer falls = 0;
    always @(negedge resetdone[1]) falls = falls + 1;
    initial begin
      wait (&resetdone) falls = 0;
      reset[0] = 1;
      #(5 * US) pma_reset[0] = 1;
      #(5 * US) $display("held: %b, %0d falls", resetdone, falls);
      {reset, pma_reset} = 0;
      #(2 * US) wait (&resetdone) #(3 * US) $display("after: %b", resetdone);
      $finish(0);
    end`,
  );
  expect(output).toBe('held: 10, 0 falls\nafter: 11\n');
});
