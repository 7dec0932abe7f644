import { expect, test } from 'vitest';
import { pcsCore } from '../../generator/core/index.js';
import { FAMILIES } from '../../generator/devices/index.js';
import { elaborate } from '../../generator/hdl/index.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { countCells } from '../../generator/tools/cell-counts.js';
import { cellsMissingFrom } from '../../generator/tools/netlist/family-cells.js';
import { synthesize } from '../../generator/tools/netlist/index.js';
import { coreStimulus, expectLinkAndTraffic } from '../hdl/support/core-stimulus.js';
import { replayNetlist } from '../hdl/support/replay.js';
import { sample, testEach } from '../support/full.js';
import { readEdif } from './support.js';

/** One of each that Yosys tells apart. */
const MAPPED = [
  ...new Map(FAMILIES.toReversed().map(({ name, yosysFamily }) => [yosysFamily, name])),
]
  .filter(([yosysFamily]) => yosysFamily !== undefined)
  .map(([, name]) => name)
  .reverse();

/** Each with how it spells bit 3, or all, of gmii_txd. */
const BUS_FORMATS = Object.entries({
  BusFormatAngleBracketNotRipped: 'gmii_txd<7:0>',
  BusFormatSquareBracketNotRipped: 'gmii_txd[7:0]',
  BusFormatParenNotRipped: 'gmii_txd(7:0)',
  BusFormatAngleBracket: 'gmii_txd<3>',
  BusFormatSquareBracket: 'gmii_txd[3]',
  BusFormatParen: 'gmii_txd(3)',
  BusFormatNoDelimiter: 'gmii_txd3',
});

const TOOLS = ['native', 'bundled'];
const CASES = TOOLS.flatMap((tool) =>
  MAPPED.map((family, index) => [family, tool, ...BUS_FORMATS[index % BUS_FORMATS.length]]),
);

/** Several families get the very same cells and wiring. */
const replayed = new Set<string>();

// SGMII on TBI has the deepest memory, which is where the families differ.
testEach(sample(CASES, ([, tool]) => tool === 'native'))(
  'the EDIF for %s, by the %s Yosys, in %s, behaves as the source',
  async (devicefamily, tool, busformat, busName) => {
    const configuration = resolveConfiguration({
      component_name: 'pcs',
      standard: 'SGMII',
      auto_negotiation: false,
      devicefamily,
      busformat,
    });
    const { top } = elaborate(pcsCore(configuration));
    const { files, counts } = await synthesize(configuration, {
      yosys: tool === 'native' ? 'yosys' : undefined,
    });
    const buses = top.nets
      .filter(({ role, width }) => role.endsWith('put') && width > 1)
      .map(({ name }) => name);
    const { portNames, instances, verilog } = readEdif(files.get('pcs.edf'), buses);
    expect(portNames).toContain(busName);

    const types = instances.map(({ type }) => type);
    expect(types.filter((type) => /BUF|RAMB|SRL/.test(type))).toEqual([]);
    expect(counts.flipFlops).toBe(types.filter((type) => type.startsWith('FD')).length);
    expect(counts.lutRams).toBeGreaterThan(0);
    const names = instances.map(({ name }) => name.toLowerCase());
    expect(new Set(names).size).toBe(names.length);

    const inVivado = FAMILIES.find(({ name }) => name === devicefamily).toolchain === 'vivado';
    const synchronizers = instances
      .filter(({ properties }) => properties.ASYNC_REG === 'TRUE')
      .map(({ name }) => name);
    expect(synchronizers).toContain(inVivado ? 'signal_detect_meta_reg' : 'signal_detect_meta');
    expect(synchronizers.join(' ')).toMatch(
      inVivado ? /\w\/\w+_gray_meta_reg\[3\]/ : /\w\/\w+_gray_meta_3/,
    );

    if (replayed.has(verilog)) return;
    const outputs = await replayNetlist(top, verilog, coreStimulus(configuration, false));
    expectLinkAndTraffic(configuration, outputs, false);
    replayed.add(verilog);
  },
);

test.each([
  ['xc3s', ['RAM32X1D', 'RAM64X1D', 'SRLC32E', 'LUT5', 'CARRY4']],
  ['xc4v', ['RAM32X1D', 'SRLC32E', 'LUT6']],
  ['xc2v', ['RAM128X1D', 'RAM32M']],
  ['xc5v', ['MUXF5', 'MUXF9']],
  ['xc6s', ['FDRSE', 'FDCPE', '$_DFF_P_']],
])('%s is known to lack %j', (family, types) => {
  expect(cellsMissingFrom(family, ['LUT4', 'FDRE', ...types])).toEqual(types);
});

test('inverters and shift registers count as LUTs, and LUT RAM apart', () => {
  const cells = {
    LUT2: 1,
    LUT6: 2,
    INV: 4,
    SRL16E: 8,
    SRLC32E: 16,
    FDRE: 1,
    FDPE: 2,
    RAM16X1D: 1,
    RAM32M: 2,
    RAMB18: 5,
    CARRY4: 9,
    MUXF7: 9,
  };
  expect(countCells(cells)).toEqual({ luts: 31, flipFlops: 3, lutRams: 3, blockRams: 5 });
});
