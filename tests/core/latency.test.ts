import { expect, test } from 'vitest';
import { coreFigures } from '../../generator/core/index.js';
import { CORES } from '../../scripts/bench/cores.js';
import { loopback } from '../../scripts/bench/simulation.js';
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
