import {
  allOf,
  anyOf,
  HIGH,
  noneOf,
  type Domain,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import {
  D16_2,
  D21_5,
  D2_2,
  K23_7,
  K27_7,
  K28_5,
  K29_7,
  K30_7,
} from '../../line-code/code-groups.js';
import { History, implies } from '../../hdl/history.js';

interface Transmitter extends Record<
  'gmii_txd' | 'gmii_tx_en' | 'gmii_tx_er' | 'tx_even' | 'tx_octet' | 'tx_special',
  Signal
> {
  /** High while xmit is DATA. */
  readonly mayTransmit: Value;
  readonly negotiates: boolean;
}

/** For any GMII input and any changes of xmit, only legal ordered sets are sent. */
export function transmitProperties(m: ModuleBuilder, clk: Domain, tx: Transmitter): void {
  const history = new History(m, clk);
  clk.assume('reset_only_at_power_up', clk.reset.not());

  const special = (code: Value): Value => allOf(tx.tx_special, tx.tx_octet.eq(code));
  const [comma, s, t, r, v] = [
    special(K28_5),
    special(K27_7),
    special(K29_7),
    special(K23_7),
    special(K30_7),
  ];
  const data = tx.tx_special.not();
  const afterComma = history.past('comma', comma);
  const head = allOf(afterComma, tx.tx_octet.oneOf(D21_5, D2_2));
  const low = history.past('head', head);
  const high = history.past('low', low);
  const afterIdle = history.past('idle', allOf(afterComma, head.not()));
  const inFrame = history.since('in_frame', s, anyOf(t, r, comma));
  const inPacket = history.since('in_packet', s, comma);
  const cut = history.past('cut', tx.mayTransmit.not());
  const [afterT, afterR, afterV] = [
    history.past('t', t),
    history.past('r', r),
    history.past('v', v),
  ];
  const started = history.past('started', HIGH);

  clk.assert('only_defined_specials', implies(tx.tx_special, anyOf(comma, s, t, r, v)));
  clk.assert(
    'positions_alternate',
    implies(started, tx.tx_even.ne(history.past('even', tx.tx_even))),
  );
  clk.assert('commas_are_even', implies(comma, tx.tx_even));
  clk.assert(
    'comma_starts_idle_or_config',
    implies(afterComma, allOf(data, tx.tx_octet.oneOf(D16_2, D21_5, D2_2))),
  );
  clk.assert(
    'config_is_whole',
    allOf(implies(anyOf(low, high), data), implies(history.past('high', high), comma)),
  );
  clk.assert('idle_leads_to_comma_or_start', implies(afterIdle, anyOf(comma, s)));
  clk.assert(
    'start_follows_idle_or_extension',
    implies(s, allOf(anyOf(afterIdle, afterR, afterV), implies(tx.tx_even, cut.not()))),
  );
  clk.assert(
    'data_belongs_to_a_set_or_frame',
    implies(allOf(started, data), anyOf(afterComma, low, high, inFrame)),
  );
  clk.assert(
    'delimiters_belong_to_a_packet',
    allOf(implies(t, inFrame), implies(anyOf(r, v), inPacket)),
  );
  clk.assert('t_is_followed_by_r', implies(afterT, anyOf(r, v, allOf(comma, cut))));
  clk.assert('packet_ends_with_r', implies(allOf(comma, inPacket), anyOf(afterR, cut)));

  const enabled = history.past('enabled', tx.gmii_tx_en);
  const errored = history.past('errored', tx.gmii_tx_er);
  clk.assert(
    'frame_data_is_the_gmii_data',
    implies(
      allOf(inFrame, data),
      allOf(enabled, errored.not(), tx.tx_octet.eq(history.past('txd', tx.gmii_txd))),
    ),
  );
  clk.assert('frame_ends_only_with_tx_en', implies(t, enabled.not()));

  clk.cover('sends_a_frame', allOf(comma, inPacket, noneOf(cut)));
  clk.cover('sends_a_burst', allOf(s, afterR));
  clk.cover('sends_frame_data', allOf(inFrame, data));
  clk.cover('cuts_a_frame', allOf(comma, inFrame));
  if (tx.negotiates) clk.cover('sends_config', high);
}
