import {
  allOf,
  noneOf,
  type Domain,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import type { GMII_RX } from '../../interfaces/gmii.js';
import { K23_7, K27_7, K29_7 } from '../../line-code/code-groups.js';
import type { Received } from '../../line-code/decoded-code-group.js';
import { History, implies } from '../../hdl/history.js';

/** Clocks from a decoded code group to the GMII. */
const LATENCY = 5;
/** Clocks that isolate takes to end a frame. */
const ISOLATE_DELAY = 3;

/** A frame without rx_er is /S/, valid data and /T/R/, octet for octet. */
export function receiveProperties(
  m: ModuleBuilder,
  clk: Domain,
  rx: Received,
  gmii: Record<keyof typeof GMII_RX | 'gmii_isolate', Signal>,
): void {
  const history = new History(m, clk);
  const valid = noneOf(rx.rx_not_in_table, rx.rx_disparity_error);
  const shown = (name: string, value: Value, clocks = LATENCY): Signal =>
    history.past(`line_${name}`, value, clocks);
  const special = (code: Value): Value => allOf(valid, rx.rx_special, rx.rx_octet.eq(code));
  const wasInFrame = history.past('rx_dv', gmii.gmii_rx_dv);
  const clean = allOf(gmii.gmii_rx_dv, gmii.gmii_rx_er.not());
  const endsClean = allOf(history.past('clean', clean), gmii.gmii_rx_dv.not());

  clk.assert(
    'frame_starts_with_s',
    implies(
      allOf(gmii.gmii_rx_dv, wasInFrame.not()),
      allOf(shown('s', special(K27_7)), gmii.gmii_rxd.eq(0x55)),
    ),
  );
  clk.assert(
    'frame_holds_only_valid_data',
    implies(
      allOf(clean, wasInFrame),
      allOf(
        shown('data', allOf(valid, rx.rx_special.not())),
        gmii.gmii_rxd.eq(shown('octet', rx.rx_octet)),
      ),
    ),
  );
  clk.assert(
    'frame_ends_with_t_r_or_an_error',
    implies(endsClean, allOf(shown('t', special(K29_7)), shown('r', special(K23_7), LATENCY - 1))),
  );
  clk.assert(
    'isolate_silences_the_gmii',
    implies(
      history.within('recently_connected', gmii.gmii_isolate.not(), ISOLATE_DELAY).not(),
      noneOf(gmii.gmii_rx_dv, gmii.gmii_rx_er, gmii.gmii_rxd.any()),
    ),
  );
  clk.cover(
    'receives_a_clean_frame',
    allOf(endsClean, history.since('had_data', allOf(clean, wasInFrame))),
  );
  clk.cover('marks_an_error', allOf(gmii.gmii_rx_dv, gmii.gmii_rx_er));
}
