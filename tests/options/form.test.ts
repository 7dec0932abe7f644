import { expect, test } from 'vitest';
import { formOf, layerOfEntries } from '../../generator/options/form.js';
import { KEYS } from '../../generator/options/schema.js';
import { SCREENS } from '../../generator/options/screens.js';

function form(entries, content?) {
  const file = content === undefined ? undefined : { name: 'ip.tcl', content };
  const overrides = layerOfEntries(Object.entries(entries));
  const result = formOf({ overrides, file, project: undefined });
  const fields = result.groups.flatMap((group) => group.fields);
  return { ...result, fields: Object.fromEntries(fields.map((field) => [field.key, field])) };
}

const script = (settings) =>
  `create_ip -vlnv xilinx.com:ip:gig_ethernet_pcs_pma:16.2 -module_name a\nset_property -dict {${settings}} [get_ips a]`;

test('every option of the schema is on exactly one screen', () => {
  expect(SCREENS.flatMap(({ options }) => Object.keys(options)).sort()).toEqual(KEYS.toSorted());
});

test('only the options that apply are fields, in the words of their version', () => {
  const ise = form({}).fields;
  const vivado = form({ pinout: '16.2', device: 'xcku040' }).fields;
  expect(Object.keys(ise)).toContain('tbi_receiver_method');
  expect(Object.keys(ise)).not.toContain('refclkrate');
  expect(Object.keys(vivado)).not.toContain('tbi_receiver_method');
  expect(vivado.refclkrate).toMatchObject({ name: 'RefClkRate', kind: 'text', value: '125' });
  expect(ise.physical_interface.choices[1].label).toBe('RocketIO');
  expect(vivado.physical_interface.choices[1].label).toBe('Transceiver');
});

test('a choice says why it is ruled out, even while another option is wrong', () => {
  const { fields } = form({ pinout: '16.2', device: 'xc7s50', component_name: '1' });
  expect(fields.physical_interface.choices.map(({ ruledOut }) => ruledOut)).toEqual([
    expect.stringContaining('TBI is not supported'),
    'xc7s50 has no transceiver',
    undefined,
  ]);
});

test('each wrong entry has its own problem, and keeps its text', () => {
  const { problems, fields } = form({ component_name: '1st', standard: 'QSGMII' });
  expect(problems.map(({ key }) => key)).toEqual(['component_name', 'standard']);
  expect([fields.component_name.value, fields.standard.value]).toEqual(['1st', 'QSGMII']);
});

test('a half-typed device brings no errors that only follow from it', () => {
  const { problems } = form({ pinout: '16.2', device: 'xq', physical_interface: 'LVDS' });
  expect(problems.map(({ key }) => key)).toEqual(['device']);
});

test('of the settings on one line, the wrong one gets the problem', () => {
  const text = script('CONFIG.Standard SGMII CONFIG.DrpClkRate 999 CONFIG.Auto_Negotiation false');
  const { problems, fields } = form({ device: 'xcku040' }, text);
  expect(problems).toMatchObject([{ key: 'drpclkrate', location: 'ip.tcl:2' }]);
  expect([fields.standard.value, fields.drpclkrate.value]).toEqual(['SGMII', '999']);
  expect(form({ device: 'xcku040', drpclkrate: '100' }, text).problems).toEqual([]);
});

test('a file that cannot be read is the first problem', () => {
  expect(form({ pinout: '16.2' }, 'a\0b\0\0').problems[0].location).toMatch(/^ip\.tcl/);
});
