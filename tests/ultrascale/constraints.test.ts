import { expect, test } from 'vitest';
import { elaborateProject } from '../../generator/project/design.js';
import { generateFiles } from '../../generator/project/generate.js';
import { scopedXdc } from '../../generator/project/toolchains/vivado/constraint-files.js';
import { VivadoView } from '../constraints/check-xdc.js';
import { elaborateInYosys } from '../constraints/elaborated.js';
import { onlyInFull, testFor } from '../support/full.js';
import { BARE, configure, SHARED } from '../vivado/support.js';

const CASES = [
  ['GTHE4', { Standard: 'SGMII', ...SHARED }, 'RX'],
  ...onlyInFull([
    ['GTYE4', { TransceiverControl: true }, 'TX'],
    ['GTHE3', SHARED],
  ]),
];

testFor(CASES)(
  '%s with %o: every name resolves, and every crossing is covered',
  async ([transceiver, settings, held]) => {
    const configuration = configure(transceiver, BARE, settings, { GT_Location: 'X1Y7' });
    const top = 'pcs_example_design';
    const view = new VivadoView(await elaborateInYosys(generateFiles(configuration), top), { top });
    const [xdc, clocks] = scopedXdc(elaborateProject(configuration).design, configuration).values();
    const channel = `core_wrapper/transceiver/${transceiver}_CHANNEL_PRIM_INST`;
    const derived = ['TXOUTCLK', 'RXOUTCLK', ...(held ? [`${held}OUTCLKPCS`] : [])].map(
      (pin) => `create_clock -name ${pin} -period 8 [get_pins ${channel}/${pin}]\n`,
    );
    expect(await view.problems(clocks, derived.join(''), xdc)).toEqual([]);

    const commands = (await view.run(clocks, derived.join(''), xdc)).map((words) =>
      words.join(' '),
    );
    expect(xdc).not.toMatch(/^create_clock/m);
    expect(commands).toContain(
      `set_property LOC ${transceiver}_CHANNEL_X1Y7 cell:${channel} -quiet`,
    );
    expect(commands.filter((command) => command.startsWith('set_case_analysis'))).toEqual(
      (held ? ['RATE[0]', 'RATE[1]', 'RATE[2]', 'RATEMODE'] : []).map(
        (pin) => `set_case_analysis 0 pin:${channel}/${held}${pin}`,
      ),
    );
  },
);

test("in VHDL the channel's vector generics have the vendor's type", () => {
  const vhdl = generateFiles(configure('GTYE4', BARE, { designentry: 'VHDL' })).get('pcs.vhd');
  expect(vhdl).toMatch(/ADAPT_CFG0 +: std_logic_vector;/);
  expect(vhdl).toMatch(/ACJTAG_MODE +: bit;/);
  expect(vhdl).toMatch(/TX_PROGDIV_CFG +: real;/);
  expect(vhdl).toMatch(/TERM_RCAL_CFG +=> "[01]{15}"/);
});
