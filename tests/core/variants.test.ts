import { describe, expect, test } from 'vitest';
import { pcsCore } from '../../generator/core/index.js';
import { emitVerilog } from '../../generator/emit/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { portsOf } from '../../generator/hdl/queries.js';
import { run } from '../../generator/tools/process.js';
import { labelOf, legalCores, pairwise } from '../../sim/regression/configurations.js';
import { workspace } from '../support/workspace.js';

const ALL = legalCores();
const labelled = (cores) => [...new Set(cores)].map((core) => [labelOf(core), core]);

/** UG155 figures 2-3 to 2-7, and the vendor's later versions. '>' marks an output. */
function expectedPorts({
  pinout,
  standard,
  physicalInterface,
  managementInterface: mdio,
  autoNegotiation: an,
}) {
  const tbi = physicalInterface === 'TBI';
  const groups = [
    [
      true,
      'reset signal_detect gmii_txd:8 gmii_tx_en gmii_tx_er >gmii_rxd:8 >gmii_rx_dv >gmii_rx_er >gmii_isolate',
    ],
    [true, pinout === '9.1' ? '>status_vector:5' : '>status_vector:16'],
    [tbi || pinout === '9.1', 'gtx_clk'],
    [
      tbi,
      '>tx_code_group:10 >loc_ref >ewrap >en_cdet rx_code_group0:10 rx_code_group1:10 pma_rx_clk0 pma_rx_clk1',
    ],
    [
      !tbi,
      '>mgt_rx_reset >mgt_tx_reset userclk userclk2 dcm_locked rxbufstatus:2 rxchariscomma rxcharisk',
    ],
    [!tbi, 'rxclkcorcnt:3 rxdata:8 rxdisperr rxnotintable rxrundisp txbuferr >powerdown'],
    [!tbi, '>txchardispmode >txchardispval >txcharisk >txdata:8 >enablealign'],
    [mdio, 'mdc mdio_in >mdio_out >mdio_tri phyad:5'],
    [!mdio && pinout !== '11.2', 'configuration_vector:4'],
    [
      an,
      standard === 'Both'
        ? '>an_interrupt link_timer_basex:9 link_timer_sgmii:9'
        : '>an_interrupt link_timer_value:9',
    ],
    [standard === 'Both', 'basex_or_sgmii'],
    [pinout === '11.2', 'configuration_vector:5'],
    [pinout === '11.2' && mdio, 'configuration_valid'],
    [pinout === '11.2' && an, 'an_adv_config_vector:16 an_restart_config'],
    [pinout === '11.2' && an && mdio, 'an_adv_config_val'],
  ];
  return groups.flatMap(([present, names]) => (present ? names.split(' ') : [])).sort();
}

describe.each(labelled(ALL))('%s', (_, options) => {
  test('has exactly its ports, and no block of an option that is off', () => {
    const { top, modules } = elaborate(pcsCore(options));
    const ports = portsOf(top).map(
      ({ name, direction, width }) =>
        `${direction === 'output' ? '>' : ''}${name}${width > 1 ? `:${width}` : ''}`,
    );
    expect(ports.sort()).toEqual(expectedPorts(options));

    const has = (block) => modules.some(({ name }) => name === `${top.name}_${block}`);
    expect([
      has('mdio'),
      has('auto_negotiation'),
      has('encoder'),
      has('rocketio_receiver'),
    ]).toEqual([
      options.managementInterface,
      options.autoNegotiation,
      options.physicalInterface === 'TBI',
      options.physicalInterface === 'RocketIO',
    ]);
    expect(modules.every(({ name }) => name.startsWith(options.componentName))).toBe(true);
  });
});

const LINTED =
  process.env.PCSGEN_FULL === '1'
    ? ALL
    : [...ALL.filter(({ pinout }) => pinout === '9.1'), ...pairwise(ALL)];

test.each(labelled(LINTED))('%s draws no warning from Verilator or Icarus', async (_, options) => {
  const verilog = emitVerilog(elaborate(pcsCore(options)).modules);
  const cwd = workspace({ 'core.v': verilog });
  expect(verilog).not.toMatch(/lint_off|\b(assert|assume|cover) \(|\bf_\w+/);
  const quiet = { ok: true, output: '' };
  expect(await run('iverilog', ['-g2001', '-Wall', '-t', 'null', 'core.v'], { cwd })).toMatchObject(
    quiet,
  );
  const verilator = await run(
    'verilator',
    ['--lint-only', '-Wall', '-Wno-DECLFILENAME', 'core.v'],
    { cwd },
  );
  // Later versions print a summary even when all is well.
  expect({ ...verilator, output: verilator.output.replace(/^- .*\n/gm, '') }).toMatchObject(quiet);
});
