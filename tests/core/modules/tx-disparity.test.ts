import { expect, test } from 'vitest';
import { txDisparity } from '../../../generator/core/transmit/disparity.js';
import { play } from '../../blocks/bench.js';

const COMMA = { tx_octet: 0xbc, tx_special: 1, tx_idle: 1, tx_even: 1 };

test('the running disparity starts negative, as IEEE 802.3 36.2.4.4 asks', async () => {
  const cycles = [...Array(2).fill({ ...COMMA, reset: 1 }), { tx_idle: 1 }];
  const outputs = await play(txDisparity({ loopsBack: false }), cycles);
  expect(outputs.map(({ line_disparity }) => line_disparity)).toEqual([0, 0, 1]);
  // From negative disparity, the idle is /I2/, whose second half is D16.2.
  expect(outputs[2].line_octet).toBe(0x50);
});
