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

export async function byProof(mutant: Mutant, top: string): Promise<Verdict | undefined> {
  return (await provedEquivalent(mutant.original, mutant.build(), top))
    ? { fate: 'equivalent', evidence: top }
    : undefined;
}
