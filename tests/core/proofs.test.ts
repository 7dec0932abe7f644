import { expect, test } from 'vitest';
import { PROOFS } from '../../sim/formal/proofs.js';
import { prove } from '../../sim/formal/prove.js';

test.each(PROOFS.filter(({ long }) => !long || process.env.PCSGEN_FULL === '1'))(
  '$name: every assertion is proved and every cover is reached',
  async (proof) => {
    const verdicts = await prove(proof);
    expect(verdicts.filter(({ ok }) => !ok)).toEqual([]);
    expect(new Set(verdicts.map(({ mode }) => mode))).toEqual(new Set(['assert', 'cover']));
  },
);

test.each([
  ['decoder', 'special <= is_k28 ||', 'special <= is_k28 &&'],
  ['transmit without negotiation', 'if (!tx_even) state <= XMIT_DATA;', 'state <= XMIT_DATA;'],
  ['mdio', "(shift[8:4] == 5'd0)", "(shift[8:4] == 5'd1)"],
])('%s: the proof fails when the logic is wrong', async (name, right, wrong) => {
  const tamper = (verilog) => {
    expect(verilog).toContain(right);
    return verilog.replace(right, wrong);
  };
  const verdicts = await prove(
    PROOFS.find((proof) => proof.name === name),
    { only: 'assert', tamper },
  );
  expect(verdicts.some(({ ok }) => !ok)).toBe(true);
});
