/** The packaged IP: what can be checked without Vivado and without the IP-XACT schema. */
import sax from 'sax';
import { expect, test } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { elaborateProject } from '../../generator/project/design.js';
import { generateFiles } from '../../generator/project/generate.js';
import { vlnvOf } from '../../generator/project/ip-identity.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { lvds } from '../lvds/support.js';
import { workspace } from '../support/workspace.js';
import { configure, SHARED } from '../vivado/support.js';

/** The elements as a tree. The strict parser throws for XML that is not well formed. */
function parse(xml) {
  const stack = [{ children: [] }];
  const parser = sax.parser(true, { xmlns: true });
  parser.onerror = (error) => {
    throw error;
  };
  parser.onopentag = ({ local, attributes }) => {
    const element = { tag: local, attributes, text: '', children: [] };
    stack.at(-1).children.push(element);
    stack.push(element);
  };
  parser.ontext = (text) => (stack.at(-1).text += text);
  parser.onclosetag = () => stack.pop();
  parser.write(xml).close();
  return stack[0].children[0];
}

const all = (element, tag) =>
  element.children.flatMap((child) => (child.tag === tag ? [child] : all(child, tag)));
const child = (element, tag) => element.children.find((each) => each.tag === tag);
const nameOf = (element) => child(element, 'name').text;
const named = (element, tag, name) => all(element, tag).find((each) => nameOf(each) === name);
const textOf = (element, tag) => all(element, tag)[0]?.text;

function packageOf(configuration) {
  const folder = `${configuration.componentName}/ip/`;
  const files = new Map(
    [...generateFiles(configuration)]
      .filter(([path]) => path.startsWith(folder))
      .map(([path, text]) => [path.slice(folder.length), text]),
  );
  return { files, component: parse(files.get('component.xml')) };
}

const GEM = () => configure('GTHE4', SHARED, { EMAC_IF_TEMAC: 'GEM' });

test.for([
  ['GEM', GEM],
  ['control ports', () => configure('GTXE2', { TransceiverControl: true, designentry: 'VHDL' })],
  ['native LVDS', () => lvds('UltraScale+', SHARED)],
  ['v13.0', () => configure('GTXE2', { pinout: '13.0' })],
])("%s: it has the top's ports, and all that it refers to", ([, configured]) => {
  const configuration = configured();
  const { files, component } = packageOf(configuration);
  const identity = ['vendor', 'library', 'name', 'version'].map(
    (tag) => child(component, tag).text,
  );
  expect(identity.join(':')).toBe(vlnvOf(configuration));

  const ports = all(component, 'port').map((port) => ({
    name: nameOf(port),
    direction: `${textOf(port, 'direction')}put`,
    width: Number(textOf(port, 'left') ?? 0) + 1,
  }));
  expect(portsOf(elaborateProject(configuration).core)).toMatchObject(ports);
  const names = ports.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(all(component, 'physicalPort').map(nameOf)));

  const listed = new Set(all(component, 'file').map(nameOf));
  expect([...listed, 'component.xml'].sort()).toEqual([...files.keys()].sort());
  const fileSets = all(component, 'localName').map(({ text }) => text);
  expect(all(component, 'fileSet').map(nameOf)).toEqual(fileSets);
  const ids = all(component, 'value').flatMap(
    ({ attributes }) => attributes['spirit:id']?.value ?? [],
  );
  expect(new Set(ids).size).toBe(ids.length);
});

test("a GEM's script finds the vendor's interfaces, and the defaults of open inputs", () => {
  const { component } = packageOf(GEM());
  const described = (name) => {
    const bus = named(component, 'busInterface', name);
    const definition = child(bus, 'abstractionType').attributes['spirit:name'].value;
    const signals = all(bus, 'logicalPort').map(nameOf).sort();
    return [definition, child(bus, 'master') ? 'master' : 'slave', ...signals].join(' ');
  };
  expect(['gmii_gem_pcs_pma', 'mdio_pcs_pma', 'sfp', 'gtrefclk_in'].map(described)).toEqual([
    'gmii_rtl slave RXD RX_CLK RX_DV RX_ER TXD TX_CLK TX_EN TX_ER',
    'mdio_rtl slave MDC MDIO_I MDIO_O MDIO_T',
    'sfp_rtl master RXN RXP TXN TXP',
    'diff_clock_rtl slave CLK_N CLK_P',
  ]);
  expect(described('userclk2_out_port')).toBe('clock_rtl master CLK');
  const parameter = (bus, name) =>
    textOf(named(named(component, 'busInterface', bus), 'parameter', name), 'value');
  expect(parameter('userclk2_out_port', 'FREQ_HZ')).toBe('125000000');
  expect(parameter('reset_port', 'POLARITY')).toBe('ACTIVE_HIGH');

  const level = (port) => textOf(named(component, 'port', port), 'defaultValue');
  const ports = ['signal_detect', 'mdio_i', 'configuration_vector', 'independent_clock_bufg'];
  expect(ports.map(level)).toEqual(['1', '1', '0', undefined]);
});

test("its constraints have the commands of the top's, in the same order of reading", () => {
  const configuration = lvds('UltraScale', SHARED);
  const { files, component } = packageOf(configuration);
  const own = generateFiles(configuration);
  const commands = (text) => text.split('\n').filter((line) => /^[^#]/.test(line));
  for (const [packaged, original, order] of [
    ['', '', 'late'],
    ['_board', '_board', 'early'],
    ['_ooc', '_clocks', 'early'],
  ]) {
    const path = `constraints/pcs_ip${packaged}.xdc`;
    expect(commands(files.get(path))).toEqual(commands(own.get(`pcs/pcs${original}.xdc`)));
    const file = named(component, 'file', path);
    expect(textOf(file, 'value')).toBe(order);
    const uses = all(file, 'userFileType').map(({ text }) => text);
    expect(uses.includes('USED_IN_out_of_context')).toBe(packaged === '_ooc');
  }
});

test("its source elaborates under a wrapper that has the component's name", async () => {
  const name = 'design_1_gig_ethernet_pcs_pma_0_0';
  const configuration = configure('GTXE2', { component_name: name });
  const top = textOf(packageOf(configuration).component, 'modelName');
  const wrapper = `module ${name}; ${top} #(.EXAMPLE_SIMULATION(1)) inst (); endmodule`;
  const cwd = workspace(new Map([...generateFiles(configuration), ['wrapper.v', wrapper]]));
  const sources = ['-y', `${name}/simulation/models`, `${name}/ip/hdl/${top}.v`, 'wrapper.v'];
  expect(await runOrThrow('iverilog', ['-t', 'null', '-s', name, ...sources], { cwd })).toBe('');
});

test.for(['eth', 'rtl'])('GHDL elaborates its VHDL source for a core called %s', async (name) => {
  const { files } = packageOf(configure('GTXE2', { component_name: name, designentry: 'VHDL' }));
  const args = [
    '-c',
    '--std=93',
    '-Wno-binding',
    '-Wno-hide',
    `hdl/${name}_ip.vhd`,
    '-r',
    `${name}_ip`,
  ];
  expect(await runOrThrow('ghdl', args, { cwd: workspace(files) })).toBe('');
});

test('its revision changes with the core', () => {
  const revision = (...settings) =>
    textOf(packageOf(configure('GTXE2', ...settings)).component, 'coreRevision');
  expect(revision()).not.toBe(revision({ Auto_Negotiation: false }));
});

test("a script may set the vendor's options, and is warned of one that the core was not built with", async () => {
  const { files, component } = packageOf(GEM());
  const declared = all(child(component, 'parameters'), 'parameter').map(nameOf);
  expect(declared).toEqual(expect.arrayContaining(['Standard', 'SupportLevel', 'GT_Location']));
  const script = `proc get_property {name value} { return $value }
    source xgui/pcs_ip_v1_0.tcl
    validate_PARAM_VALUE.EMAC_IF_TEMAC gem
    validate_PARAM_VALUE.DrpClkRate 50.0000
    validate_PARAM_VALUE.Standard SGMII`;
  const cwd = workspace(new Map([...files, ['check.tcl', script]]));
  expect(await runOrThrow('tclsh', ['check.tcl'], { cwd })).toMatch(
    /^CRITICAL WARNING: pcs was generated with Standard 1000BASEX, so sgmii has no effect.*\n$/,
  );
});
