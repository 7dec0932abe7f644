/** What else comes with a Vivado top: interfaces, lists, the script for xsim and the data sheet. */
import { chmodSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { generateFiles } from '../../generator/project/generate.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { execute } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { BARE, configure, SHARED } from '../vivado/support.js';

const VHDL = { designentry: 'VHDL' };
const RICH = {
  ...SHARED,
  Ext_Management_Interface: true,
  EMAC_IF_TEMAC: 'GEM',
  RefClkRate: 156.25,
};
const zynq = generateFiles(configure('GTHE4', RICH));
const kintex = generateFiles(configure('GTXE2', BARE, { Standard: 'SGMII' }));

async function attributesInYosys(text) {
  const cwd = workspace({ 'top.v': text });
  await runOrThrow('yosys', ['-q', '-p', 'read_verilog -lib top.v; write_json top.json'], { cwd });
  const { netnames } = JSON.parse(readFileSync(`${cwd}/top.json`, 'utf8')).modules.pcs;
  return Object.entries(netnames)
    .flatMap(([port, { attributes }]) =>
      Object.entries(attributes).map(([key, value]) => `${port} ${key} ${value}`),
    )
    .filter((line) => line.includes('X_INTERFACE'))
    .sort();
}

test("the ports form the vendor's interfaces, in the source, the black box and the VHDL", async () => {
  const found = await attributesInYosys(zynq.get('pcs.v'));
  const info = (port, text) => `${port} X_INTERFACE_INFO xilinx.com:${text}`;
  expect(found).toEqual(
    expect.arrayContaining([
      info('gmii_rx_dv', 'interface:gmii:1.0 gmii_gem_pcs_pma RX_DV'),
      info('gmii_txclk', 'interface:gmii:1.0 gmii_gem_pcs_pma TX_CLK'),
      info('mdio_t', 'interface:mdio:1.0 mdio_pcs_pma MDIO_T'),
      info('ext_mdc', 'interface:mdio:1.0 ext_mdio_pcs_pma MDC'),
      info('rxn', 'interface:sfp:1.0 sfp RXN'),
      info('gtrefclk_n', 'interface:diff_clock:1.0 gtrefclk_in CLK_N'),
      info('an_interrupt', 'signal:interrupt:1.0 an_interrupt_port INTERRUPT'),
      'gmii_txd X_INTERFACE_MODE slave',
      'ext_mdc X_INTERFACE_MODE master',
      'gtrefclk_out X_INTERFACE_PARAMETER XIL_INTERFACENAME gtrefclk_out_port, FREQ_HZ 156250000, PHASE 0',
      'userclk_out X_INTERFACE_PARAMETER XIL_INTERFACENAME userclk_out_port, FREQ_HZ 62500000, PHASE 0',
      'reset X_INTERFACE_PARAMETER XIL_INTERFACENAME reset_port, POLARITY ACTIVE_HIGH',
    ]),
  );
  expect(await attributesInYosys(zynq.get('pcs/implement/pcs_mod.v'))).toEqual(found);
  expect(kintex.get('pcs.v')).toContain('interface:sgmii:1.0 sgmii TXP');

  const vhdl = generateFiles(configure('GTHE4', RICH, VHDL)).get('pcs.vhd');
  const [entity] = /^entity pcs is[^]*?^end pcs;/m.exec(vhdl);
  const specified = [...entity.matchAll(/attribute (\w+) of (\w+) +: signal is "(.*)";/g)];
  expect(specified.map(([, key, port, value]) => `${port} ${key} ${value}`).sort()).toEqual(found);
  await runOrThrow('ghdl', ['-a', '--std=93', 'pcs.vhd'], { cwd: workspace({ 'pcs.vhd': vhdl }) });
});

test('the lists of two cores, one in VHDL, serve one bench from another folder', async () => {
  const other = generateFiles(configure('GTYE4', BARE, VHDL, { component_name: 'other' }));
  const [first, second] = [kintex, other].map((files) => workspace(files));
  const cwd = workspace({
    'bench.v': `\`timescale 1ns / 1ps
      // verilator lint_off PINMISSING
      module bench; pcs a (); pcs_shared_logic b (); other c (); other_shared_logic d (); endmodule`,
  });
  const env = { PCS_DIR: first, OTHER_DIR: second };
  const lists = ['-f', `${first}/pcs/pcs_sim.f`, '-f', `${second}/other/other_sim.f`, 'bench.v'];
  for (const command of [
    'iverilog -s bench -t null',
    'verilator --lint-only --timing --top-module bench',
  ]) {
    const [program, ...flags] = command.split(' ');
    const { code, stderr } = await execute(program, [...flags, ...lists], { cwd, env });
    expect([code, stderr]).toEqual([0, '']);
  }
});

test("the script for xsim compiles the bench without pcsgen's primitives", async () => {
  const tools = {
    'Vivado 1/bin/xvlog':
      'for file; do [ -f "$file" ] || exit 1; echo "read $file"; done; cat "$@" >all.v',
    // Only primitives, which the libraries have, may be missing.
    'Vivado 1/bin/xelab':
      'echo "xelab $*"; ! iverilog -t null -s demo_tb all.v 2>&1 | grep "type: [a-z]"',
    'Vivado 1/bin/xsim': 'echo "$VERDICT"',
  };
  const cwd = workspace({
    ...Object.fromEntries(kintex),
    ...tools,
    'Vivado 1/data/verilog/src/glbl.v': '',
  });
  for (const tool of Object.keys(tools)) chmodSync(`${cwd}/${tool}`, 0o755);
  const PATH = `${cwd}/Vivado 1/bin:${process.env['PATH']}`;
  const run = (env) =>
    execute('sh', ['pcs/simulation/simulate_xsim.sh'], {
      cwd,
      env: { PATH, XILINX_VIVADO: '', ...env },
    });

  const { code, stdout } = await run({ VERDICT: 'PASS' });
  expect(code, stdout).toBe(0);
  expect(stdout).toMatch(
    /read \.\.\/\.\.\/\.\.\/pcs\.v[^]*src\/glbl\.v\nxelab -L unisims_ver -L secureip .*glbl/,
  );
  expect(stdout).not.toMatch(/models\/[A-Z]/);
  expect((await run({ VERDICT: 'FAIL: no link' })).code).toBe(1);
  expect((await run({ XILINX_VIVADO: cwd })).code).toBe(2);
});

test('the data sheet shows the blocks, and the clocks between them', () => {
  const [shared, unshared] = [zynq, kintex].map((files) => files.get('pcs/README.md'));
  expect(shared).toMatch(/transceiver\[".*GTHE4_CHANNEL/);
  expect(shared).toMatch(/outside -\. "gtrefclk_p 156.25 MHz.*-> shared_logic/);
  expect(shared).toMatch(/transceiver -\. ".*txoutclk 125 MHz.*-> shared_logic/);
  expect(shared).toMatch(/shared_logic -\. ".*userclk2 125 MHz" \.-> pcs/);
  expect(shared).toContain('the MDIO address on `phyaddr`');
  expect(unshared).toContain('mac <==> sgmii_logic <==> pcs <==> transceiver <==> line');
  expect(unshared).toContain('| `txoutclk` | output | 62.5 MHz |');
  expect(unshared).toMatch(/## Resets[^#]*`pma_reset` \| input/);
  expect(unshared).toMatch(/\| 10 Mb\/s \| \d+/);
  expect(shared + unshared).not.toMatch(/ISE|_block|no vendor primitive|tie the link timer/);
});

test("FuseSoC's file names what exists, and scopes the constraints through add.tcl", () => {
  const { filesets, targets } = parse(kintex.get('pcs.core').replace('CAPI=2:', ''));
  for (const { files } of Object.values(filesets))
    for (const file of files)
      expect([...kintex.keys()]).toContain(typeof file === 'string' ? file : Object.keys(file)[0]);
  expect(targets.default.filesets).toEqual(['core', 'tool_vivado? (scoped_constraints)']);
  expect(filesets.scoped_constraints.files[1]).toEqual({
    'pcs/add.tcl': { file_type: 'tclSource' },
  });
  for (const name of targets.example_design.filesets) expect(filesets).toHaveProperty(name);
});
