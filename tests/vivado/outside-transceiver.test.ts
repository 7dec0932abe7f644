/** GTinEx: the ports towards the user's transceiver wizard, and the bench with a stand-in for it. */
import { expect, test } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { generateFiles } from '../../generator/project/generate.js';
import { benchOn } from '../simulation/support.js';
import { onlyInFull, testFor } from '../support/full.js';
import { BARE, configure, instance, runWith, topOf } from './support.js';

const OUTSIDE = { GTinEx: true };
const GTYE3 = { device: 'xcvu080', GT_Type: 'GTY', RefClkRate: 156.25 };

const DONE = 'gtwiz_reset_tx_done_in gtwiz_reset_rx_done_in';
const RESETS = `>gtwiz_userclk_tx_active_out >gtwiz_reset_clk_freerun_out >gtwiz_reset_tx_datapath_out
  >gtwiz_reset_rx_datapath_out >gtwiz_reset_all_out >gtwiz_userclk_rx_active_out
  >gtwiz_reset_tx_pll_and_datapath_out >gtwiz_reset_rx_pll_and_datapath_out`;
const REST = `rxpmaresetdone_in txresetdone_in rxresetdone_in >rxmcommaalignen_out >rxpcommaalignen_out
  >txelecidle_out >txpd_out:2 >rxpd_out:2 >rxusrclk_out >rxusrclk2_out >txusrclk_out >txusrclk2_out
  >txctrl0_out:16 >txctrl1_out:16 >txctrl2_out:8 >gtwiz_userdata_tx_out:16 rxctrl0_in:16 rxctrl1_in:16
  rxctrl2_in:8 rxctrl3_in:8 rxclkcorcnt_in:2 gtwiz_userdata_rx_in:16 rxbufstatus_in:3 txbufstatus_in:2
  cplllock_in >rx8b10ben_out >tx8b10ben_out >rxcommadeten_out >resetdone >mmcm_reset mmcm_locked userclk
  userclk2 rxuserclk rxuserclk2 independent_clock_bufg pma_reset gmii_txd:8 gmii_tx_en gmii_tx_er
  >gmii_rxd:8 >gmii_rx_dv >gmii_rx_er >gmii_isolate configuration_vector:5 >status_vector:16 reset
  signal_detect`;

test.for([
  ['UltraScale', GTYE3, `${RESETS} ${DONE} ${REST}`],
  ['UltraScale+', {}, `${DONE} >gtwiz_userclk_tx_reset_out ${RESETS} ${REST}`],
])("on %s the top has the vendor's ports", ([, settings, expected]) => {
  const ports = portsOf(topOf('GTHE4', OUTSIDE, BARE, settings)).map(
    ({ name, direction, width }) =>
      `${direction === 'output' ? '>' : ''}${name}${width > 1 ? `:${width}` : ''}`,
  );
  expect(ports).toEqual(expected.split(/\s+/));
});

test("no source of the design defines the user's wizard or a channel", () => {
  const files = generateFiles(configure('GTHE4', OUTSIDE, { GT_Location: 'X0Y8' }));
  const defining = [...files].filter(([, text]) => /^module pcs_gt\b/m.test(text));
  expect(defining.map(([path]) => path)).toEqual(['pcs/simulation/bench/pcs_gt.v']);
  expect(files.get('pcs.v') + files.get('pcs/pcs.xdc')).not.toMatch(/_CHANNEL/);
  expect(files.get('pcs/README.md')).toContain('`pcs_gt`');
});

test('a buffer error restarts its own direction, and only while the wizard is done', async () => {
  const top = topOf('GTHE4', OUTSIDE, BARE);
  const wires = {
    userclk: 'slow',
    userclk2: 'fast',
    mmcm_locked: "1'b1",
    gtwiz_reset_tx_done_in: 'done',
    gtwiz_reset_rx_done_in: 'done',
    txbufstatus_in: "{errors[1], 1'b0}",
    rxbufstatus_in: "{errors[0], 2'b0}",
    gtwiz_reset_tx_datapath_out: 'requests[1]',
    gtwiz_reset_rx_datapath_out: 'requests[0]',
    resetdone: 'resetdone',
  };
  const output = await runWith(
    [top],
    `reg slow = 0, fast = 0, done = 0;
    reg [1:0] errors = 3;
    wire [1:0] requests;
    wire resetdone;
    always #4000 begin fast = !fast; if (fast) slow = !slow; end
    ${instance(top, 'dut', (port) => wires[port])}
    task show; #60_000 $write("%b%b ", requests, resetdone); endtask
    initial begin
      #US show;
      errors = 0; done = 1; show;
      errors = 1; show;
      errors = 0; #US errors = 2; show;
      done = 0; show;
      $finish(0);
    end`,
  );
  expect(output).toContain('000 001 011 101 000');
});

testFor([[GTYE3], ...onlyInFull([[{ EMAC_IF_TEMAC: 'GEM', designentry: 'VHDL' }]])])(
  'with %o it passes its bench',
  async ([settings]) => {
    const result = await benchOn(generateFiles(configure('GTHE4', OUTSIDE, settings)));
    expect(result).toMatchObject({ ok: true });
    expect(JSON.stringify(result)).toContain('cable is out');
  },
);
