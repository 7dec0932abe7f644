import { expect, test } from 'vitest';
import { sequencer } from '../../generator/blocks/start-up/sequencer.js';
import { pllSettingsFor } from '../../generator/devices/cpll.js';
import { bit, module } from '../../generator/hdl/index.js';
import { GIGABIT } from '../../generator/options/line-rate.js';
import { frequencyCounter } from '../../generator/phy/ultrascale/frequency-counter.js';
import { startUpOf } from '../../generator/phy/ultrascale/steps.js';
import { runBench } from '../blocks/bench.js';
import { onlyInFull, testEach } from '../support/full.js';

// The first two are what Vivado generates. The others follow from the PLL's equation.
test.each([
  [125, 1, 4, 5, 5],
  [156.25, 1, 4, 4, 7],
  [100, 1, 5, 5, 4],
  [200, 2, 5, 5, 8],
  [250, 1, 5, 2, 10],
  [312.5, 1, 4, 2, 13],
  [625, 1, 4, 1, 25],
])(
  'a reference of %d MHz is divided by %d and multiplied by %d and %d',
  (rate, m, n1, n2, slow) => {
    expect(pllSettingsFor(rate, 1250)).toEqual({
      CPLL_REFCLK_DIV: m,
      CPLL_FBDIV_45: n1,
      CPLL_FBDIV: n2,
      RX_CLK25_DIV: slow,
      TX_CLK25_DIV: slow,
      RXOUT_DIV: 4,
      TXOUT_DIV: 4,
    });
  },
);

test.each([62.5, 150, 156.3, 161.1328125, 1250])('%d MHz has no setting', (rate) => {
  expect(pllSettingsFor(rate, 1250)).toBeUndefined();
});

const WATCHED = [
  'pll_power_down',
  'pll_reset',
  'divider_reset',
  'pll_ready',
  'rx_reset',
  'started',
];

/** The sequencer and its counter, beside a transceiver that answers everything at once. */
const calibration = (megahertz) =>
  module('calibration', 'Under test.', (m) => {
    const { clk, quarter, simulating } = m.inputs({ clk: bit, quarter: bit, simulating: bit });
    const ready = 'power_good pll_lock divider_done clocks_stable tx_done rx_pma_done rx_done';
    const start = m.instance('start_up', sequencer(startUpOf(true, megahertz)), {
      ...{ clk, simulating, pma_reset: 0, tx_request: 0, rx_request: 0 },
      ...Object.fromEntries(ready.split(' ').map((name) => [name, 1])),
      ...Object.fromEntries(WATCHED.map((name) => [name, m.output(name)])),
    });
    const counter = m.instance('counter', frequencyCounter(megahertz, GIGABIT), {
      ...{ clk: quarter, simulating },
      ...{ clear: start.out('divider_reset'), measuring: start.out('measuring') },
    });
    start.connect({ on_frequency: counter.out('on_frequency') });
  });

/** The PLL is off by each of `errors` in turn, or stopped for null. Gives each output's changes in microseconds. */
async function calibrate(megahertz, errors, simulating) {
  const halves = errors.map((error) => (error === null ? 0 : 16000 / (1 + error / 100)));
  const lines = await runBench(
    calibration(megahertz),
    `real half = 0;
     initial simulating = ${simulating};
     always #${500_000 / megahertz} clk = !clk;
     always begin wait (divider_reset === 0 && half > 0); #(half) quarter = !quarter; end
     initial begin
       ${halves.map((half) => `@(posedge pll_reset) half = ${half};`).join('\n')}
       @(posedge started or posedge pll_reset) #1 $finish;
     end
     ${WATCHED.map((name, index) => `always @(${name}) if ($time > 0) $display("${index} %0d", $time);`).join('\n')}`,
  );
  return Object.fromEntries(
    WATCHED.map((name, index) => [
      name,
      lines.filter(([which]) => which === String(index)).map(([, time]) => Number(time) / 1e6),
    ]),
  );
}

testEach([6.25, ...onlyInFull([31.25, 49.9995, 50, 62.5, 100])])(
  "at %d MHz no wait is shorter than the vendor's, and only a PLL within 1% passes",
  async (megahertz) => {
    const at = await calibrate(megahertz, [1.15, -1.15, null, -0.85], 0);
    expect(at.pll_reset).toHaveLength(8);
    expect(at.pll_ready).toEqual([expect.toSatisfy((time) => time > at.pll_reset[7])]);
    expect(at.started).toHaveLength(1);
    const [off, on] = at.pll_power_down;
    const [reset, released] = at.pll_reset;
    expect(on - off).toBeGreaterThanOrEqual(100);
    expect(reset - on).toBeGreaterThanOrEqual(1000);
    expect(released - reset).toBeGreaterThanOrEqual(100);
    expect(at.divider_reset[0] - released).toBeGreaterThanOrEqual(1000);
    expect(at.started[0] - at.rx_reset[0]).toBeGreaterThanOrEqual(29.6);
  },
);

test.each([6.25, 31.25, 49.9995, 50, 62.5, 250])(
  'at %d MHz the short window tells a PLL that is 3% off from a good one',
  async (megahertz) => {
    const at = await calibrate(megahertz, [3, -3, 100, null, 0.02], 1);
    expect([at.pll_reset.length, at.started.length]).toEqual([10, 1]);
    expect(at.pll_power_down[1] - at.pll_power_down[0]).toBeGreaterThanOrEqual(2);
  },
);
