import {
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { loadRequest, type CoreFlags } from '../../generator/cli/core-options.js';
import { writeOutput } from '../../generator/cli/output.js';
import { notice } from '../../generator/cli/report.js';
import { treeOf } from '../support/tree.js';
import { workspace } from '../support/workspace.js';

vi.mock('../../generator/cli/report.js', { spy: true });
beforeEach(() => void vi.mocked(notice).mockReset().mockReturnValue());
const notices = () => vi.mocked(notice).mock.calls.flat().join('\n');

const XCO = 'SET devicefamily = spartan3\nCSET component_name=n\nCSET management_interface=false\n';
const source = () => join(workspace({ 'in.xco': XCO }), 'in.xco');

function generate(output: string, flags: CoreFlags = {}, file = source()) {
  return writeOutput(loadRequest(file, { output, ...flags }));
}

test('a second run rewrites only what changed', () => {
  const folder = workspace();
  generate(folder);
  const first = treeOf(folder);
  writeFileSync(join(folder, 'n.veo'), 'edited');
  utimesSync(join(folder, 'n.v'), 1, 1);
  expect(generate(folder).stale).toEqual(['n.veo']);
  expect(treeOf(folder)).toEqual(first);
  expect(statSync(join(folder, 'n.v')).mtimeMs).toBe(1000);
});

test("leftovers are named, and neither they nor the user's files are deleted", () => {
  const mine = { 'notes.txt': 'a', 'n/example_design/board.v': 'b' };
  const folder = workspace(mine);
  generate(folder);
  writeFileSync(join(folder, 'n.edf'), 'netlist');
  generate(folder, { language: 'vhdl' });
  expect(treeOf(folder)).toMatchObject({ ...mine, 'n.v': expect.any(String), 'n.edf': 'netlist' });
  expect(notices()).toMatch(/not deleted: n\.v, n\.veo, .*n\.edf$/);
  expect(notices()).not.toContain('board.v');
});

test('a file list that names other files touches none of them', () => {
  const mine = { 'outside.v': 'a', 'out/n/mine.v': 'b' };
  const folder = workspace({
    ...mine,
    'out/n_flist.txt': '../outside.v\nn/mine.v\nn/../../outside.v\n',
  });
  generate(join(folder, 'out'));
  expect(treeOf(folder)).toMatchObject(mine);
  expect(notices()).not.toContain('outside');
});

test.each(['n.v', 'n.xco', 'n/README.md'])(
  "the user's own %s is replaced only by force",
  (path) => {
    const folder = workspace({ [path]: 'mine' });
    const before = treeOf(folder);
    expect(() => generate(folder)).toThrow(/did not generate this file.*\n.*--force/);
    expect(treeOf(folder)).toEqual(before);
    generate(folder, { force: true });
    expect(treeOf(folder)[path]).toContain('pcsgen');
  },
);

test('every generated file is recognised without the file list', () => {
  const folder = workspace();
  const { files } = generate(folder);
  rmSync(join(folder, 'n_flist.txt'));
  for (const path of files.keys()) {
    if (path !== 'n_flist.txt') writeFileSync(join(folder, path), 'more', { flag: 'a' });
  }
  expect(generate(folder).stale).toHaveLength(files.size);
});

test("CORE Generator's files are replaced where its file list names them", () => {
  const path = 'n/example_design/n_block.v';
  const list = `# Output products list for <n>\r\nn.v\r\n${path.replaceAll('/', '\\')}\r\nn.ngc\r\n`;
  const folder = workspace({
    'n.v': 'vendor',
    [path]: 'vendor',
    'n.ngc': 'vendor',
    'n_flist.txt': list,
  });
  generate(folder);
  expect(treeOf(folder)[path]).toContain('module n_block');
  expect(notices()).toMatch(/not deleted: n\.ngc$/);
});

test.each([
  ['n.v', '../kept/file'],
  ['n.v', '../kept/absent'],
  ['n', '../kept'],
])('nothing is written through or over the link %s -> %s', (link, target) => {
  const folder = workspace({ 'kept/file': 'mine', 'out/n_flist.txt': 'n.v' });
  symlinkSync(target, join(folder, 'out', link));
  const before = treeOf(folder);
  expect(() => generate(join(folder, 'out'), { force: true })).toThrow(/symbolic link/);
  expect(treeOf(folder)).toEqual(before);
});

test('a folder in the place of a file stops the run before anything changes', () => {
  const folder = workspace();
  generate(folder);
  rmSync(join(folder, 'n/README.md'));
  mkdirSync(join(folder, 'n/README.md'));
  const before = treeOf(folder);
  expect(() => generate(folder, { set: ['management_interface=true'] })).toThrow(/needs a file/);
  expect(treeOf(folder)).toEqual(before);
});

test('the stored XCO file regenerates the same bytes, without the flags', () => {
  const [first, second] = [workspace(), workspace()];
  const set = ['tbi_receiver_method=2', 'busformat=BusFormatParen'];
  generate(first, { device: 'xc4vlx60', language: 'vhdl', pinout: '11.4', set });
  generate(second, {}, join(first, 'n.xco'));
  expect(treeOf(second)).toEqual(treeOf(first));
});

test('an input that is overwritten keeps all its settings', () => {
  const lines = [
    ...XCO.trim().split('\n'),
    'SET flowvendor = Foundation_ISE',
    'SET workingdirectory = C:\\My Work\\#1',
    'CSET auto_negotiation=true',
    'CSET rocketio_tile=B',
    'CSET sgmii_phy_mode=true',
    'MISC pkg_timestamp=2008',
  ];
  const folder = workspace({ 'n.xco': lines.join('\r\n') });
  const path = join(folder, 'n.xco');
  expect(generate(folder, {}, path).stale).toContain('n.xco');
  expect(readFileSync(path, 'utf8').split('\n')).toEqual(expect.arrayContaining(lines));
  expect(generate(folder, {}, path).stale).toEqual([]);
});

test('an input that a flag overrides is left as it is', () => {
  const folder = workspace({ 'n.xco': XCO });
  generate(folder, { set: ['management_interface=true'] }, join(folder, 'n.xco'));
  expect(treeOf(folder)).toMatchObject({ 'n.xco': XCO, 'n.v': expect.stringContaining('mdio_in') });
  expect(notices()).toMatch(/stays as it is.*management_interface/);
});
