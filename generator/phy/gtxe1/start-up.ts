/** The start-up of a Virtex-6 transceiver, with the double reset that its output divider needs. */
import { sequencer } from '../../blocks/start-up/sequencer.js';
import { cycles, microseconds } from '../../blocks/start-up/steps.js';
import { octetStartUp } from '../lane/one-octet-start-up.js';

const wait = cycles(256);

export const gtxe1Steps = octetStartUp<'divider_reset'>({
  limit: microseconds(2000),
  outputs: { divider_reset: [0, 'GTXTEST[1]'] },
  afterLock: {
    SETTLING: { doc: 'The double reset must not follow the lock sooner.', wait: cycles(1024) },
    FIRST_PULSE: {
      doc: "Resets the transmitter's output divider.",
      set: { divider_reset: 1 },
      wait,
    },
    FIRST_GAP: { doc: 'Lets it run.', set: { divider_reset: 0 }, wait },
    SECOND_PULSE: { doc: 'Resets it again.', set: { divider_reset: 1 }, wait },
    SECOND_GAP: { doc: 'Lets it run.', set: { divider_reset: 0 }, wait },
  },
});

export const gtxe1StartUp = sequencer(gtxe1Steps);
