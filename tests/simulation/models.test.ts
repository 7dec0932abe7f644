/** The shells of the transceivers' models. tests/simulation/faults miswires what is inside them. */
import { expect, test } from 'vitest';
import { TRANSCEIVER_MODELS } from '../../generator/phy/models.js';
import { generate } from '../../generator/project/index.js';
import { transceiverModelText } from '../../generator/project/model-shell.js';
import { compileInIcarus } from '../../generator/tools/icarus.js';
import { lintInVerilator } from '../../generator/tools/verilator.js';
import { modelFiles } from '../support/models.js';
import { workspace } from '../support/workspace.js';

test.for(TRANSCEIVER_MODELS)('$name compiles in Icarus and Verilator', async ({ name }) => {
  const files = modelFiles();
  const [cwd, sources] = [workspace(files), Object.keys(files)];
  const quiet = { ok: true, output: '' };
  expect(await compileInIcarus({ cwd, sources, top: name })).toMatchObject(quiet);
  const flags = ['--timing', '-Wno-style', '--top-module', name];
  const { ok, output } = await lintInVerilator(cwd, sources, flags);
  expect(ok, output).toBe(true);
});

test('Verilator takes every model, with no warning that would stop a build', async () => {
  const files = modelFiles();
  const flags = ['--timing', '-Wno-style', '-Wno-MULTITOP'];
  const result = await lintInVerilator(workspace(files), Object.keys(files), flags);
  expect(result).toMatchObject({ ok: true, output: '' });
});

test.for(TRANSCEIVER_MODELS)('no component may be called $name', ({ name }) => {
  expect(() => generate({ component_name: name.toLowerCase() })).toThrow(
    'module of the simulation',
  );
});

const GT11 = TRANSCEIVER_MODELS.find(({ name }) => name === 'GT11');

test('an attribute that is added to the table is accepted', () => {
  const text = transceiverModelText({ ...GT11, attributes: [...GT11.attributes, 'A_NEW_ONE'] });
  expect(text).toContain('without effect here.\n  parameter A_NEW_ONE = 0, ');
});

test('a body cannot act on an attribute that the table lacks or misspells', () => {
  const attributes = GT11.attributes.map((name) => (name === 'COMMA32' ? 'COMMA_32' : name));
  expect(() => transceiverModelText({ ...GT11, attributes })).toThrow(/GT11 .* COMMA32 /);
});
