/** The constraints that would otherwise leave with the vendor's IP. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generateFiles } from '../../generator/project/generate.js';
import { VivadoView } from '../constraints/check-xdc.js';
import { elaborateInYosys } from '../constraints/elaborated.js';
import { execute, pcsgen } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { BARE, configure, SHARED } from '../vivado/support.js';

const LVDS = { Physical_Interface: 'LVDS', Standard: 'SGMII', LvdsRefClk: 625, ...SHARED };
const lvds = generateFiles(configure('GTHE3', BARE, LVDS));
const definitionIn = (xdc) => /^set pcsgen_clocks[^]*?^create_clock.*/m.exec(xdc)[0];
const EARLY = lvds.get('pcs/pcs_board.xdc');
const LATE = definitionIn(lvds.get('pcs/pcs.xdc'));
const OWN = 'create_clock -name mine -period 1.5 [get_ports refclk625_p]';

/** OpenSTA cannot find a clock by its port, and Vivado's -quiet hides an empty list. */
const AS_VIVADO = `
  rename get_clocks all_named
  proc get_clocks {quiet option ports} {
    set found {}
    foreach clock [all_clocks] { foreach source [$clock sources] { foreach port $ports {
      if {[get_full_name $source] eq [get_full_name $port]} { lappend found $clock }
    } } }
    return $found
  }
  rename create_clock create_loudly
  proc create_clock {args} {
    if {[lindex $args 0] ne "-quiet"} { return [create_loudly {*}$args] }
    if {[llength [lindex $args end]] > 0} { create_loudly {*}[lrange $args 1 end] }
  }`;

test.for([
  ['no other', [EARLY, LATE], 'refclk625_p 1.6'],
  ['N.xdc alone', [LATE], 'refclk625_p 1.6'],
  ['the user’s first', [OWN, EARLY, LATE], 'mine 1.5'],
  ['the user’s between', [EARLY, OWN, LATE], 'mine 1.5'],
  ['the user’s last', [EARLY, LATE, OWN], 'mine 1.5'],
])('in OpenSTA the LVDS reference has one clock, with %s', async ([, texts, clock]) => {
  const cwd = workspace({
    'cells.lib': readFileSync(new URL('../constraints/cells.lib', import.meta.url), 'utf8'),
    'pcs.v': `module pcs (refclk625_p, refclk625_n); input refclk625_p, refclk625_n;
      FLOP flop (.C(refclk625_p), .D(refclk625_n)); endmodule`,
    'run.tcl': `read_liberty cells.lib; read_verilog pcs.v; link_design pcs
      ${AS_VIVADO}\n${texts.join('\n')}
      foreach clock [all_clocks] { puts "[get_name $clock] [format %.1f [get_property $clock period]]" }`,
  });
  const { stdout, stderr } = await execute('sta', ['-no_splash', '-exit', 'run.tcl'], { cwd });
  expect(stdout + stderr).toBe(`${clock}\n`);
});

test('only LVDS with shared logic defines its reference, at its rate', () => {
  const boardFile = (...settings) => generateFiles(configure(...settings)).get('pcs/pcs_board.xdc');
  expect(boardFile('GTXE2', BARE, SHARED)).toBeUndefined();
  expect(
    boardFile('GTXE2', BARE, { Physical_Interface: 'LVDS', Standard: 'SGMII' }),
  ).toBeUndefined();
  expect(boardFile('GTHE4', BARE, LVDS, { LvdsRefClk: 156.25 })).toMatch(
    /"refclk156_25_p"[^]*-period 6.4 /,
  );
});

test.for([
  ['GTXE2', {}, 6],
  ['GTHE4', { ...LVDS, Ext_Management_Interface: true }, 6],
  ['GTHE4', { Ext_Management_Interface: true }, 10],
])(
  '%s with %o limits the paths from both MDIO registers to %i ns',
  async ([part, settings, limit]) => {
    const filesIn = (designentry) =>
      generateFiles(configure(part, { Auto_Negotiation: false, designentry }, settings));
    const [verilog, vhdl] = [filesIn('Verilog'), filesIn('VHDL')];
    const design = await elaborateInYosys(verilog, 'pcs');
    for (const files of [verilog, vhdl]) {
      const view = new VivadoView(design, { top: 'pcs', vhdl: files.get('pcs.vhd') });
      const commands = await view.run(files.get('pcs/pcs.xdc').split(/#-+ MDIO outputs.*/)[1]);
      expect(
        commands
          .map((words) => words.join(' ').replace(/pin:.*\/mdio_(out|tri).*\/C/, '$1'))
          .sort(),
      ).toEqual([
        '',
        `set_max_delay ${limit} -datapath_only -from out`,
        `set_max_delay ${limit} -datapath_only -from tri`,
      ]);
    }
  },
);

const FLOW = {
  Component_Name: 'pcs',
  ...LVDS,
  Ext_Management_Interface: true,
  ETHERNET_BOARD_INTERFACE: 'sgmii_lvds',
  DIFFCLK_BOARD_INTERFACE: 'sgmii_phyclk',
  MDIO_BOARD_INTERFACE: 'mdio_mdc',
};

function xci(board, changes = {}) {
  const valued = (entries) =>
    Object.fromEntries(
      Object.entries(entries).map(([key, value]) => [key, [{ value: String(value) }]]),
    );
  const project = {
    DEVICE: 'xcku040',
    PACKAGE: 'ffva1156',
    SPEEDGRADE: '-2',
    BASE_BOARD_PART: board,
  };
  return JSON.stringify({
    ip_inst: {
      xci_name: 'pcs',
      component_reference: 'xilinx.com:ip:gig_ethernet_pcs_pma:16.2',
      parameters: {
        component_parameters: valued({ ...FLOW, ...changes }),
        project_parameters: valued(project),
      },
    },
  });
}

const pinsIn = (xdc = '') =>
  [...xdc.matchAll(/PACKAGE_PIN (\w+) \[get_ports (\w+)\]/g)]
    .map(([, at, port]) => `${port} ${at}`)
    .join(', ');

async function generated(text, file = 'pcs.xci') {
  const cwd = workspace({ [file]: text });
  const { stdout, stderr } = await pcsgen(['generate', file, '-o', 'ip'], { cwd });
  const read = (path) => readFileSync(`${cwd}/ip/${path}`, 'utf8');
  return { notes: stdout + stderr, xdc: read('pcs/pcs_board.xdc'), xco: read('pcs.xco') };
}

test('a known board gets its pins, also from the stored file', async () => {
  const { notes, xdc, xco } = await generated(xci('xilinx.com:kcu105:part0:1.7'));
  expect(pinsIn(xdc)).toBe(
    'txp N24, txn M24, rxp P24, rxn P25, refclk625_p P26, refclk625_n N26, ext_mdc L25, ext_mdio_o H26',
  );
  expect(xdc).toContain('set_property IOSTANDARD LVDS_25 [get_ports refclk625_n]');
  expect(notes).toContain('pcs/pcs_board.xdc places txp, txn, rxp, rxn as on the KCU105');
  expect((await generated(xco, 'stored.xco')).xdc).toBe(xdc);
});

test.for(['', 'example.com:kcu105:part0:1.0'])(
  'the board "%s" with the same part gets no pins, but a note for each port',
  async (board) => {
    const { notes, xdc } = await generated(xci(board));
    expect(pinsIn(xdc)).toBe('');
    for (const ports of ['txp, txn, rxp, rxn', 'refclk625_p, refclk625_n', 'ext_mdc, ext_mdio_o'])
      expect(notes).toContain(
        `must now place ${ports}. If the board is the KCU105, --set BOARD_PART`,
      );
  },
);

test('an unknown connector of a known board is left to the user', async () => {
  const { notes, xdc } = await generated(
    xci('xilinx.com:kcu105:part0:1.7', { ETHERNET_BOARD_INTERFACE: 'constructor' }),
  );
  expect(pinsIn(xdc)).toMatch(/^refclk625_p/);
  expect(notes).toMatch(/must now place txp, txn, rxp, rxn\.$/m);
});

test('with the board flow off, the vendor’s IP placed nothing', async () => {
  const { notes, xdc } = await generated(
    xci('xilinx.com:kcu105:part0:1.7', { USE_BOARD_FLOW: false }),
  );
  expect(pinsIn(xdc)).toBe('');
  expect(notes).not.toContain('BOARD_INTERFACE');
});

test('without shared logic, only the line of a transceiver has pins', () => {
  const kc705 = { device: 'xc7k325tffg900-2', BOARD_PART: 'kc705' };
  const flow = { ETHERNET_BOARD_INTERFACE: 'sfp', DIFFCLK_BOARD_INTERFACE: 'sgmii_mgt_clk' };
  const files = generateFiles(configure('GTXE2', BARE, kc705, flow));
  expect(pinsIn(files.get('pcs/pcs_board.xdc'))).toBe('txp H2, txn H1, rxp G4, rxn G3');
});

test.for([0, 1])(
  'EXAMPLE_SIMULATION=%i gets a note only if it is unfit for a device',
  async (value) => {
    const { notes } = await generated(xci('', { EXAMPLE_SIMULATION: value }));
    expect(/pcs.xci:1: EXAMPLE_SIMULATION=1 .* unfit for a device/.test(notes)).toBe(value === 1);
  },
);
