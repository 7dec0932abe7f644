import { describe, expect, it } from 'vitest';
import { ipScript, migrate, SHARED } from './support.js';

const TOP = 'module board_top;\n  pcs #(.EXAMPLE_SIMULATION(0))\n  phy (.reset(r));\nendmodule\n';
const CHANNEL = 'transceiver_inst/gtwizard_inst/inst/gtwizard_i/gt0_GTWIZARD_i/gtxe2_i';
const STAYS = 'stays';
const LISTED = 'listed';
const GONE = 'commented out';

/** Each row is a line, and the line that it becomes or its fate. */
function check(files: Record<string, string>, rows: [string, string][], path = 'xdc/top.xdc') {
  const result = migrate({ ...files, [path]: rows.map(([line]) => `${line}\n`).join('') });
  const lines = result.patched[path].split('\n').filter((line) => !line.startsWith('# pcsgen:'));
  const fates = rows.map(([line], index) => {
    if (lines[index] === `# ${line}`) return [line, GONE];
    if (lines[index] !== line) return [line, lines[index]];
    return [line, result.places.includes(`${path}:${index + 1}`) ? LISTED : STAYS];
  });
  expect(fates).toEqual(rows);
  // With the core still there to be found, the new lines need no further change.
  const again = migrate({ ...files, [path]: result.patched[path] });
  expect(again.patched[path]).toBe(result.patched[path]);
}

const loc = (query: string) => `set_property LOC X0Y1 [get_cells ${query}]`;
const clock = (query: string) => `set c [get_clocks -of_objects [get_pins ${query}]]`;
const cut = (query: string) => `set_false_path -to [get_pins ${query}]`;
const named = (pattern: string) => `-hier -filter {NAME =~ ${pattern}}`;

describe('constraints on a 7-series core with shared logic', () => {
  const files = { 'ip/pcs.tcl': ipScript('pcs'), 'rtl/top.v': TOP };

  it('get our paths to the transceiver, the MMCM and the buffers', () => {
    check(files, [
      [loc(`eth/phy/inst/pcs_pma_block_i/${CHANNEL}`), loc('eth/phy/transceiver/gtxe2_i')],
      [loc(`{g[0].phy/U0/pcs_pma_block_i/${CHANNEL}}`), loc('{g[0].phy/transceiver/gtxe2_i}')],
      [loc(`$core/inst/pcs_pma_block_i/${CHANNEL}`), loc('$core/transceiver/gtxe2_i')],
      [loc(`*/*/*/*/${CHANNEL}`), loc('*/*/transceiver/gtxe2_i')],
      [loc(named(`*pcs_pma_block_i/${CHANNEL}`)), loc(named('*/transceiver/gtxe2_i'))],
      [loc(named('*/transceiver_inst*gt*e2_i')), LISTED],
      [loc('phy/inst/core_gt_common_i/gtxe2_common_i'), loc('phy/shared_logic/gtxe2_common_i')],
      [loc('phy/inst/core_clocking_i/ibufds_gtrefclk'), loc('phy/shared_logic/gtrefclk_pad')],
      [clock('phy/*/core_clocking_i/mmcm_*/CLKOUT1'), clock('phy/shared_logic/mmcm/CLKOUT1')],
      [clock(named('*/mmcm_adv_inst/CLKOUT0')), LISTED],
      [
        clock('phy/inst/core_clocking_i/bufg_userclk2/O'),
        clock('phy/shared_logic/userclk2_int_buffer/O'),
      ],
      [
        clock('phy/inst/core_clocking_i/bufg_txoutclk/O'),
        clock('phy/shared_logic/txoutclk_bufg_buffer/O'),
      ],
      ['set n [get_nets phy/inst/core_clocking_i/userclk2]', 'set n [get_nets phy/userclk2_out]'],
      [
        `set c [get_clocks phy/inst/pcs_pma_block_i/${CHANNEL}/TXOUTCLK]`,
        'set c [get_clocks phy/transceiver/gtxe2_i/TXOUTCLK]',
      ],
    ]);
  });

  it('lose exceptions on logic that is gone, and list what is not certain', () => {
    check(files, [
      [cut(named('*/core_resets_i/pma_reset_pipe_reg*/PRE')), GONE],
      [cut('phy/inst/pcs_pma_block_i/sync_block_tx_reset_done/data_sync_reg1/D'), GONE],
      [cut('{mine_reg/D phy/inst/core_resets_i/pma_reset_pipe_reg[0]/D}'), LISTED],
      [cut(named('*/core_resets_i/*/PRE || IS_CLEAR')), LISTED],
      [`if {$x} { ${cut('phy/inst/core_resets_i/x_reg/D')} }`, LISTED],
      [`set_false_path -from [get_clocks -of [get_cells phy/inst/core_resets_i/x_reg]]`, LISTED],
      ['add_cells_to_pblock p [get_cells phy/inst/pcs_pma_block_i]', LISTED],
      [`set gt phy/inst/pcs_pma_block_i/${CHANNEL}`, LISTED],
      [loc('-regexp {.*/pcs_pma_block_i/.*/gtxe2_i}'), LISTED],
    ]);
  });

  it('stay if they still match, or are about something else', () => {
    check(files, [
      [loc(named('eth/*/gtxe2_i')), STAYS],
      [loc('-hier gtxe2_i'), STAYS],
      ['set c [get_clocks -filter {name =~ eth/phy/*/RXOUTCLK}]', STAYS],
      [clock('eth/phy/userclk2_out'), STAYS],
      [loc(`pcie_i/inst/pcs_pma_block_i/${CHANNEL}`), STAYS],
      [loc(`axi_ethernet_0/inst/pcs_pma/inst/pcs_pma_block_i/${CHANNEL}`), STAYS],
      [cut('ten_gig/phy/inst/ten_gig_eth_pcs_pma_block_i/reset_sync1/PRE'), STAYS],
      [clock('clocks/inst/mmcm_adv_inst/CLKOUT0'), STAYS],
      [cut('uart/transceiver_inst/data_sync_reg/D'), STAYS],
      [`# ${loc(`phy/inst/pcs_pma_block_i/${CHANNEL}`)}`, STAYS],
    ]);
  });

  it("ask for a new limit on a path from the core to the user's logic", () => {
    const line =
      'set_max_delay 5 -from [get_pins phy/inst/pcs_pma_block_i/x_reg/C] -to [get_pins mine/D]';
    const { patched, places } = migrate({ ...files, 'top.xdc': line });
    expect([patched['top.xdc'].split('\n')[1], places]).toEqual([`# ${line}`, ['top.xdc:1']]);
  });

  it("are not read in the vendor's own files", () => {
    const line = `${cut(named('*/core_resets_i/pma_reset_pipe_reg*/PRE'))}\n`;
    const { findings } = migrate({
      ...files,
      'copies/pcs_clocks.xdc': `# (c) Copyright Xilinx\n${line}`,
      'copies/pcs_example_design.xdc': line,
      'pcs.xdc': line,
    });
    expect(findings.map(({ file }) => file).filter((file) => file.endsWith('.xdc'))).toEqual([
      'pcs.xdc',
    ]);
  });
});

describe('constraints on other cores', () => {
  it("leave the user's own support modules alone", () => {
    const support = `module pcs_support;\n pcs pcs_pma_i ();\n pcs_clocking core_clocking_i ();\nendmodule\nmodule pcs_clocking;\nendmodule\n`;
    check({ 'ip/pcs.tcl': ipScript('pcs', { Standard: 'SGMII' }), 'rtl/support.v': support }, [
      [clock('s/core_clocking_i/mmcm_adv_inst/CLKOUT0'), STAYS],
      [cut(named('*/core_resets_i/pma_reset_pipe_reg*/PRE')), STAYS],
      [loc(`s/pcs_pma_i/U0/${CHANNEL}`), loc('s/pcs_pma_i/transceiver/gtxe2_i')],
    ]);
  });

  it('follow an UltraScale channel, and list the name of its clock', () => {
    const channel =
      'pcs_gt_i/inst/gen_gtwizard_gthe4_top.x/channel_inst/gen[0].GTHE4_CHANNEL_PRIM_INST';
    check({ 'ip/pcs.tcl': ipScript('pcs', SHARED, 'xczu9eg-ffvb1156-2-e'), 'rtl/top.v': TOP }, [
      [
        loc(`{phy/inst/pcs_pma_block_i/transceiver_inst/${channel}}`),
        loc('{phy/transceiver/GTHE4_CHANNEL_PRIM_INST}'),
      ],
      [loc(named('eth/*/*GTHE4_CHANNEL_PRIM_INST')), STAYS],
      [loc(named('*/channel_inst/*GTHE4_CHANNEL_PRIM_INST')), LISTED],
      [
        clock('phy/inst/core_clocking_i/usrclk2_bufg_inst/O'),
        clock('phy/shared_logic/userclk2_bufg/O'),
      ],
      ['set c [get_clocks {txoutclk_out[0]}]', LISTED],
    ]);
  });

  it('follow each clock of LVDS to its pin on our MMCM', () => {
    const options = { ...SHARED, Standard: 'SGMII', Physical_Interface: 'LVDS', LvdsRefClk: '625' };
    const pin = (name: string) => clock(`phy/inst/core_clocking_i/mmcme3_adv_inst/${name}`);
    check({ 'ip/pcs.tcl': ipScript('pcs', options, 'xcvu095-ffva2104-2-e'), 'rtl/top.v': TOP }, [
      [pin('CLKOUT0'), clock('phy/shared_logic/mmcm/CLKOUT1')],
      [pin('CLKOUT2'), clock('phy/shared_logic/mmcm/CLKOUT0')],
      [pin('CLKOUT1'), LISTED],
      [
        `set_property LOC BITSLICE_RX_TX_X1Y1 [get_cells ${named('*/lvds_transceiver_mw/x/idelay_cal')}]`,
        GONE,
      ],
    ]);
  });

  it("keep the wrapper's level in a block design", () => {
    const design = `create_project p -part xc7k325tffg900-2
set c [create_bd_cell -type ip -vlnv xilinx.com:ip:gig_ethernet_pcs_pma:16.2 eth]
set_property CONFIG.SupportLevel ${SHARED.SupportLevel} $c\n`;
    check({ 'bd.tcl': design }, [
      [loc(`d_i/eth/inst/pcs_pma_block_i/${CHANNEL}`), loc('d_i/eth/inst/transceiver/gtxe2_i')],
    ]);
  });

  it('stay for a core that is refused', () => {
    const files = {
      'ip/a.tcl': ipScript('pcs', { ...SHARED, Standard: 'none' }),
      'ip/b.tcl': ipScript('other'),
      'rtl/top.v': TOP,
    };
    check(files, [
      [loc(`phy/inst/pcs_pma_block_i/${CHANNEL}`), STAYS],
      [loc(named(`*/pcs_pma_block_i/${CHANNEL}`)), LISTED],
    ]);
  });

  it('are changed in a UCF, with the timing groups that lose their members', () => {
    const xco = `SET device = xc6vlx240t\nSELECT Ethernet_1000BASE-X_PCS/PMA_or_SGMII xilinx.com:ip:gig_eth_pcs_pma:11.5
CSET component_name=pcs\nCSET standard=SGMII\nCSET physical_interface=Transceiver\n`;
    const top =
      'entity top is end;\narchitecture a of top is begin\n eth : entity work.PCS_block\n port map (a);\nend;\n';
    const rows: [string, string][] = [
      [
        'INST "eth/transceiver_inst/w/gtx0_i/gtxe1_i" LOC = GTXE1_X0Y1;',
        'INST "eth/transceiver_inst/gtxe1_i" LOC = GTXE1_X0Y1;',
      ],
      [
        'NET "eth/transceiver_inst/RXRECCLK" TNM_NET = "rec";',
        'NET "eth/transceiver_inst/rxrecclk" TNM_NET = "rec";',
      ],
      ['TIMESPEC "ts_rec" = PERIOD "rec" 8 ns;', LISTED],
      ['INST "eth/transceiver_inst/rx_elastic_buffer_inst/wr_addr_gray*" TNM = "gray";', GONE],
      ['TIMESPEC "ts_gray" = FROM "gray" TO "FFS" 6 ns;', GONE],
      ['INST "*/rx_elastic_buffer_inst/rd_data*" TNM = "mixed";', GONE],
      ['INST "mine*" TNM = "mixed";', STAYS],
      ['TIMESPEC "ts_mixed" = FROM "mixed" TO "FFS" 6 ns;', STAYS],
    ];
    check({ 'pcs.xco': xco, 'top.vhd': top }, rows, 'top.ucf');
    const own = { 'pcs.xco': xco, 'top.vhd': top, 'block.vhd': 'entity pcs_block is end;' };
    check(
      own,
      rows.map(([line]) => [line, STAYS]),
      'top.ucf',
    );
  });
});
