/** The bundles that negotiation shares with the management registers. */
import { bit, output, plain } from '../../hdl/index.js';
import { NEXT_PAGE_STATUS } from './pages.js';

export const PROGRESS = {
  mr_an_complete: output(),
  an_completed: output(bit, 'Pulses on entering LINK_OK'),
  an_restarting: output(bit, 'In AN_ENABLE'),
  page_accepted: output(bit, 'Pulses on entering COMPLETE_ACKNOWLEDGE'),
};

/** The outputs of negotiation that connect directly to the registers. */
export const REPORTED = { ...plain(PROGRESS), ...NEXT_PAGE_STATUS };
