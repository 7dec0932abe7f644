/** pcsgen_link_partner in a user's bench, which takes it from the file list. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generateFiles } from '../../generator/project/generate.js';
import { execute, ROOT } from '../support/cli.js';
import { FULL, onlyInFull, testEach } from '../support/full.js';
import { workspace } from '../support/workspace.js';
import * as vivado from '../vivado/support.js';

const { BARE, BOARD_PORTS, boardClocks, configure, instance, SHARED, topOf } = vivado;
const NEGOTIATING = { ...SHARED, Management_Interface: false };
const SGMII = { ...NEGOTIATING, Standard: 'SGMII' };

const BUILDS = {
  Icarus: 'iverilog -o bench.vvp -s bench -f pcs/pcs_sim.f bench.v && vvp -n bench.vvp',
  Verilator: `verilator --binary --top-module bench -MAKEFLAGS 'VM_PARALLEL_BUILDS=0 OPT_FAST=-O1' \
    -f pcs/pcs_sim.f bench.v >/dev/null && obj_dir/Vbench`,
};

async function linesOf(settings, bench, simulator = 'Icarus') {
  const files = generateFiles(configure('GTXE2', settings));
  const cwd = workspace(files.set('bench.v', bench));
  const env = { PCS_DIR: cwd };
  const { code, stdout, stderr } = await execute('sh', ['-c', BUILDS[simulator]], { cwd, env });
  expect([code, stderr]).toEqual([0, '']);
  return stdout.split('\n').filter((line) => !/^(?:- |$)|\$finish/.test(line));
}

const benchOf = (body) => `\`timescale 1ns / 1ps
  // verilator lint_off PINMISSING
  // verilator lint_off WIDTH
  module bench;
    initial #2_000_000 begin $display("time-out"); $finish; end
    ${body}
  endmodule\n`;

/** A top that sends back what it receives, and a partner with `parameters`, which run `steps`. */
function reflecting(settings, parameters, steps, corePage = "16'h00A0") {
  const wires = {
    ...Object.fromEntries(BOARD_PORTS.map((name) => [name, name])),
    ...{ txp: 'out_p', txn: 'out_n', rxp: 'in_p', rxn: 'in_n', status_vector: 'status' },
    ...{ gmii_rxd: 'data', gmii_txd: 'data', gmii_rx_dv: 'valid', gmii_tx_en: 'valid' },
    ...{ gmii_rx_er: 'error', gmii_tx_er: 'error && valid', an_adv_config_vector: corePage },
    ...{ speed_is_10_100: 'slow', speed_is_100: 'is_100' },
    configuration_vector: settings.Auto_Negotiation === false ? "5'h00" : "5'h10",
  };
  return benchOf(`
    ${boardClocks('GTXE2').replace(/#([\d_]+)/g, (_, ps) => `#${ps.replace('_', '') / 1000}`)}
    wire out_p, out_n, in_p, in_n, valid, error;
    wire [7:0] data;
    wire [15:0] status;
    reg unplugged = 0, slow = 0, is_100 = 0, tx_en = 0, tx_er = 0;
    reg [15:0] page = 0;
    ${instance(topOf('GTXE2', settings), 'dut', (port) => wires[port])}
    pcsgen_link_partner #(${parameters}) far (.txp(in_p), .txn(in_n), .rxp(out_p), .rxn(out_n), .strict(1'b1),
      .unplugged(unplugged), .page(page), .speed_is_10_100(slow), .speed_is_100(is_100),
      .gmii_txd(8'hD5), .gmii_tx_en(tx_en), .gmii_tx_er(tx_er));

    integer n, wrong;
    task echo(input integer length);
      begin
        for (n = 0; n < length; n = n + 1) far.tx_frame[n] = 3 * n + length;
        fork begin far.send(length); end begin far.receive; end join
        wrong = 0;
        for (n = 0; n < length; n = n + 1) wrong = wrong + (far.rx_frame[n] !== far.tx_frame[n]);
        $display("%0d octets, good %b, %0d wrong", far.rx_length, far.rx_good, wrong);
      end
    endtask
    task linked;
      begin wait (far.link) $display("core link %b, page %h", status[0], far.received_page); end
    endtask
    initial begin ${steps} $finish; end`);
}

const echoed = (length) => `${length} octets, good 1, 0 wrong`;

testEach(['Icarus', ...onlyInFull(['Verilator'])])(
  '1000BASE-X in %s: pages, frames, an error and the cable',
  async (simulator) => {
    const shorter = simulator === 'Icarus' ? 'force dut.link_timer_value = 1;' : '';
    const steps = `${shorter} page = 16'h0120; linked; $display("pause %b", status[15:14]); echo(60); echo(1515);
      @(negedge far.gmii_tx_clk) tx_en = 1; #200 tx_er = 1; #8 tx_er = 0; #200 tx_en = 0;
      far.receive; $display("good %b", far.rx_good);
      unplugged = 1; #10_000 $display("links %b %b", far.link, status[0]);
      unplugged = 0; linked; echo(61);`;
    const bench = reflecting(NEGOTIATING, '.PPM(-200)', steps);
    expect(await linesOf(NEGOTIATING, bench, simulator)).toEqual([
      ...['core link 1, page 00a0', 'pause 10', echoed(60), echoed(1515), 'good 0'],
      ...['links 0 0', 'core link 1, page 00a0', echoed(61)],
    ]);
  },
);

test.skipIf(!FULL)('as an SGMII PHY, it negotiates again at each new speed', async () => {
  const at = (speed) => `{slow, is_100} = ${speed}; wait (!far.link) linked;
    $display("speed %b", status[11:10]); echo(20);`;
  const bench = reflecting(SGMII, '.STANDARD("SGMII"), .PPM(200)', `${at(3)} ${at(2)}`);
  expect(await linesOf(SGMII, bench)).toEqual(
    ['01', '00'].flatMap((speed) => ['core link 1, page 0001', `speed ${speed}`, echoed(20)]),
  );
});

test.skipIf(!FULL)("as an SGMII MAC, it takes the core's speed", async () => {
  const settings = { ...SGMII, SGMII_PHY_Mode: true };
  const steps = '{slow, is_100} = 3; linked; echo(20);';
  const bench = reflecting(settings, '.STANDARD("SGMII_MAC")', steps, "16'h9401");
  expect(await linesOf(settings, bench)).toEqual(['core link 1, page 9401', echoed(20)]);
});

test('without negotiation, it links with a core that has none', async () => {
  const settings = { ...SHARED, ...BARE };
  const bench = reflecting(settings, '.NEGOTIATION(0)', 'wait (status[0]) #3000 echo(60);');
  expect(await linesOf(settings, bench)).toEqual([echoed(60)]);
});

const pair = (first, second, body) =>
  benchOf(`wire ap, an, bp, bn; reg flip = 0, slow = 0, is_100 = 0;
    pcsgen_link_partner #(${first}) a (.txp(ap), .txn(an), .rxp(bp), .rxn(bn),
      .speed_is_10_100(slow), .speed_is_100(is_100));
    pcsgen_link_partner #(${second}) b (.txp(bp), .txn(bn), .rxp(ap ^ flip), .rxn(an ^ flip), .strict(1'b1));
    integer n; realtime start;
    initial begin ${body} $finish; end`);

test('at 3.125 Gb/s it keeps its clock offset, and sends the FCS of the standard', async () => {
  const body = `
    for (n = 0; n < 9; n = n + 1) a.tx_frame[n] = "1" + n;
    wait (b.link) fork
      a.send(9);
      begin wait (b.gmii_rx_dv && b.gmii_rxd == "9") @(negedge b.gmii_rx_clk);
        repeat (4) @(negedge b.gmii_rx_clk) $display("%h", b.gmii_rxd); end
    join
    @(posedge a.gmii_tx_clk) start = $realtime;
    repeat (5000) @(posedge a.gmii_tx_clk);
    $display("%0.0f ppm", (5000 * 3.2 / ($realtime - start) - 1) * 1e6);`;
  // CBF43926 is the published check value of CRC-32, for "123456789".
  expect(await linesOf(SHARED, pair('.BIT(320), .PPM(70)', '.BIT(320)', body))).toEqual([
    ...['26', '39', 'f4', 'cb', '70 ppm'],
  ]);
});

test('a PHY takes a MAC down to 100 and 10 Mb/s', async () => {
  const at = (speed) => `{slow, is_100} = ${speed}; #100 wait (a.link && b.link) a.tx_frame[0] = 7;
    fork a.send(1); b.receive; join
    @(posedge b.gmii_rx_clk) start = $realtime;
    @(posedge b.gmii_rx_clk) $display("%h %0.0f ns %b %0d", b.received_page, $realtime - start, b.rx_good, b.rx_frame[0]);`;
  const bench = pair('.STANDARD("SGMII")', '.STANDARD("SGMII_MAC")', at(3) + at(2));
  expect(await linesOf(SHARED, bench)).toEqual(['9401 80 ns 1 7', '9001 800 ns 1 7']);
});

test.each([
  ['.STANDARD("sgmii")', '#10', /^FAIL: STANDARD must be/],
  ['.PPM(0)', 'wait (b.link) flip = 1; #0.8 flip = 0; #100', /^FAIL: the core sent/],
  ['.NEGOTIATION(0)', '#20_000 $display("links %b %b", a.link, b.link);', /^links 0 0$/],
])('with %s, after %s it prints %s', async (parameters, body, line) => {
  const lines = await linesOf(SHARED, pair(parameters, '.PPM(0)', body));
  expect(lines).toEqual([expect.stringMatching(line)]);
});

test("the manual's example runs as it is printed", async () => {
  const page = readFileSync(`${ROOT}docs/guide/simulation.md`, 'utf8');
  const [, example] = /^```verilog\n([^]*?)^```/m.exec(page);
  const body = `wire txp, txn, rxp, rxn; integer n; ${example}
    pcsgen_link_partner #(.STANDARD("SGMII_MAC")) mac (.txp(txp), .txn(txn), .rxp(rxp), .rxn(rxn));
    initial begin
      mac.receive;
      for (n = 0; n < 60; n = n + 1) mac.tx_frame[n] = mac.rx_frame[59 - n];
      mac.send(60);
      #1000 $finish;
    end`;
  expect(await linesOf(SHARED, benchOf(body))).toEqual(['60 octets, good 1, first 3b']);
});
