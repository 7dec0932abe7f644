/** The two ports that the vendor's v11.5 Virtex-4 block has for the reset of its DCM. */
import { expect, test } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { elaborateProject, hdlSources } from '../../generator/project/design.js';
import { generateFiles } from '../../generator/project/generate.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { benchOn, QUICK } from '../simulation/support.js';
import { workspace } from '../support/workspace.js';
import { configure } from './targets.js';

const VIRTEX4 = { devicefamily: 'virtex4', pinout: '11.5' };
const PAIR = ['rx_dcm_reset_200ms', 'rx_dcm_reset_200ms_in'];

function ports(module: string, ...settings) {
  const { modules } = elaborateProject(configure(VIRTEX4, ...settings)).design;
  return portsOf(modules.find(({ name }) => name === module));
}
const portNames = (module: string, ...settings) =>
  ports(module, ...settings).map(({ name }) => name);

test('they follow the ports that v11.4 has, and are not pins', () => {
  for (const settings of [{}, { standard: 'SGMII', tbi_receiver_method: 2 }]) {
    const earlier = portNames('pcs_block', settings, { pinout: '11.4' });
    expect(portNames('pcs_block', settings)).toEqual([...earlier, ...PAIR]);
  }
  expect(portNames('pcs_example_design').join()).not.toContain('200ms');
});

test.each([{ pinout: '9.1' }, { devicefamily: 'virtex5' }, { physical_interface: 'RocketIO' }])(
  'a block with %o lacks them',
  (settings) => {
    expect(portNames('pcs_block', settings).join()).not.toContain('200ms');
  },
);

test.each([
  ['joined', 'rx_dcm_reset_200ms'],
  ['open', ''],
  ['tied high', "1'b1"],
])('the bench passes with the input %s, and the output stays low', async (_, input) => {
  const files = generateFiles(configure(VIRTEX4, QUICK));
  const path = 'pcs/example_design/pcs_example_design.v';
  const connection = /\.rx_dcm_reset_200ms_in *\(\w+\)/;
  expect(files.get(path)).toMatch(connection);
  const check = `always #8000 if (rx_dcm_reset_200ms !== 1'b0) $display("FAIL: not low");`;
  const text = files.get(path).replace(connection, `.rx_dcm_reset_200ms_in(${input})`);
  files.set(path, text.replace('endmodule', `${check}\nendmodule`));
  expect((await benchOn(files)).failure).toBeUndefined();
});

test('a positional VHDL instance without them still elaborates', async () => {
  const configuration = configure(VIRTEX4, QUICK, { designentry: 'VHDL' });
  const earlier = ports('pcs_block', QUICK, { pinout: '11.4' });
  const signals = earlier.map(
    ({ name, width }) =>
      `signal ${name} : std_logic${width > 1 ? `_vector(${width - 1} downto 0)` : ''};`,
  );
  const user = `library ieee; use ieee.std_logic_1164.all;
    entity user is end;
    architecture rtl of user is ${signals.join(' ')} begin
      pcs : entity work.pcs_block port map (${earlier.map(({ name }) => name).join(', ')});
    end;`;
  const sources = hdlSources(elaborateProject(configuration), 'vhdl').map(({ path }) => path);
  const cwd = workspace(generateFiles(configuration).set('user.vhd', user));
  const args = ['-c', '--std=93', ...sources, 'user.vhd', '-r', 'user'];
  expect(await runOrThrow('ghdl', args, { cwd })).not.toContain('error');
});
