/** Small files in each of Vivado's forms. */
import { zipSync } from 'fflate';
import { layerOf } from '../../generator/options/index.js';
import { resolveInputs } from '../../generator/options/inputs.js';

export const KINTEX = { DEVICE: 'xc7k160t', PACKAGE: 'ffg676', SPEEDGRADE: '-2' };

export const OURS = 'gig_ethernet_pcs_pma';

interface Description {
  core?: string;
  version?: string;
  name?: string;
  options?: Record<string, string>;
  project?: Record<string, string>;
}

/** In each form, the first option stands on line 6. */
export function xml(description: Description = {}): string {
  const {
    core = OURS,
    version = '16.1',
    name = 'eth',
    options = {},
    project = KINTEX,
  } = description;
  const rows = (group: string, values: object) =>
    Object.entries(values).map(
      ([key, value]) =>
        `<spirit:configurableElementValue spirit:referenceId="${group}.${key}">${value}</spirit:configurableElementValue>`,
    );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<spirit:design xmlns:spirit="urn:spirit"><spirit:componentInstances><spirit:componentInstance>',
    `<spirit:instanceName>${name}</spirit:instanceName>`,
    `<spirit:componentRef spirit:name="${core}" spirit:version="${version}"/>`,
    '<spirit:configurableElementValues>',
    ...rows('PARAM_VALUE', options),
    ...rows('MODELPARAM_VALUE', { c_is_sgmii: 'false' }),
    ...rows('PROJECT_PARAM', project),
    '</spirit:configurableElementValues>',
    '</spirit:componentInstance></spirit:componentInstances></spirit:design>\n',
  ].join('\n');
}

export function json(description: Description = {}): string {
  const {
    core = OURS,
    version = '16.1',
    name = 'eth',
    options = {},
    project = KINTEX,
  } = description;
  const rows = (values: object) =>
    Object.entries(values)
      .map(([key, value]) => `"${key}": [ { "value": "${value}", "usage": "all" } ]`)
      .join(',\n');
  return [
    '{ "schema": "xilinx.com:schema:json_instance:1.0",',
    '"ip_inst": {',
    `"xci_name": "${name}", "cell_name": "cell",`,
    `"component_reference": "xilinx.com:ip:${core}:${version}",`,
    '"parameters": { "component_parameters": {',
    `${rows(options)} },`,
    `"project_parameters": { ${rows(project)} } } } }\n`,
  ].join('\n');
}

export function tcl(description: Description = {}, inBlockDesign = false): string {
  const {
    core = OURS,
    version = '16.1',
    name = 'eth',
    options = {},
    project = KINTEX,
  } = description;
  return [
    '# A comment, and a command that is passed over.',
    'puts "Creating {the core"',
    `create_project p . -part ${project.DEVICE}-${project.PACKAGE}${project.SPEEDGRADE}`,
    inBlockDesign
      ? `set it [ create_bd_cell -type ip -vlnv xilinx.com:ip:${core}:${version} ${name} ]`
      : `create_ip -name ${core} -version ${version} -module_name ${name}; set it [get_ips ${name}]`,
    'set_property -dict [list\\',
    ...Object.entries(options).map(([key, value]) => `  CONFIG.${key} {${value}} \\`),
    '] $it\n',
  ].join('\n');
}

export const xcix = (xci: string | Uint8Array, more = {}): Uint8Array =>
  zipSync({
    'cc.xml': Buffer.from('<CoreContainer><CoreFile>eth/eth.xci</CoreFile></CoreContainer>'),
    'eth/ip_0/eth_gt.xci': Buffer.from(xml({ core: 'gtwizard_ultrascale' })),
    'eth/eth.xci': Buffer.from(xci),
    ...more,
  });

/** `cells` are by their paths, such as `left/phy`, and `name` is the module's. */
export function jsonDesign(
  cells: Record<string, Description>,
  device = 'xc7k160tffg676-2',
): string {
  const design = { design_info: { device, name: 'top' } };
  for (const [path, { core = OURS, version = '16.1', name, options = {} }] of Object.entries(
    cells,
  )) {
    const cell = path
      .split('/')
      .reduce((outer, step) => ((outer.components ??= {})[step] ??= {}), design);
    const parameters = Object.entries(options).map(([key, value]) => [
      key,
      { value, value_src: 'user' },
    ]);
    Object.assign(cell, {
      vlnv: `xilinx.com:ip:${core}:${version}`,
      xci_name: name,
      parameters: Object.fromEntries(parameters),
    });
  }
  return JSON.stringify({ design }, undefined, 2);
}

export function xmlDesign(cells: Record<string, Description>, device = 'xc7k160tffg676-2'): string {
  const designs = Object.entries(cells).flatMap(([path, cell]) => {
    const { core = OURS, version = '16.1', name, options = {} } = cell;
    const parents = `top/${path}`.split('/');
    const instance = parents.pop();
    const levels = ['BlockDiagram', ...parents.map((parent) => `${parent}_imp`)];
    const level = levels.pop();
    return [
      `<spirit:design><spirit:library>${levels.join('/')}</spirit:library><spirit:name>${level}</spirit:name>`,
      `<spirit:componentInstances><spirit:componentInstance><spirit:instanceName>${instance}</spirit:instanceName>`,
      `<spirit:componentRef spirit:name="${core}" spirit:version="${version}"/>`,
      ...Object.entries({ ...(name && { 'bd:xciName': name }), ...options }).map(
        ([key, value]) =>
          `<spirit:configurableElementValue spirit:referenceId="${key}">${value}</spirit:configurableElementValue>`,
      ),
      '</spirit:componentInstance></spirit:componentInstances></spirit:design>',
    ];
  });
  return [
    '<?xml version="1.0"?>',
    `<bd:repository bd:device="${device}">`,
    ...designs,
    '</bd:repository>\n',
  ].join('\n');
}

export const FORMS = {
  xml,
  json,
  create_ip: tcl,
  'block design': (description?: Description) => tcl(description, true),
};

/** The cores of a file that is called `f`, whether or not their top modules can be built. */
export const coresIn = (content: string | Uint8Array, flags = {}) =>
  resolveInputs({
    overrides: layerOf(flags, 'flag'),
    file: { name: 'f', content },
    project: undefined,
    pcsOnly: true,
  });

export const configurationIn = (content: string | Uint8Array, flags = {}) =>
  coresIn(content, flags)[0].configuration;
