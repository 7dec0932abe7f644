/** Whatever disturbs a 7-series link, it returns by itself, and no more is reset than must be. */
import { describe, expect, test } from 'vitest';
import { emitHdl } from '../../generator/emit/index.js';
import { elaborateProject } from '../../generator/project/design.js';
import { sample, testFor } from '../support/full.js';
import { modelFiles } from '../support/models.js';
import { simulate } from '../support/workspace.js';
import { configure } from './targets.js';

const DEVICES = { gtx: 'xc7k325t', gth: 'xc7vx690t', gtp: 'xc7a35t' };

/** A line that loops back, and `step`, which names the resets that came before the link was up again. */
const surroundings = (kind, channel, pll) => `
  reg free = 0, reference = 0, reference_runs = 1, plugged = 1, reset = 0;
  reg [4:0] configuration = 0;
  always #2500 free = !free;
  always #4000 reference = reference_runs && !reference;
  wire txp, txn, mmcm_locked;
  wire rxp = plugged && txp, rxn = plugged && txn;
  wire [15:0] status;
  reg pll = 0, mmcm = 0, tx = 0, rx = 0;
  \`define GT ${channel}.${kind}e2_i
  always @(posedge ${kind === 'gtp' ? `${pll}.gtpe2_common_i.PLL0RESET` : '`GT.CPLLRESET'}) pll = 1;
  always @(negedge mmcm_locked) mmcm = 1;
  always @(posedge \`GT.GTTXRESET) tx = 1;
  always @(posedge \`GT.GTRXRESET) rx = 1;
  task step(input [8*24:1] name);
    begin
      #1_000_000 wait (status[0] && \`GT.RXRESETDONE && mmcm_locked) #2_000_000;
      $write("%0s: %0s", name, status[0] ? "up" : "down");
      if (pll) $write(" pll");
      if (mmcm) $write(" mmcm");
      if (tx) $write(" tx");
      if (rx) $write(" rx");
      $display;
      {pll, mmcm, tx, rx} = 0;
    end
  endtask
  initial #900_000_000 $finish(0);`;

const CLIENT = `.txp(txp), .txn(txn), .rxp(rxp), .rxn(rxn), .independent_clock_bufg(free),
  .gmii_txd(8'd0), .gmii_tx_en(1'b0), .gmii_tx_er(1'b0), .configuration_vector(configuration),
  .status_vector(status), .reset(reset), .signal_detect(1'b1)`;

async function run(settings, body) {
  const bare = { management_interface: false, auto_negotiation: false };
  const { design } = elaborateProject(configure(bare, settings));
  const output = await simulate({
    ...modelFiles(),
    'design.v': emitHdl('verilog', design.modules.slice(0, -1), ''),
    'bench.v': `\`timescale 1ps / 1ps\nmodule bench;\n${body}\nendmodule`,
  });
  return output.trim().split('\n');
}

describe('the v11.5 block, with its DRP inputs open', () => {
  const CASES = Object.keys(DEVICES).flatMap((kind) =>
    ['SGMII', '1000BASEX'].map((standard) => [kind, standard]),
  );
  const DEFAULT = [
    ['gtp', 'SGMII'],
    ['gtx', '1000BASEX'],
  ];

  testFor(sample(CASES, (row) => DEFAULT.map(String).includes(String(row))))(
    '%s, %s: always recovers',
    async ([kind, standard]) => {
      const channel = 'dut.transceiver_inst.channel';
      const interrupted = `
      reset = 1; #100_000 reset = 0;
      @(negedge \`GT.GTRXRESET) #200_000 pma_reset = 1;
      #1000 pma_reset = 0; step("reset in the bracket");`;
      const lines = await run(
        { device: DEVICES[kind], physical_interface: 'RocketIO', pinout: '11.5', standard },
        `${surroundings(kind, channel, channel)}
       reg pma_reset = 0;
       wire txoutclk, resetdone, feedback, userclk, userclk2;
       MMCME2_ADV #(.CLKIN1_PERIOD(16.0), .CLKFBOUT_MULT_F(16.0), .CLKOUT0_DIVIDE_F(8.0), .CLKOUT1_DIVIDE(16)) clocks (
         .CLKIN1(txoutclk), .CLKINSEL(1'b1), .PWRDWN(1'b0), .RST(!resetdone), .CLKFBIN(feedback), .CLKFBOUT(feedback),
         .CLKOUT0(userclk2), .CLKOUT1(userclk), .LOCKED(mmcm_locked));
       pcs_block #(.EXAMPLE_SIMULATION(1)) dut (${CLIENT},
         ${standard === 'SGMII' ? ".speed_is_10_100(1'b0), .speed_is_100(1'b0)," : ''}
         .gtrefclk(reference), .txoutclk(txoutclk), .resetdone(resetdone), .mmcm_locked(mmcm_locked),
         .userclk(userclk), .userclk2(userclk2), .pma_reset(pma_reset));
       initial begin
         wait (status[0]) mmcm = 0; step("no reset at all");
         plugged = 0; #30_000_000 plugged = 1; step("cable");
         reset = 1; #100_000 reset = 0; step("core reset");
         force \`GT.RXBUFSTATUS = 3'b110;
         wait (\`GT.GTRXRESET) release \`GT.RXBUFSTATUS; step("receive buffer");
         force \`GT.TXBUFSTATUS = 2'b10;
         wait (\`GT.GTTXRESET) release \`GT.TXBUFSTATUS; step("transmit buffer");
         configuration = 4; #5_000_000 $display("powered down: %b %b", \`GT.TXPD, \`GT.RXPD);
         configuration = 0; step("power-down");
         reference_runs = 0; #5_000_000 reference_runs = 1; wait (!mmcm_locked) wait (mmcm_locked) step("reference");
         pma_reset = 1; repeat (400) @(posedge userclk2);
         pma_reset <= 0; wait (!mmcm_locked) wait (mmcm_locked) step("ended by userclk2");
         ${kind === 'gtx' ? '' : interrupted}
         $finish(0);
       end`,
      );
      expect(lines).toEqual([
        'no reset at all: up pll tx rx',
        'cable: up rx',
        'core reset: up tx rx',
        'receive buffer: up rx',
        'transmit buffer: up tx rx',
        'powered down: 11 11',
        'power-down: up tx rx',
        'reference: up pll mmcm tx rx',
        'ended by userclk2: up pll mmcm tx rx',
        ...(kind === 'gtx' ? [] : ['reset in the bracket: up pll mmcm tx rx']),
      ]);
    },
  );
});

describe('the control ports of a Vivado top', () => {
  const settingsOf = (kind) => ({
    device: DEVICES[kind],
    pinout: '16.2',
    SupportLevel: 'Include_Shared_Logic_in_Core',
    TransceiverControl: true,
  });

  testFor(sample(Object.keys(DEVICES), (kind) => kind === 'gth'))('act on a %s', async (kind) => {
    const { core } = elaborateProject(configure(settingsOf(kind)));
    const inputs = core.nets.filter(({ name, role }) => role === 'input' && /^gt0_/.test(name));
    const lines = await run(
      settingsOf(kind),
      `${surroundings(kind, 'dut.transceiver', 'dut.shared_logic')}
       ${inputs.map(({ name, width }) => `reg [${width - 1}:0] ${name} = 0;`).join('\n')}
       wire resetdone, ready;
       wire [15:0] read;
       pcs #(.EXAMPLE_SIMULATION(1)) dut (${CLIENT}, ${inputs.map(({ name }) => `.${name}(${name})`).join(', ')},
         .gtrefclk_p(reference), .gtrefclk_n(!reference), .mmcm_locked_out(mmcm_locked), .resetdone(resetdone),
         .gt0_drpdo_out(read), .gt0_drprdy_out(ready));
       always #10_000 gt0_drpclk_in = !gt0_drpclk_in;
       task access(input write);
         begin
           @(posedge gt0_drpclk_in) {gt0_drpen_in, gt0_drpwe_in} <= {1'b1, write};
           @(posedge gt0_drpclk_in) {gt0_drpen_in, gt0_drpwe_in} <= 0;
           while (!ready) @(posedge gt0_drpclk_in);
         end
       endtask
       initial begin
         wait (status[0]) mmcm = 0; step("start");
         {gt0_drpaddr_in, gt0_drpdi_in} = {9'h03c, 16'hbeef}; access(1);
         gt0_drpdi_in = 0; access(0); $display("read %h", read);
         gt0_rxpmareset_in = 1; #100_000 gt0_rxpmareset_in = 0; step("PMA reset");
         plugged = 0; gt0_rxprbssel_in = 1; #25_000_000 $display("resetdone %b", resetdone);
         gt0_loopback_in = 2; #3_000_000 gt0_rxprbssel_in = 0; step("PRBS, then loopback");
         $display("resetdone %b", resetdone);
         reset = 1; #1000 reset = 0; #200_000 $display("resetdone %b", resetdone); step("1 ns of reset");
         $finish(0);
       end`,
    );
    expect(lines).toEqual([
      'start: up pll tx rx',
      'read beef',
      `PMA reset: up${kind === 'gtx' ? '' : ' rx'}`,
      expect.stringMatching(/WARNING.*test patterns are not modelled/),
      'resetdone 0',
      'PRBS, then loopback: up',
      'resetdone 1',
      'resetdone 0',
      '1 ns of reset: up pll mmcm tx rx',
    ]);
  });

  test.for(Object.keys(DEVICES))('each reach the pin of their name on a %s', (kind) => {
    const { core, design } = elaborateProject(configure(settingsOf(kind)));
    const text = emitHdl('verilog', design.modules, '').replace(/ +/g, ' ');
    const controls = core.nets.filter(({ name }) => /^gt0_(?!q?pll)\w+_(in|out)$/.test(name));
    const indirect = controls
      .map(({ name }) => name)
      .filter((name) => {
        const pin = name.split('_')[1].replace('overden', 'ovrden').toUpperCase();
        const [, wire] = new RegExp(`\\.${pin} \\((\\w+)\\)`).exec(text) ?? [];
        return wire !== name && !text.includes(`assign ${name} = ${wire}`);
      });
    expect(controls.length).toBeGreaterThan(38);
    // These go through the DRP bracket, and the test above drives them.
    const bracketed = (name) => kind !== 'gtx' && /drp|rxpmareset_/.test(name);
    expect(indirect).toEqual(controls.map(({ name }) => name).filter(bracketed));
  });
});
