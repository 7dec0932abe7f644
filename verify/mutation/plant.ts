/** A set-up file for Vitest: every design that the tests elaborate gets the fault, if it can have it. */
import { inject, vi } from 'vitest';
import type * as Elaboration from '../../generator/hdl/elaborate.js';
import { withFault, type FaultAddress } from './fault-address.js';

declare module 'vitest' {
  interface ProvidedContext {
    fault: FaultAddress;
  }
}

vi.mock('../../generator/hdl/elaborate.js', async (importOriginal): Promise<typeof Elaboration> => {
  const { elaborate } = await importOriginal<typeof Elaboration>();
  return { elaborate: (...args) => withFault(elaborate(...args), inject('fault')) };
});
