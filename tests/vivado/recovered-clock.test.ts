/** RxGmiiClkSrc=RXOUTCLK: the top's ports and constraints, and the ring between its two receive clocks. */
import { expect, test } from 'vitest';
import { emitHdl } from '../../generator/emit/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { portsOf } from '../../generator/hdl/queries.js';
import { phaseBuffer } from '../../generator/phy/lane/phase-buffer.js';
import { generateFiles } from '../../generator/project/generate.js';
import { benchOn } from '../simulation/support.js';
import { testFor, onlyInFull } from '../support/full.js';
import { simulate } from '../support/workspace.js';
import { BARE, configure, instance, runWith, SHARED, topOf } from './support.js';

const RECOVERED = { RxGmiiClkSrc: 'RXOUTCLK' };

function addedPorts(settings) {
  const names = (...more) => portsOf(topOf('GTXE2', settings, ...more)).map(({ name }) => name);
  const [usual, recovered] = [names(), names(RECOVERED)];
  return recovered.flatMap((name, index) =>
    usual.includes(name) ? [] : `${name} after ${recovered[index - 1]}`,
  );
}

test("it adds the vendor's ports, in the vendor's places", () => {
  expect(addedPorts({ Standard: 'SGMII' })).toEqual([
    'recclk_mmcm_reset after mmcm_reset',
    'recclk_mmcm_locked after mmcm_locked',
    'sgmii_rx_clk_r after sgmii_clk_en',
    'sgmii_rx_clk_f after sgmii_rx_clk_r',
    'sgmii_rx_clk_en after sgmii_rx_clk_f',
  ]);
  expect(addedPorts(SHARED)).toEqual(['recclk_mmcm_locked_out after mmcm_locked_out']);
});

test('there is no elastic buffer, and the constraints limit each path between clocks', () => {
  const files = generateFiles(configure('GTXE2', RECOVERED, { Standard: 'SGMII' }));
  expect(files.get('pcs.v')).toMatch(/CLK_CORRECT_USE *\("FALSE"\)/);
  expect(files.get('pcs.v')).not.toMatch(/^module \w*elastic/m);
  const limits = files
    .get('pcs/pcs.xdc')
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => /^set_max_delay \S+ -datapath_only/.test(line))
    .join('\n');
  for (const cells of ['rx_phase_buffer/ring', 'rudi_crossing/queue', 'write_address_gray_meta'])
    expect(limits).toContain(cells);
  expect(files.get('pcs/pcs_clocks.xdc')).toMatch(/-period 8\b.*rxuserclk2/);
  expect(files.get('pcs/README.md')).toMatch(/receive GMII.*synchronous to `rxuserclk2`/);
});

test('there is no sync at power-up, before the recovered clock has run', async () => {
  const top = topOf('GTXE2', RECOVERED, BARE);
  const wires = { userclk2: 'clk', signal_detect: "1'b1", status_vector: 'status' };
  const output = await runWith(
    [top],
    `reg clk = 0;
    always #4000 clk = !clk;
    wire [15:0] status;
    ${instance(top, 'dut', (port) => wires[port])}
    initial begin
      repeat (8) @(negedge clk) $write("%b", status[1]);
      $finish(0);
    end`,
  );
  expect(output).toContain('00000000');
});

test('the ring gives every character once, at any phase and after each reset', async () => {
  const { top, modules } = elaborate(phaseBuffer);
  const output = await simulate({
    'ring.v': emitHdl('verilog', modules),
    'bench.v': `\`timescale 1ps / 1ps
      module bench;
        reg reset = 1, slow = 0, fast = 0, judging = 0;
        reg [7:0] count = 0, last;
        integer pause = 0, round, wrong = 0, seen = 0;
        always #8000 slow = !slow;
        always begin #(4000 + pause) fast = !fast; pause = 0; end
        always @(posedge slow) count <= count + 2;
        wire [7:0] rxdata;
        wire rxcharisk;
        ${top.name} ring (.reset(reset), .rxuserclk(slow), .rxuserclk2(fast),
          .rxdata_pair({count + 8'd1, count}), .rxcharisk_pair(2'b01), .rxchariscomma_pair(2'b0),
          .rxdisperr_pair(2'b0), .rxnotintable_pair(2'b0), .rxrundisp_pair(2'b0),
          .rxdata(rxdata), .rxcharisk(rxcharisk));
        always @(posedge fast) begin
          if (judging && (rxdata !== last + 8'd1 || rxcharisk !== !rxdata[0])) wrong = wrong + 1;
          seen = seen + judging;
          last = rxdata;
        end
        initial begin
          for (round = 0; round < 32; round = round + 1) begin
            #100_000 @(fast) #1 pause = 500;
            #100_300 reset = 0;
            #200_000 judging = 1;
            // The clocks may wander by half a period after the start.
            @(fast) #1 pause = 4000;
            #800_000 judging = 0;
            reset = 1;
          end
          $display("wrong %0d, enough %0d", wrong, seen > 3000);
          $finish(0);
        end
      endmodule`,
  });
  expect(output).toContain('wrong 0, enough 1');
});

testFor([
  ['GTXE2', { Management_Interface: false }],
  ...onlyInFull([
    ['GTPE2', { Standard: 'SGMII', ...SHARED }],
    ['GTXE2', { device: 'xc7z045', EMAC_IF_TEMAC: 'GEM', Auto_Negotiation: false }],
  ]),
])('%s with %o passes its bench', async ([transceiver, settings]) => {
  const files = generateFiles(configure(transceiver, RECOVERED, settings));
  expect(await benchOn(files)).toMatchObject({ ok: true });
});
