/** SGMII with GEM: the top's ports, its constraints, and the bench that is delivered with it. */
import { expect, test } from 'vitest';
import { portsOf } from '../../generator/hdl/queries.js';
import { generateFiles } from '../../generator/project/generate.js';
import { VivadoView } from '../constraints/check-xdc.js';
import { elaborateInYosys } from '../constraints/elaborated.js';
import { benchOn } from '../simulation/support.js';
import { BARE, configure, FULL, SHARED, topOf } from './support.js';

const GEM = { Standard: 'SGMII', EMAC_IF_TEMAC: 'GEM' };

test('the top has real clocks, and neither an enable nor speed inputs', () => {
  const names = portsOf(topOf('GTXE2', GEM)).map(({ name }) => name);
  expect(names.filter((name) => /gmii.*clk|speed/.test(name))).toEqual([
    'sgmii_clk_r',
    'sgmii_clk_f',
    'gmii_txclk',
    'gmii_rxclk',
  ]);
});

test.for(['Verilog', 'VHDL'])(
  'the XDC for %s has two exclusive GMII clocks',
  async (designentry) => {
    const filesIn = (language) =>
      generateFiles(configure('GTXE2', GEM, BARE, SHARED, { designentry: language }));
    const files = filesIn(designentry);
    const design = await elaborateInYosys(filesIn('Verilog'), 'pcs');
    const view = new VivadoView(design, { top: 'pcs', vhdl: files.get('pcs.vhd') });
    const texts = [files.get('pcs/pcs_clocks.xdc'), files.get('pcs/pcs.xdc')];
    expect(await view.problems(...texts)).toEqual([]);
    const commands = (await view.run(...texts)).map((words) => words.join(' '));
    const source = `-source pin:sgmii_logic/clock_generation/divided${designentry === 'VHDL' ? '_int' : ''}_reg/C`;
    const buffer = 'pin:sgmii_logic/gmii_clk_buffer';
    expect(commands.filter((line) => line.includes(buffer))).toEqual([
      `create_generated_clock -divide_by 1 ${source} ${buffer}/I0`,
      `create_generated_clock -divide_by 5 ${source} ${buffer}/I1`,
      `set_clock_groups -physically_exclusive -group clock:${buffer}/I0 -group clock:${buffer}/I1`,
      `set_false_path -through ${buffer}/S0`,
      `set_false_path -through ${buffer}/S1`,
    ]);
    expect(texts[1]).toContain('PROCESSING_ORDER EARLY');
  },
);

for (const [transceiver, settings, slowest, isUsual] of [
  ['GTXE2', { Auto_Negotiation: false }, 10, true],
  ['GTXE2', { ...SHARED, SGMII_PHY_Mode: true }, 10, false],
  ['GTHE4', { Standard: 'BOTH' }, 10, false],
  ['GTHE3', { Standard: 'BOTH', Auto_Negotiation: false }, 10, false],
  ['GTPE2', { Management_Interface: false }, 10, false],
  ['GTXE2', { ...BARE, Physical_Interface: 'LVDS' }, 1000, false],
])
  test.runIf(FULL || isUsual)(
    `${transceiver} with ${JSON.stringify(settings)} passes its bench, down to ${slowest} Mb/s`,
    async () => {
      const result = await benchOn(generateFiles(configure(transceiver, GEM, settings)));
      expect(result).toMatchObject({ ok: true });
      expect(JSON.stringify(result)).toContain(`ok: ${slowest} Mb/s`);
    },
  );
