/** A buffer that corrects the clock on /I2/ only overflows again and again while /C/ is sent. */
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runOrThrow } from '../../../generator/tools/process.js';
import { buildInVerilator } from '../../../generator/tools/verilator.js';
import { verilogOf } from '../../../scripts/bench/cores.js';
import { configure } from '../../tops/targets.js';
import { benchOn, filesOf, TRANSCEIVERS } from '../../simulation/support.js';
import { workspace } from '../../support/workspace.js';
import { onlyInFull, testEach } from '../../support/full.js';

const HARNESS = fileURLToPath(new URL('idle-only-buffer.cpp', import.meta.url));

test('two cores 200 ppm apart link in three real link timers, in both standards', async () => {
  const core = configure({ physical_interface: 'RocketIO', standard: 'Both', pinout: '11.2' });
  const cwd = workspace({ 'pcs.v': verilogOf(core) });
  const [program] = await buildInVerilator({
    cwd,
    sources: ['pcs.v'],
    top: 'pcs',
    harness: HARNESS,
    flags: ['-MAKEFLAGS', 'OPT_FAST=-O1', '-MAKEFLAGS', 'OPT_GLOBAL=-O0'],
  });

  for (const run of [
    { sgmii: 0, timer: 317, ppm: 200, depth: 64, resetClocks: 4 },
    { sgmii: 1, timer: 50, ppm: 200, depth: 128, resetClocks: 4 },
    { sgmii: 1, timer: 50, ppm: 200, depth: 16, resetClocks: 5000 },
  ]) {
    const printed = await runOrThrow(program, Object.values(run).map(String));
    const ends = printed.trim().split('\n');
    expect(ends).toHaveLength(2);
    // One end's buffer overflows and the other's runs dry.
    for (const end of ends) {
      const { linkedAt, bufferErrors, cleanOctets } = JSON.parse(end);
      const what = `${JSON.stringify(run)}: ${end}`;
      expect(bufferErrors, what).toBeGreaterThan(0);
      expect(linkedAt / (run.timer * 4096), what).toBeCloseTo(3, 0);
      // An odd start loses one octet of the frame's 100.
      expect([99, 100], what).toContain(cleanOctets);
    }
  }
});

testEach([3000, ...onlyInFull([-3000])])(
  'the example design with GT_ETHERNET_1 negotiates with a partner %i ppm faster',
  async (ppm) => {
    const files = new Map(filesOf(TRANSCEIVERS.MGT));
    const edit = (name, from, to) => {
      const path = `pcs/simulation/${name}`;
      expect(files.get(path)).toMatch(from);
      files.set(path, files.get(path).replace(from, to));
    };
    // At this offset, each of the partner's timers lasts long enough for one buffer error.
    edit('demo_tb.v', '.PPM(200)', `.PPM(${ppm})`);
    edit('bench/demo_link_partner.v', /LINK_TIMER = \d+/, 'LINK_TIMER = 11000');
    edit('bench/stimulus_tb.v', /\d+(?=, "auto-negotiation")/, '250');
    const watch = 'always @(posedge dut.core_wrapper.rxbufstatus[1]) $display("ok: overflow");';
    edit('demo_tb.v', 'endmodule', `${watch}\nendmodule`);

    const { ok, checks, log } = await benchOn(files);
    expect(checks.filter((check) => check === 'overflow').length, log).toBeGreaterThanOrEqual(2);
    expect(ok, log).toBe(true);
  },
);
