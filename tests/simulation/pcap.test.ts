/** `pcsgen simulate --pcap`, as tshark reads it. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { execute, pcsgen } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { QUICK_FLAGS, withPrograms } from './support.js';

const FIELDS = {
  port: 'frame.interface_name',
  direction: 'frame.packet_flags_direction',
  time: 'frame.time_epoch',
  length: 'frame.len',
  error: 'frame.packet_flags_symbol_error',
  fcs: 'eth.fcs.status',
  destination: 'eth.dst',
  comment: 'frame.comment',
};
const [INBOUND, OUTBOUND] = [1, 2];

async function read(cwd, file) {
  const fields = Object.values(FIELDS).flatMap((field) => ['-e', field]);
  const args = ['-n', '-r', file, '-o', 'eth.check_fcs:TRUE', '-T', 'fields', ...fields];
  const { code, stdout, stderr } = await execute('tshark', args, { cwd });
  expect(code, stderr).toBe(0);
  return stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t'))
    .map((cells) => Object.fromEntries(Object.keys(FIELDS).map((key, at) => [key, cells[at]])));
}

const going = (direction, frames) => frames.filter((each) => Number(each.direction) === direction);
const isSet = (flag) => /^(?:1|True)$/.test(flag);

function withFault(cwd) {
  const iverilog = execFileSync('sh', ['-c', 'command -v iverilog'], { encoding: 'utf8' }).trim();
  return withPrograms({ iverilog: `exec '${iverilog}' -s fault "$@" '${cwd}/fault.v'` });
}

test('holds the frames of each direction and speed, with their times, errors and FCS', async () => {
  const cwd = workspace();
  const args = [
    ...QUICK_FLAGS,
    '--pinout',
    '11.5',
    '--set',
    'standard=SGMII',
    '--pcap',
    'new folder/line.pcap',
  ];
  const { code, stdout } = await pcsgen(['simulate', ...args], { cwd });
  expect(code).toBe(0);
  expect(stdout).toContain('Capture: 18 frames in new folder/line.pcap');
  expect(stdout).not.toContain('symbol:');

  const frames = await read(cwd, 'new folder/line.pcap');
  const times = frames.map(({ time }) => Number(time));
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  for (const direction of [INBOUND, OUTBOUND]) {
    const own = going(direction, frames);
    expect(own.map(({ length }) => Number(length))).toEqual([64, 21, 65, 1518, 64, 21, 65, 64, 21]);
    for (const { port, length, error, fcs } of own)
      expect([port, isSet(error), fcs === '1']).toEqual(['pcs', length === '21', length !== '21']);
    // A frame of 64 octets takes 84 with its preamble and gap: at 1000, 100 and 10 Mb/s.
    for (const [first, nanoseconds] of [
      [0, 672],
      [4, 6720],
      [7, 67_200],
    ])
      expect(Math.abs((own[first + 1].time - own[first].time) * 1e9 - nanoseconds)).toBeLessThan(
        25,
      );
  }
  // Octet n of the MAC's first frame is 29 n, counted from the start of the preamble.
  expect(going(OUTBOUND, frames)[0].destination).toBe('e8:05:22:3f:5c:79');
});

test('gives each core of a tile an interface, and replaces an earlier capture', async () => {
  const cwd = workspace({ 'line.pcap': Buffer.from('d4c3b2a102000400', 'hex') });
  const tile = ['physical_interface=RocketIO', 'rocketio_tile=Both'].flatMap((s) => ['--set', s]);
  const args = [...QUICK_FLAGS.slice(2), '--family', 'virtex5', ...tile, '--pcap', 'line.pcap'];
  const { stdout } = await pcsgen(['simulate', ...args, '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, pcap: 'line.pcap', messages: [] });
  const ports = (await read(cwd, 'line.pcap')).map(({ port }) => port).sort();
  expect(ports).toEqual([...Array(8).fill('pcs core 0'), ...Array(8).fill('pcs core 1')]);
});

test('after a failure, ends with the frames that were on the line', async () => {
  const cwd = workspace({
    'fault.v': `module fault; initial begin
      wait (demo_tb.stimulus.inbound.received == 3) repeat (500) @(posedge demo_tb.stimulus.partner_clk);
      force demo_tb.dut.gmii_rx_er = 1'b1;
    end endmodule`,
  });
  const args = ['simulate', ...QUICK_FLAGS, '--pcap', 'line.pcap'];
  expect((await pcsgen(args, { cwd, env: withFault(cwd) })).code).toBe(1);
  const frames = going(INBOUND, await read(cwd, 'line.pcap'));
  expect(frames.map(({ comment }) => comment)).toEqual(['', '', '', 'Cut short: it has no /T/']);
  expect(Number(frames[3].length)).toBeGreaterThan(480);
  expect(Number(frames[3].length)).toBeLessThan(600);
});

test.each([
  ['core.xco', 'it exists, and is not a capture'],
  ['folder', 'it is a folder'],
  ['core.xco/line.pcap', 'part of the path is not a folder'],
  ['', 'the name is empty'],
])("refuses '%s' before it writes anything", async (path, cause) => {
  const cwd = workspace({ 'core.xco': 'mine', 'folder/file': '' });
  const { code, stderr } = await pcsgen(['simulate', ...QUICK_FLAGS, '--pcap', path], { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
  expect(readFileSync(join(cwd, 'core.xco'), 'utf8')).toBe('mine');
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});
