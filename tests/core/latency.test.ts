import { expect, test } from 'vitest';
import { coreFigures } from '../../generator/core/index.js';
import { resolveConfiguration } from '../../generator/options/index.js';
import { CORES } from '../../scripts/bench/cores.js';
import { loopback } from '../../scripts/bench/simulation.js';
import { buildTopLoopback } from '../../scripts/bench/top-loopback.js';
import { latencyOf } from '../../scripts/bench/top-timing.js';
import { optionsOf, TOP_BUDGETS } from '../../scripts/bench/tops.js';
import { workspace } from '../support/workspace.js';

const TBI = CORES['TBI, MDIO and negotiation'];

test.each([...Object.entries(CORES), ['TBI, SGMII', { ...TBI, standard: 'SGMII' }]])(
  'the data sheet gives the latency that a simulation shows: %s',
  async (_, options) => {
    const { transmit, receive } = await loopback(options, 3000, workspace());
    const { transmitLatency, receiveLatency } = coreFigures(options);
    expect(transmit).toBe(transmitLatency);
    // The phase between the clocks can save the TBI one clock.
    expect(receiveLatency - receive).toBeOneOf(options.physicalInterface === 'TBI' ? [0, 1] : [0]);
  },
);

test("a 1000BASE-X Vivado top adds to the PCS's latency only a character's place in its pair", async () => {
  const [bare] = TOP_BUDGETS;
  const { fabric } = await latencyOf(await buildTopLoopback(bare, 'icarus', workspace()), [0]);
  const { transmitLatency, receiveLatency } = coreFigures(resolveConfiguration(optionsOf(bare)));
  // The core takes the earlier character of a pair a clock before the edge that ends the pair.
  expect(fabric).toEqual({
    transmit: [8 * transmitLatency, 8 * (transmitLatency + 1)],
    receive: [8 * (receiveLatency - 1), 8 * receiveLatency],
  });
});
