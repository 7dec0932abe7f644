import { expect, test } from 'vitest';
import { PROOFS } from '../../verify/formal/proofs.js';
import { prove, refute } from '../../verify/formal/prove.js';
import { sample, testEach } from '../support/full.js';

testEach(sample(PROOFS, ({ long }) => !long))(
  '$name: every assertion is proved and every cover is reached',
  async (proof) => {
    const verdicts = await prove(proof);
    expect(verdicts.filter(({ ok }) => !ok)).toEqual([]);
    expect(new Set(verdicts.map(({ mode }) => mode))).toEqual(new Set(['assert', 'cover']));
  },
);

testEach(
  sample(
    PROOFS.flatMap((proof) => proof.faults.map((fault) => [proof.name, fault.wrong, proof, fault])),
    ([, , { long }]) => !long,
  ),
)('%s: an assertion fails with "%s" planted', async (_, __, proof, fault) => {
  expect(await refute(proof, fault)).toMatchObject({ ok: true });
});

test('a planted edit that does no harm breaks nothing', async () => {
  const proof = PROOFS.find(({ name }) => name === 'transmit without negotiation');
  const [fault] = proof.faults;
  expect(await refute(proof, { ...fault, wrong: fault.right })).toMatchObject({ ok: false });
});
