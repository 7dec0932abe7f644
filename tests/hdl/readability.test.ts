import { expect, test } from 'vitest';
import { lvdsLane } from '../../generator/blocks/clock-recovery/index.js';
import { fabricRxBuffer } from '../../generator/blocks/elastic-buffers/fabric-rx-buffer.js';
import { sgmiiAdapt } from '../../generator/blocks/sgmii-adapt/index.js';
import { pcsCore } from '../../generator/core/index.js';
import { emitVerilog, emitVhdl } from '../../generator/emit/index.js';
import {
  binary,
  bit,
  bits,
  constant,
  elaborate,
  literal,
  module,
  synchronize,
} from '../../generator/hdl/index.js';
import { expressionsOf, operandsOf } from '../../generator/hdl/queries.js';
import { legalCores, pairwise } from '../../sim/regression/configurations.js';
import { runOrThrow } from '../../generator/tools/process.js';
import { workspace } from '../support/workspace.js';
import { replayCycles, STRICT_VHDL_93 } from './support/replay.js';

const CORES = pairwise(legalCores());
const design = (describe) => elaborate(module('example', 'An example.', describe));
const count = (text, part) => text.split(part).length - 1;

test('the synchronisers of a clock share a process, and each still takes two clocks', async () => {
  const { top, modules } = design((m) => {
    const { clk, other, a, b } = m.inputs({ clk: bit, other: bit, a: bit, b: bit });
    const domains = {
      first: [m.domain(clk), a],
      elsewhere: [m.domain(other), a],
      falling: [m.domain(clk, { edge: 'falling' }), b],
      second: [m.domain(clk), b],
    };
    for (const [name, [domain, source]] of Object.entries(domains))
      m.assign(m.output(name), synchronize(m, domain, name, source));
  });
  const verilog = emitVerilog(modules);
  const edges = ['posedge clk', 'negedge clk', 'posedge other'];
  expect(edges.map((edge) => count(verilog, edge))).toEqual([1, 1, 1]);
  expect(count(emitVhdl(modules), 'end process')).toBe(3);

  const outputs = await replayCycles(top, [{ a: 1 }, { a: 0, b: 1 }, { b: 0 }, {}]);
  expect(outputs.first.map(Number)).toEqual([0, 1, 0, 0]);
  expect(outputs.second.map(Number)).toEqual([0, 0, 1, 0]);
  expect(outputs.elsewhere.map(Number)).toEqual([0, 0, 0, 0]);
});

test('a VHDL file defines each function once, and two cores share a library', async () => {
  const files = Object.fromEntries(
    ['one', 'two'].map((componentName, index) => [
      `${componentName}.vhd`,
      emitVhdl(elaborate(pcsCore({ ...CORES[index], componentName })).modules),
    ]),
  );
  for (const text of Object.values(files)) {
    const defined = [...text.matchAll(/function (\w+)\([^)]*\)\s+return \w+ is/g)].map(
      ([, name]) => name,
    );
    expect(defined).toContain('to_std_logic');
    expect(defined).toEqual([...new Set(defined)]);
  }
  // A package of the same name in the second file would make the first file's entities obsolete.
  const cwd = workspace(files);
  await runOrThrow('ghdl', ['-a', ...STRICT_VHDL_93, ...Object.keys(files)], { cwd });
  for (const top of ['one', 'two'])
    await runOrThrow('ghdl', ['-r', '--std=93', top, '--no-run'], { cwd });
});

test('a signal may have the name of a function in the package', async () => {
  const comparer = (name, output) =>
    module(name, 'Compares.', (m) => {
      m.domain(m.input('clk')).always(
        'Compare.',
        m.output(output).set(m.input('d', bits(2)).eq(2)),
      );
    });
  const { top, modules } = design((m) => {
    const inputs = m.inputs({ clk: bit, d: bits(2) });
    for (const [name, output] of [
      ['a', 'q'],
      ['b', 'q'],
      ['c', 'to_std_logic'],
    ])
      m.instance(`${name}_i`, comparer(`${name}_comparer`, output), {
        ...inputs,
        [output]: m.output(name),
      });
  });
  expect(emitVhdl(modules)).toContain('package example_pcsgen_pkg is');
  const outputs = await replayCycles(top, [{ d: 2 }, { d: 1 }]);
  expect(outputs).toEqual({ a: [1n, 0n], b: [1n, 0n], c: [1n, 0n] });
});

test('runs of bits are slices, quantities are decimal, and patterns binary', () => {
  const { modules } = design((m) => {
    const d = m.input('d', bits(8));
    m.unused('bits', 'Spare.', d.bit(7), d.bit(6), d.bit(5), d.bit(3));
    m.assign(m.output('sum', bits(8)), d.add(literal(1, 1).zeroExtend(8)));
    m.assign(m.output('large_d'), d.lt(16).not());
    m.assign(m.output('found'), d.slice(2, 0).eq(constant('PATTERN', 3, binary('110'))));
  });
  const verilog = emitVerilog(modules);
  for (const text of ["&{1'b0, d[7:5], d[3]}", "d + 8'd1", "(d >= 8'd16)", "PATTERN = 3'b110"])
    expect(verilog).toContain(text);
});

test('a named constant refuses a value that is not constant', () => {
  expect(() => design((m) => constant('C', 1, m.input('d')))).toThrow("'C' is not a constant");
});

test('no expression in a core or a block nests more than two ternaries', () => {
  const depthOf = (expression) =>
    Number(expression.kind === 'mux') + Math.max(0, ...operandsOf(expression).map(depthOf));
  const deep = [
    ...CORES.map((options) => pcsCore(options)),
    lvdsLane({ width: 6, delays: 'calibrated', bufferDepth: 128 }),
    lvdsLane({ width: 4, delays: 'uncalibrated', bufferDepth: 32 }),
    fabricRxBuffer({ octetsPerClock: 2, writeReset: 'reset' }),
    sgmiiAdapt,
  ]
    .flatMap((definition) => elaborate(definition).modules)
    .filter(({ items }) => items.flatMap(expressionsOf).some((each) => depthOf(each) > 2));
  expect(deep.map(({ name }) => name)).toEqual([]);
});

test.each(['RocketIO', 'LVDS'])(
  'the PCS for %s does not name a vendor transceiver',
  (physicalInterface) => {
    const { modules } = elaborate(pcsCore({ ...CORES[0], physicalInterface }));
    expect(emitVerilog(modules)).not.toMatch(/rocketio/i);
  },
);
