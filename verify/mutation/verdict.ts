import { provedEquivalent } from './equivalence.js';
import type { Mutant } from './mutants.js';

export interface Verdict {
  readonly fate: 'caught' | 'equivalent' | 'survived';
  /** The test that failed, or the module that was proved unchanged. */
  readonly evidence: string;
}

export const SURVIVED: Verdict = { fate: 'survived', evidence: '' };

/** A check fails without a fault, and so would seem to catch every one. */
export class BaselineFailure extends Error {}

/** A line of source is in many designs, and the tests find its fault if they do in any. */
export async function withTwin(
  mutant: Mutant,
  verdictOn: (mutant: Mutant) => Promise<Verdict>,
): Promise<Verdict> {
  const first = await verdictOn(mutant);
  if (first.fate === 'caught' || mutant.twin === undefined) return first;
  const second = await verdictOn(mutant.twin);
  return second.fate === 'equivalent' ? first : second;
}

export async function byProof(mutant: Mutant, top: string): Promise<Verdict | undefined> {
  return (await provedEquivalent(mutant.original, mutant.build(), top))
    ? { fate: 'equivalent', evidence: top }
    : undefined;
}
