import { expect } from 'vitest';
import { generateFiles } from '../../generator/project/generate.js';
import { synthesize } from '../../generator/tools/netlist/index.js';
import { elaborateInYosys } from '../constraints/elaborated.js';
import { cellModels, readEdif } from '../netlist/support.js';
import { execute } from '../support/cli.js';
import { onlyInFull, testFor } from '../support/full.js';
import { workspace } from '../support/workspace.js';
import { BARE, configure, SHARED } from '../vivado/support.js';

testFor([
  ['GTXE2', false],
  ...onlyInFull([
    ['GTXE2', true],
    ['GTHE4', false],
  ]),
])(
  'the netlist of a top with %s keeps its primitives, and the names in its XDC (with the bench: %s)',
  { timeout: 900_000 },
  async ([transceiver, runsBench]) => {
    const configuration = configure(transceiver, BARE, SHARED, {
      Standard: 'SGMII',
      EXAMPLE_SIMULATION: 1,
    });
    const source = generateFiles(configuration);
    const { files, cells } = await synthesize(configuration, { yosys: 'yosys' });
    const edif = files.get('pcs.edf');
    const { instances, portNames } = readEdif(
      edif.replace(/\(integer (-?\d+)\)/g, '(string "$1")'),
    );
    expect(portNames).toContain('gmii_txd[7:0]');

    const before = await elaborateInYosys(source, 'pcs');
    const after = await elaborateInYosys(new Map([['pcs.v', files.get('pcs_netlist.v')]]), 'pcs');
    expect([...before.primitives.values()].map(({ type }) => type)).toContain(
      `${transceiver}_CHANNEL`,
    );
    for (const [name, { type, parameters }] of before.primitives) {
      expect(after.primitives.get(name), name).toMatchObject({ type, parameters });
      const { properties } = instances.find((each) => each.name === name);
      expect(Object.keys(properties).sort()).toEqual(Object.keys(parameters).sort());
    }
    expect(edif).toContain('(property RX_DATA_WIDTH (integer 20))');
    expect(edif).toContain('(property ALIGN_MCOMMA_DET (string "TRUE"))');

    const named = source
      .get('pcs/pcs.xdc')
      .match(/(?<=get_(?:pins|cells) \{?)\w[^\s}]*?(?=\/[A-Z][A-Z\d]*(?:\[.\])?[}\]]|\})/g);
    const missing = named.filter((name) => {
      const pattern = new RegExp(`^${name.replace(/[[\]]/g, '\\$&').replaceAll('*', '[^/]*')}$`);
      return !instances.some((each) => pattern.test(each.name));
    });
    expect(named.length).toBeGreaterThan(30);
    expect(missing).toEqual([]);
    if (!runsBench) return;

    const fabric = Object.keys(cells).filter(
      (type) => !source.has(`pcs/simulation/models/${type}.v`),
    );
    // A clock's first value is no edge. The vendor's cells have GSR for that.
    const models = cellModels(fabric).replace(
      /@\(\w+edge (C|WCLK|clk)\)/g,
      (edge) => `${edge} if ($time > 0)`,
    );
    // The bench cannot force a wire that synthesis has removed. The option has done the same.
    const bench = 'pcs/simulation/demo_tb.v';
    const cwd = workspace(
      new Map([
        ...source,
        ['pcs.v', files.get('pcs_netlist.v') + models],
        [bench, source.get(bench).replace(/force dut\.core_wrapper.*/g, '')],
      ]),
    );
    const { stdout, stderr } = await execute('sh', ['pcs/simulation/simulate_icarus.sh'], { cwd });
    expect(stdout + stderr).toMatch(/^PASS/m);
  },
);
