/** The block levels of Spartan-6 and Virtex-6. */
import { describe, expect, test } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { elaborateProject } from '../../generator/project/design.js';
import { generateFiles } from '../../generator/project/generate.js';
import { onlyInFull, testFor } from '../support/full.js';
import { runNetwork, unmanaged } from './network.js';
import { configure, GENERATION6 } from './targets.js';

const { GTPA1, GTXE1 } = GENERATION6;

describe("the vendor's ports, in order", () => {
  const headerOf = (suffix, ...settings) => {
    const { design } = elaborateProject(configure(...settings));
    const found = design.modules.find(({ name }) => name === `pcs_${suffix}`);
    return [
      ...(found.parameters ?? []).map(({ name, default: usual }) => `${name}=${usual}`),
      ...portsOf(found).map(
        ({ name, direction, width }) =>
          `${direction === 'output' ? '>' : ''}${name}${width > 1 ? `:${width}` : ''}`,
      ),
    ];
  };
  const list = (text) => text.trim().split(/\s+/);
  const GMII = 'gmii_txd0:8 gmii_tx_en0 gmii_tx_er0 >gmii_rxd0:8 >gmii_rx_dv0 >gmii_rx_er0';
  const MANAGED = 'mdc0 mdio0_i >mdio0_o >mdio0_t phyad0:5 link_timer_value0:9 >an_interrupt0';
  const END = '>status_vector0:16 reset0 signal_detect0';
  const SERIAL = '>txp0 >txn0 rxp0 rxn0 >txp1 >txn1 rxp1 rxn1';
  const START = `SIM_GTPRESET_SPEEDUP=0 >gtpclkout gtpreset0 ${GMII} >gmii_isolate0`;

  test('Spartan-6, v11.1', () => {
    expect(headerOf('block', GTPA1, { pinout: '11.1' })).toEqual(
      list(`${START} ${MANAGED} ${END} clkin userclk2 ${SERIAL}`),
    );
    expect(headerOf('example_design', GTPA1, { pinout: '11.1' })).toEqual(
      list(
        `SIM_GTPRESET_SPEEDUP=0 gmii_tx_clk0 >gmii_rx_clk0 ${GMII} ${MANAGED} ${END} brefclk_p brefclk_n ${SERIAL}`,
      ),
    );
  });

  test('Spartan-6, v11.4, bare', () => {
    const bare = { pinout: '11.4', management_interface: false, auto_negotiation: false };
    expect(headerOf('block', GTPA1, bare)).toEqual(
      list(`${START} configuration_vector0:5 ${END} clkin userclk2 ${SERIAL}`),
    );
  });

  test('Virtex-6, v11.5, SGMII without MDIO', () => {
    expect(
      headerOf('block', GTXE1, { pinout: '11.5', standard: 'SGMII', management_interface: false }),
    ).toEqual(
      list(`mgtrefclk gtx_reset_clk >txp >txn rxp rxn >txoutclk userclk2 pma_reset >sgmii_clk_r >sgmii_clk_f
        >sgmii_clk_en ${GMII.replaceAll('0', '')} >gmii_isolate configuration_vector:5 >an_interrupt
        an_adv_config_vector:16 an_restart_config link_timer_value:9 speed_is_10_100 speed_is_100
        >status_vector:16 reset signal_detect`),
    );
  });
});

describe.each([
  ['spartan6', 'xc6slx45t', 'xc6slx45'],
  ['virtex6', 'xc6vlx240t', 'xc6vlx760'],
])('the files for %s', (devicefamily, device, withoutTransceiver) => {
  const filesOf = (settings) =>
    generateFiles(configure({ devicefamily, device, physical_interface: 'RocketIO' }, settings));

  test('hold all that the core alone has, and a part without a transceiver gets just that', () => {
    const [block, alone] = [filesOf({}), filesOf({ device: withoutTransceiver })];
    for (const path of ['pcs.v', 'pcs.veo', 'pcs/pcs.ucf', 'pcs/implement/pcs_mod.v'])
      expect(block.get(path), path).toBe(alone.get(path));
    expect(block.get('pcs.core')).toMatch(
      /core_constraints:\n.*\n.*\n +- pcs\/pcs.ucf\n[^]*\n {2}constrained:/,
    );
    for (const files of [alone, filesOf({ physical_interface: 'TBI' })])
      expect([...files.keys()].filter((path) => /example_design|pcs\/pcs\.f/.test(path))).toEqual(
        [],
      );
  });

  test("describe the block's ports in the data sheet", () => {
    const [, block] = filesOf({ standard: 'SGMII' })
      .get('pcs/README.md')
      .split('## Ports of `pcs_block`');
    expect(block).toMatch(/^\| `speed0?_is_100` \| input \| High at 100 Mb\/s/m);
  });

  test('list the sources of the block, and none that only the example design needs', () => {
    const lines = filesOf({ designentry: 'VHDL' })
      .get('pcs/pcs.f')
      .match(/^[.\w].*/gm);
    expect(lines).toEqual([
      '../pcs.vhd',
      'example_design/transceiver/pcs_start_up.vhd',
      'example_design/transceiver/pcs_transceiver.vhd',
      'example_design/pcs_block.vhd',
    ]);
  });
});

describe('the link returns with no reset from outside', () => {
  const FAULTS = {
    cable: 'core0_plugged = 0; wait (!linked) #5_002_000 core0_plugged = 1;',
    reference: 'oscillating = 0; #3_000_000 oscillating = 1; wait (!linked);',
    receiveBuffer: '`GT.receiver`LANE.buffer_error = 1; wait (!linked);',
    transmitBuffer: '`GT.transmitter`LANE.buffer_error = 1; wait (!linked);',
    powerDown:
      'core0_configuration_vector[2] = 1; wait (!linked) #1_000_000 core0_configuration_vector[2] = 0;',
  };
  const run = (name, standard, scenario, microseconds) => {
    const [cell, lane] = name === 'GTPA1' ? ['gtpa1_dual_i', '0'] : ['gtxe1_i', ''];
    const text = scenario
      .replaceAll('`GT', `block0.transceiver_inst.${cell}`)
      .replaceAll('`LANE', lane);
    return runNetwork([unmanaged(GENERATION6[name], { standard, pinout: '11.5' })], text, {
      microseconds,
    });
  };

  test.for([
    ['GTPA1', '1000BASEX'],
    ['GTPA1', 'SGMII'],
    ['GTXE1', '1000BASEX'],
    ['GTXE1', 'SGMII'],
  ])(
    '%s, %s: after a cable, a lost reference, either buffer error and a power-down',
    async ([name, standard]) => {
      const scenario = ['', ...Object.values(FAULTS), ''].join(' exchange; ');
      expect(await run(name, standard, scenario, 150)).toBe('exchanged\n'.repeat(6));
    },
  );

  testFor(['GTPA1', ...onlyInFull(['GTXE1'])])(
    '%s: after a PLL that locks only at its second reset',
    async (name) => {
      const shorten = name === 'GTPA1' ? 'force block0.transceiver_inst.simulating = 1;' : '';
      const reset = name === 'GTPA1' ? 'GTPRESET0' : 'PLLRXRESET';
      const stuck = `force \`GT.pll\`LANE.locked = 0; #1_000_000 @(posedge \`GT.${reset}) release \`GT.pll\`LANE.locked;`;
      expect(await run(name, '1000BASEX', `${shorten} ${stuck} exchange;`, 2200)).toBe(
        'exchanged\n',
      );
    },
  );
});

test('resetting one transceiver of a Spartan-6 tile spares the other', async () => {
  const extra = `reg watching = 0;
    always @(negedge core1_status_vector[0]) if (watching) $display("FAIL: the other lane lost its link");`;
  // Each core hears itself.
  const loop =
    'force core0_rxp = core0_txp; force core0_rxn = core0_txn; force core1_rxp = core1_txp; force core1_rxn = core1_txn;';
  const reset =
    'force block0.transceiver_inst.gtpreset0_held = 1; wait (!linked) release block0.transceiver_inst.gtpreset0_held;';
  const scenario = `${loop} wait (linked) #1_000_000 watching = 1; ${reset} wait (linked) $display("back");`;
  const pair = unmanaged(GTPA1, { rocketio_tile: 'Both' });
  expect(await runNetwork([pair], scenario, { extra })).toBe('back\n');
});
