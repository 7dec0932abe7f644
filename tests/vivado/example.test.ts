/** The example design, in the linters and in the bench that is delivered with it. */
import { describe, expect, test } from 'vitest';
import { elaborateProject, hdlSources } from '../../generator/project/design.js';
import { generateFiles } from '../../generator/project/generate.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { lintInVerilator } from '../../generator/tools/verilator.js';
import { benchOn } from '../simulation/support.js';
import { onlyInFull, testFor } from '../support/full.js';
import { workspace } from '../support/workspace.js';
import { BARE, configure, FULL, SHARED } from './support.js';

const VARIANTS = [
  ['GTXE2', { pinout: '13.0', Standard: 'BOTH', C_PHYADDR: 7 }],
  ['GTHE2', { pinout: '14.2', Standard: 'SGMII', TransceiverControl: true }],
  [
    'GTPE2',
    { pinout: '15.0', Standard: 'SGMII', SGMII_Mode: '100_1000', SGMII_PHY_Mode: true, ...SHARED },
  ],
  ['GTHE3', { pinout: '14.3', Ext_Management_Interface: true }],
  [
    'GTHE4',
    { pinout: '16.1', EMAC_IF_TEMAC: 'GEM', RefClkRate: 156.25, DrpClkRate: 62.5, ...SHARED },
  ],
  ['GTHE2', { Standard: 'BOTH', RxGmiiClkSrc: 'RXOUTCLK', ...SHARED }],
  ['GTHE4', { GTinEx: true }],
  ['GTYE4', { pinout: '17.0', Standard: 'BOTH', TransceiverControl: true, ...BARE }],
];

describe.for(VARIANTS)('%s with %o', ([transceiver, settings]) => {
  test('GHDL elaborates it as VHDL-93', async () => {
    const configuration = configure(transceiver, settings, { designentry: 'VHDL' });
    const sources = hdlSources(elaborateProject(configuration), 'vhdl').map(({ path }) => path);
    const cwd = workspace(generateFiles(configuration));
    const args = [
      '-c',
      '--std=93',
      '-Wunused',
      '-Wno-binding',
      ...sources,
      '-r',
      'pcs_example_design',
    ];
    expect(await runOrThrow('ghdl', args, { cwd })).toBe('');
  });

  test('Verilator has no warning for the design itself', async () => {
    const files = generateFiles(configure(transceiver, settings));
    const sources = [...files.keys()].filter((path) =>
      /^pcs(\/(example_design|simulation\/models)\/.*|\/simulation\/bench\/pcs_gt)?\.v$/.test(path),
    );
    // A primitive's spare outputs are left open on purpose, and ODDR's model drives its output on both edges.
    const flags = [
      '--timing',
      '-Wno-fatal',
      '-Wno-PINCONNECTEMPTY',
      '-Wno-MULTIDRIVEN',
      '--top-module',
      'pcs_example_design',
    ];
    const { ok, output } = await lintInVerilator(workspace(files), sources, flags);
    expect(ok, output).toBe(true);
    expect(
      output.split('\n').filter((line) => /^%Warning-\w+: pcs(\.v|\/example)/.test(line)),
    ).toEqual([]);
  });

  test.runIf(FULL)('it passes its bench', async () => {
    expect(await benchOn(generateFiles(configure(transceiver, settings)))).toMatchObject({
      ok: true,
    });
  });
});

describe('the bench', () => {
  const settings = {
    pinout: '15.2',
    Auto_Negotiation: false,
    Ext_Management_Interface: true,
    C_PHYADDR: 7,
  };
  const edited = (pattern, replacement) => {
    const files = generateFiles(configure('GTXE2', settings));
    expect(files.get('pcs.v')).toMatch(pattern);
    return files.set('pcs.v', files.get('pcs.v').replace(pattern, replacement));
  };

  test('passes without EXAMPLE_SIMULATION, pulls the cable and reaches an external PHY', async () => {
    const result = await benchOn(generateFiles(configure('GTXE2', settings)));
    expect(result).toMatchObject({ ok: true });
    expect(JSON.stringify(result)).toMatch(/to an external PHY.*cable is out/);
  });

  test.for([
    [/mdio_t \? ext_mdio_i : mdio_out/, 'mdio_out', "the external PHY's answer does not arrive"],
    [/ext_mdio_t = mdio_t_in/, "ext_mdio_t = 1'b0", 'ext_mdio_t is low'],
    [/C_PHYADDR = 5'd7/, "C_PHYADDR = 5'd1", 'the core does not answer'],
  ])('fails if %s is miswired', async ([pattern, replacement, cause]) => {
    const result = await benchOn(edited(pattern, replacement));
    expect(result).toMatchObject({ ok: false });
    expect(JSON.stringify(result)).toContain(cause);
  });
});

describe('on a board', () => {
  const onBoard = (board, settings) =>
    resolveConfiguration({ board, component_name: 'pcs', ...settings });

  test.for([
    [
      'KCU105',
      [
        'PACKAGE_PIN P6 [get_ports gtrefclk_p]',
        'PACKAGE_PIN T2 [get_ports rxp]',
        'GTHE3_CHANNEL_X0Y10',
      ],
    ],
    [
      'ZCU102',
      [
        'PACKAGE_PIN C8 [get_ports gtrefclk_p]',
        'PACKAGE_PIN E4 [get_ports txp]',
        'GTHE4_CHANNEL_X1Y12',
      ],
    ],
  ])('%s has its pins, its site and its clocks', ([board, lines]) => {
    const files = generateFiles(onBoard(board, { GT_Location: 'X0Y0' }));
    const xdc = [...files].flatMap(([path, text]) => (path.endsWith('.xdc') ? text : [])).join();
    for (const line of [...lines, '-period 6.4 ', '-period 3.333 ']) expect(xdc).toContain(line);
    expect(files.get('pcs/example_design/pcs_example_design.v')).toMatch(/BUFGCE_DIVIDE *\(6\)/);
  });

  test.for([
    [{ RefClkRate: 125 }, /reference clock has 156.25 MHz, not 125.*set RefClkRate=156.25/s],
    [{ DrpClkRate: 62.5 }, /cannot give DrpClkRate=62.5.*set DrpClkRate=50/s],
    [{ pinout: '14.3' }, /--pinout 16.2/],
  ])('%o is refused', ([settings, message]) => {
    expect(() => onBoard('KCU105', settings)).toThrow(message);
  });

  const runs = [
    ['ZCU102', BARE],
    ...onlyInFull([
      ['KCU105', SHARED],
      ['KC705', { pinout: '13.0' }],
      ['AC701', { pinout: '16.2', Standard: 'SGMII' }],
    ]),
  ];
  testFor(runs)('%s with %o sends frames back', async ([board, settings]) => {
    expect(await benchOn(generateFiles(onBoard(board, settings)))).toMatchObject({ ok: true });
  });
});
