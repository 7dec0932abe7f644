/** Our declarations of the vendor's primitives against Yosys's, which come from the vendor's library. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { emitHdl } from '../../generator/emit/index.js';
import { instancesOf } from '../../generator/hdl/queries.js';
import { elaborateProject } from '../../generator/project/design.js';
import { modelNames, modelText } from '../../generator/project/models.js';
import { inTemporaryFolder } from '../../generator/tools/cleanup.js';
import { run, runOrThrow } from '../../generator/tools/process.js';
import { workspace } from '../support/workspace.js';
import { BARE, configure as configureVivado, PARTS, SHARED } from '../vivado/support.js';
import { configure, TARGETS, VARIANTS } from './targets.js';

const READ_CELLS = 'read_verilog -lib -nowb +/xilinx/cells_sim.v +/xilinx/cells_xtra.v';
const NOT_IN_YOSYS = ['GT_CUSTOM', 'GT_ETHERNET_1'];
// The vendor's logic and users' designs need their models.
const ONLY_FOR_OTHERS = `BUFGCE BUFGMUX BUFG_GT_SYNC BUFH BUFIO IOBUF MMCME2_BASE MMCME3_BASE
  MMCME4_BASE OBUFTDS PLLE2_ADV PLLE2_BASE`.split(/\s+/);
// Yosys has only GT11_CUSTOM, which is GT11 without these.
const GT11_EXTRAS = ['COMBUSIN', 'COMBUSOUT', 'POWER_ENABLE'];

async function yosysCells() {
  const [json, text] = await inTemporaryFolder('pcsgen-test-', async (cwd) => {
    const script = `${READ_CELLS}; write_json cells.json; write_rtlil cells.il`;
    await runOrThrow('yosys', ['-q', '-p', script], { cwd });
    return ['cells.json', 'cells.il'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  });
  const { modules } = JSON.parse(json);
  for (const [, name, body] of text.matchAll(/^module \\(\w+)\n([^]*?)^end$/gm)) {
    modules[name].parameters = body.match(/(?<=^ {2}parameter (?:\w+ )*\\)\w+/gm) ?? [];
    modules[name].defaults = modules[name].parameter_default_values ?? {};
  }
  return { ...modules, GT11: modules.GT11_CUSTOM };
}

/** Whether our value has the type of Yosys's default, which its JSON gives as bits or as text. */
function hasTypeOf(value, fallback, cell) {
  // From 7-series on, the vendor's VHDL takes these as strings too.
  if (/^(GT.E[234]_|IDELAYE2|ISERDESE3)/.test(cell) && /^(TRUE|FALSE)$/.test(fallback))
    return /^(TRUE|FALSE)$/.test(value) && value !== Boolean(value);
  if (typeof value === 'boolean') return /^(TRUE|FALSE)$/.test(fallback);
  if (typeof value === 'string') return !/^([01]+|TRUE|FALSE)$/.test(fallback);
  if (typeof value === 'number') return /^[01]{32}$/.test(fallback);
  return new RegExp(`^[01]{${value.width}}$`).test(fallback);
}

const primitivesOf = (configuration) =>
  elaborateProject(configuration)
    .design.modules.flatMap(instancesOf)
    .filter(({ target }) => target.kind === 'primitive');

const LVDS = { Physical_Interface: 'LVDS', Standard: 'SGMII' };
const VIVADO_TOPS = [
  ...Object.keys(PARTS).flatMap((part) => [
    [part, SHARED],
    [part, { Standard: 'SGMII', TransceiverControl: true }],
  ]),
  ...['GTXE2', 'GTHE3', 'GTHE4'].map((part) => [part, { ...LVDS, ...SHARED }]),
  ...['GTXE2', 'GTHE3'].map((part) => [part, LVDS]),
  ['GTHE3', { board: 'KCU105' }],
  ['GTXE2', { Standard: 'SGMII', EMAC_IF_TEMAC: 'GEM' }],
];

const cells = await yosysCells();
const instances = [
  ...VARIANTS.map(([, settings]) => configure(settings)),
  ...VIVADO_TOPS.map(([part, settings]) => configureVivado(part, BARE, settings)),
].flatMap(primitivesOf);

function faultsOf({ target, parameters }) {
  const cell = cells[target.name];
  if (cell === undefined) return [];
  const declared = (name) => target.name !== 'GT11' || !GT11_EXTRAS.includes(name);
  const ours = target.ports
    .filter(({ name }) => declared(name))
    .map(({ name, direction, width }) => `${direction} ${name}:${width}`);
  const theirs = Object.entries(cell.ports).map(
    ([name, { direction, bits }]) => `${direction} ${name}:${bits.length}`,
  );
  const isRight = ([name, value]) =>
    cell.parameters.includes(name) &&
    // The JSON leaves out the defaults of real parameters.
    (name in cell.defaults
      ? hasTypeOf(value, cell.defaults[name], target.name)
      : value.real !== undefined);
  return [
    ...[...ours, ...theirs].filter((port) => ours.includes(port) !== theirs.includes(port)),
    ...Object.entries(parameters)
      .filter((entry) => declared(entry[0]) && !isRight(entry))
      .map(([name]) => `parameter ${name}`),
  ].map((fault) => `${target.name}: ${fault}`);
}

test('every port and parameter of every primitive is as Yosys declares it', () => {
  const names = [...new Set(instances.map(({ target }) => target.name))].sort();
  expect(names.filter((name) => cells[name] === undefined)).toEqual(NOT_IN_YOSYS);
  expect([...new Set(instances.flatMap(faultsOf))]).toEqual([]);
});

test('those designs hold every primitive that has a model', () => {
  const used = new Set(instances.map(({ target }) => target.name));
  expect(
    modelNames()
      .filter((name) => /^[A-Z]/.test(name) && !used.has(name))
      .sort(),
  ).toEqual(ONLY_FOR_OTHERS);
});

test('a misspelling of any attribute of any primitive is found', () => {
  const kinds = new Map(instances.map((each) => [each.target.name, each]));
  const missed = [...kinds.values()]
    .filter(({ target }) => !NOT_IN_YOSYS.includes(target.name))
    .flatMap(({ target, parameters }) =>
      Object.entries(parameters)
        .map(([name, value]) => [`${name}X`, value])
        .filter(([name, value]) => {
          const found = faultsOf({ target, parameters: { [name]: value } });
          return !found.includes(`${target.name}: parameter ${name}`);
        }),
    );
  expect(missed).toEqual([]);
});

test('no model accepts an attribute that the primitive lacks', () => {
  const strangers = modelNames()
    .filter((name) => name in cells)
    .flatMap((name) => {
      const text = modelText(name).replace(/\/\/.*|"[^"\n]*"/g, '');
      const declarations = text.match(/\bparameter\b[^;]*/g) ?? [];
      return declarations
        .flatMap((each) => each.match(/\w+(?= = )/g) ?? [])
        .filter((each) => !cells[name].parameters.includes(each) && !each.startsWith('MODEL_'))
        .map((each) => `${name}.${each}`);
    });
  // Yosys's library comes from versions of the vendor's that lack these.
  expect(strangers).toEqual(['GT11.POWER_ENABLE', 'GTP_DUAL.SIM_MODE', 'GTX_DUAL.SIM_MODE']);
});

test('Yosys accepts the names of the real parameters of the DCMs', async () => {
  const verilog = ['spartan3', 'spartan3e', 'GTX']
    .map((name) => elaborateProject(configure(TARGETS[name], { component_name: `for_${name}` })))
    .map(({ design }) => emitHdl('verilog', design.modules, ''))
    .join('');
  const elaborates = (text) =>
    run('yosys', ['-q', '-p', `${READ_CELLS}; read_verilog design.v; hierarchy -check`], {
      cwd: workspace({ 'design.v': text }),
    });
  expect(await elaborates(verilog)).toMatchObject({ ok: true });
  const misspelt = await elaborates(verilog.replace('.CLKIN_PERIOD', '.CLK_PERIOD'));
  expect(misspelt.output).toContain("does not have a parameter named 'CLK_PERIOD'");
});
