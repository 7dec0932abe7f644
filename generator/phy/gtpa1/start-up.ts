/** The start-up of one transceiver of a Spartan-6 tile, on userclk2, which its reset does not stop. */
import { sequencer } from '../../blocks/start-up/sequencer.js';
import { microseconds } from '../../blocks/start-up/steps.js';
import { octetStartUp } from '../lane/one-octet-start-up.js';

export const gtpa1Steps = octetStartUp<never>({
  limit: microseconds(2000, microseconds(100)),
  afterLock: {},
  outputs: {},
});

export const gtpa1StartUp = sequencer(gtpa1Steps);
