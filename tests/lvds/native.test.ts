/** Native mode without shared logic, and with several lanes. */
import { expect, test } from 'vitest';
import { instancesOf, modulesUnder, portsOf } from '../../generator/hdl/queries.js';
import { layerOf } from '../../generator/options/index.js';
import { resolveInputs } from '../../generator/options/inputs.js';
import { elaborateProject } from '../../generator/project/design.js';
import { generateFiles } from '../../generator/project/generate.js';
import { BARE, instance, mac, runWith, SHARED } from '../vivado/support.js';
import { lvds } from './support.js';

const topOf = (...settings) => elaborateProject(lvds('UltraScale+', ...settings)).core;
const namesOf = (top) => portsOf(top).map(({ name }) => name);
const mmcmsIn = (top) =>
  modulesUnder(top)
    .flatMap(instancesOf)
    .filter(({ target }) => target.name.startsWith('MMCM')).length;

test('each lane has all the ports of the first, and the rest are common', () => {
  const settings = { Ext_Management_Interface: true, Standard: 'BOTH' };
  const [one, three] = [1, 3].map((NumOfLanes) => namesOf(topOf(settings, { NumOfLanes })));
  const ofLane = (lane) =>
    one.flatMap((name) => (/_0$/.test(name) ? name.replace(/0$/, lane) : []));
  expect(ofLane('2')).toEqual(expect.arrayContaining(['txp_2', 'phyaddr_2', 'ext_mdc_2']));
  expect(three.toSorted()).toEqual([...one, ...ofLane('1'), ...ofLane('2')].sort());
});

test('lvds_clocks decides on the MMCM, changes no port, and is stored only when set', () => {
  const choices = [{}, { lvds_clocks: 'shared' }];
  const [own, fed] = choices.map((each) => topOf(each, { NumOfLanes: 2 }));
  expect([own, fed].map(mmcmsIn)).toEqual([1, 0]);
  expect(namesOf(fed)).toEqual(namesOf(own));
  const stored = choices.map((each) => generateFiles(lvds('UltraScale+', each)).get('pcs.xco'));
  expect(stored.map((text) => /lvds_clocks.*/.exec(text)?.[0])).toEqual([
    undefined,
    'lvds_clocks=shared',
  ]);
});

function coresOf(levels, overrides = {}) {
  const content = levels
    .map(
      (
        level,
        index,
      ) => `create_ip -name gig_ethernet_pcs_pma -version 16.2 -module_name core${index}
        set_property -dict {CONFIG.Standard SGMII CONFIG.SupportLevel Include_Shared_Logic_in_${level}} [get_ips core${index}]`,
    )
    .join('\n');
  const cores = resolveInputs({
    overrides: layerOf({ device: 'xczu3eg', ...overrides }),
    file: { name: 'ip.tcl', content },
    project: undefined,
  });
  return {
    clocks: cores.map(({ configuration }) => configuration.lvdsClocks),
    notices: cores.flatMap(({ notices }) => notices).join('\n'),
  };
}

const FOUR = ['Example_Design', 'Core', 'Example_Design', 'Example_Design'];

test('a script with a shared core gives the others its clocks, and says so', () => {
  const { clocks, notices } = coresOf(FOUR);
  expect(clocks).toEqual(['shared', 'mmcm', 'shared', 'shared']);
  expect(notices).toMatch(/core0 has lvds_clocks=shared.*such as core1/);
  expect(notices).not.toMatch(/takes an MMCM|do not fit/);
});

test("the user's choice stands, with a note if the part has too few MMCMs", () => {
  const { clocks, notices } = coresOf(FOUR, { lvds_clocks: 'mmcm' });
  expect(clocks).toEqual(Array(4).fill('mmcm'));
  expect(notices).toContain('need 4 MMCMs, and the xczu3eg has only 3');
});

test('a core on its own takes an MMCM, and says so', () => {
  const { clocks, notices } = coresOf(['Example_Design']);
  expect(clocks).toEqual(['mmcm']);
  expect(notices).toContain('Each instance of core0 takes an MMCM, of which the xczu3eg has 3');
  expect(notices).not.toContain('do not fit');
});

test('a core that never has sync sends to another, on the clocks of a third, also after a reset', async () => {
  const feeder = topOf(BARE, SHARED, { component_name: 'feeder', LvdsRefClk: 125 });
  const sender = topOf(BARE, { component_name: 'sender', lvds_clocks: 'shared' });
  const receiver = topOf(BARE, { component_name: 'receiver' });
  const fed = { clk125m: 'clk125', clk312: 'clk312', reset: 'rst_125', signal_detect_0: "1'b1" };
  const place = (top, wires) => instance(top, `${top.name}_core`, (port) => wires[port], '');
  const body = `
    reg reference = 0, reset = 0;
    always #4000 reference = !reference;
    integer wanted = 0;
    wire clk125, clk312, clk625, rst_125, line, present;
    wire [3:0] ready;
    wire [15:0] sender_status;
    ${mac('port', 0, 0, 'clk125')}
    ${place(feeder, { refclk125_p: 'reference', refclk125_n: '!reference', reset: 'reset', clk125_out: 'clk125', clk312_out: 'clk312', rx_pll_clk_out: 'clk625', rst_125_out: 'rst_125' })}
    ${place(sender, { ...fed, rx_pll_clk: 'clk625', txp_0: 'line', rxn_0: "1'b1", gmii_txd_0: 'port_gmii_txd', gmii_tx_en_0: 'port_gmii_tx_en', status_vector_0: 'sender_status', riu_prsnt: 'present', tx_dly_rdy: 'ready[0]', rx_dly_rdy: 'ready[1]', tx_vtc_rdy: 'ready[2]', rx_vtc_rdy: 'ready[3]' })}
    wire #130 far = line;
    ${place(receiver, { ...fed, rxp_0: 'far', rxn_0: '!far', gmii_rxd_0: 'port_gmii_rxd', gmii_rx_dv_0: 'port_gmii_rx_dv', gmii_rx_er_0: 'port_gmii_rx_er', status_vector_0: 'port_status_vector' })}
    always @(posedge sender_status[1]) $display("FAIL: the sender has sync");
    initial begin
      repeat (2) begin
        #US wait (port_status_vector[1]) #(3 * US) wanted = wanted + 10;
        wait (port.received == wanted) $display("%0d frames, %b %b", wanted, ready, present);
        #US reset = 1;
        #US $display("link %b", port_status_vector[0]);
        reset = 0;
        wait (!rst_125);
      end
      $finish(0);
    end`;
  expect(String(await runWith([feeder, sender, receiver], body, 300))).toBe(
    '10 frames, 1111 0\nlink 0\n20 frames, 1111 0\nlink 0\n',
  );
});
