/** The real, unshortened times of the 7-series start-up, against what the transceivers ask for. */
import { expect, test } from 'vitest';
import { pllPowerUp } from '../../generator/phy/series7/pll-power-up.js';
import { series7StartUp } from '../../generator/phy/series7/start-up.js';
import { runBench } from './bench.js';

const OUTPUTS = 'pll_reset mmcm_reset tx_reset rx_reset tx_user_ready rx_user_ready started';

/** The microseconds at which each output rises and falls, where all that it waits for is at hand. */
async function edges(microseconds, waitsForReference = false, receiverAnswers = true) {
  const watchers = OUTPUTS.split(' ').map(
    (name) => `always @(${name}) if ($time > 0) $display("${name} %b %0d", ${name}, $time / 1000);`,
  );
  const lines = await runBench(
    series7StartUp({ bracket: false, waitsForReference, controlled: false }),
    `always #2500 clk = !clk;
     ${watchers.join('\n')}
     initial begin
       {pll_locked, mmcm_locked, tx_reset_done, rx_reset_done} = ${receiverAnswers ? 15 : 14};
       #(64'd${microseconds}_000_000) $finish;
     end`,
  );
  const times = (name, level) =>
    lines.filter(([own, to]) => own === name && to === level).map(([, , time]) => time / 1000);
  return { rises: (name) => times(name, '1'), falls: (name) => times(name, '0') };
}

test('it keeps every wait, and without sync restarts the receiver alone', async () => {
  const { rises, falls } = await edges(440);
  for (const reset of ['pll_reset', 'tx_reset', 'rx_reset'])
    expect(rises(reset)[0]).toBeGreaterThan(10);
  expect(falls('tx_reset')[0] - falls('pll_reset')[0]).toBeGreaterThan(10);
  expect(falls('mmcm_reset')[0] - falls('tx_reset')[0]).toBeGreaterThan(10);
  expect(rises('tx_user_ready')[0] - falls('mmcm_reset')[0]).toBeGreaterThan(10);
  expect(rises('rx_user_ready')[0] - falls('rx_reset')[0]).toBeGreaterThan(50);
  expect(falls('started')[0] - rises('started')[0]).toBeGreaterThan(100);
  expect(rises('rx_reset')).toHaveLength(2);
  expect(rises('started')).toHaveLength(2);
  expect(['pll_reset', 'tx_reset', 'mmcm_reset'].map((name) => rises(name).length)).toEqual([
    1, 1, 0,
  ]);
});

test.runIf(process.env.PCSGEN_FULL === '1')('from v15.1 the first reset lasts 3 ms', async () => {
  expect((await edges(5300, true)).falls('pll_reset')[0]).toBeGreaterThan(3000);
});

test.runIf(process.env.PCSGEN_FULL === '1')('the receiver has 10 ms for its reset', async () => {
  const { rises } = await edges(10_800, false, false);
  expect(rises('rx_reset')).toHaveLength(2);
  expect(rises('rx_reset')[1] - rises('rx_user_ready')[0]).toBeGreaterThan(10_000);
});

test('the PLL is powered down for 96 cycles of its reference, and reset from 120 to 127', async () => {
  const lines = await runBench(
    pllPowerUp,
    `integer cycle;
     initial begin
       for (cycle = 0; cycle < 600; cycle = cycle + 1) begin
         #4000 clk = 1; #4000 clk = 0; $display("%b%b", power_down, reset);
       end
       $finish;
     end`,
  );
  const expected = (cycle) => (cycle < 96 ? '10' : cycle >= 120 && cycle < 128 ? '01' : '00');
  expect(lines.flat()).toEqual(Array.from({ length: 600 }, (_, cycle) => expected(cycle)));
});
