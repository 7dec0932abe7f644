/** Reports the corrections of an elastic buffer as a transceiver does on `rxclkcorcnt`. */
import { binary, constant, mux, type Value } from '../../hdl/index.js';

const NONE = constant('CLKCOR_NONE', 3, binary('000'));
const REMOVED = constant('CLKCOR_REMOVED', 3, binary('001'));
const INSERTED = constant('CLKCOR_INSERTED', 3, binary('111'));

export const clockCorrectionCount = (inserted: Value, removed: Value): Value =>
  mux(inserted, INSERTED, mux(removed, REMOVED, NONE));
