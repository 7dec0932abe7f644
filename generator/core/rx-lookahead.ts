import { allOf, anyOf, bit, module, noneOf, octet, type Signal, type Value } from '../hdl/index.js';
import { D21_5, D2_2, K23_7, K27_7, K28_5, K29_7 } from './code-groups.js';
import { RECEIVED } from './received.js';

/** What the receive state machine asks about a code group and the two after it. */
export const LOOKAHEAD = {
  k28_5: bit,
  data: bit.doc('A valid /D/'),
  config_d: bit.doc('D21.5 or D2.2'),
  start: bit.doc('/S/'),
  carrier: bit.doc('carrier_detect'),
  ends_early: bit.doc('check_end is even K28.5/D/K28.5 or K28.5/(D21.5 or D2.2)/D0.0'),
  ends_t_r_k: bit.doc('check_end is even /T/R/K28.5/'),
  ends_t_r_r: bit.doc('check_end is /T/R/R/'),
  ends_r_r_k: bit.doc('check_end is even /R/R/K28.5/'),
  ends_r_r_r: bit.doc('check_end is /R/R/R/'),
  ends_r_r_s: bit.doc('check_end is /R/R/S/'),
};

export const rxLookahead = module(
  'rx_lookahead',
  'Classifies received code groups, and looks two ahead for check_end (IEEE 802.3 36.2.5.1.4).\nA suffix counts clocks since the input. The outputs for the receiver are at 3.',
  (m) => {
    const clk = m.domain(m.input('clk'));
    const rx = m.inputs({
      ...RECEIVED,
      rx_even: bit.doc('The code group at 2 is even'),
    });
    const { comma_1, data_1, invalid_1 } = m.outputs({ comma_1: bit, data_1: bit, invalid_1: bit });
    const out = m.outputs(LOOKAHEAD);
    const octet_4 = m.output('octet_4', octet.doc("In step with the receiver's state"));

    /** Registers `name_1` to `name_<last>` behind `source`. */
    const delayed = (name: string, source: Value, last: number, first = 1): Signal[] => {
      const stages = Array.from({ length: last - first + 1 }, (_, index) =>
        m.reg(`${name}_${first + index}`, source.width === 1 ? bit : octet),
      );
      stages.forEach((stage, index) => shifts.push([stage, stages[index - 1] ?? source]));
      return stages;
    };
    const shifts: [Signal, Value][] = [];
    const twice = (name: string, source: Value): [Signal, Signal] =>
      delayed(name, source, 2) as [Signal, Signal];

    const valid = m.wire('valid_0', noneOf(rx.rx_not_in_table, rx.rx_disparity_error));
    const isData = m.wire('data_0', allOf(valid, rx.rx_special.not()));
    const special = m.wire('special_0', allOf(valid, rx.rx_special));
    // Of the twelve K codes, few bits tell one from the rest.
    const is = (code: Value, ...positions: number[]): Value =>
      allOf(
        special,
        ...positions.map((position) =>
          isSet(code, position) ? rx.rx_octet.bit(position) : rx.rx_octet.bit(position).not(),
        ),
      );
    const isComma = m.wire(
      'k28_5_0',
      is(K28_5, 7, 6, 5),
      'Among the twelve K codes, these bits are enough.',
    );
    const isStart = m.wire('start_0', is(K27_7, 2));
    const isEnd = m.wire('terminate_0', is(K29_7, 1, 0));
    const isExtend = m.wire('extend_0', is(K23_7, 3));

    const [, comma_2] = twice('k28_5', isComma);
    const [config_1, config_2] = twice('config_d', allOf(isData, rx.rx_octet.oneOf(D21_5, D2_2)));
    const [, start_2] = twice('start', isStart);
    const [, end_2] = twice('terminate', isEnd);
    const [extend_1, extend_2] = twice('extend', isExtend);
    const eitherComma = allOf(
      rx.rx_not_in_table.not(),
      rx.rx_special,
      rx.rx_octet.slice(7, 5).eq(5),
    );
    const [, carrier_2] = twice('carrier', noneOf(rx.rx_near_comma, eitherComma));
    const [data_2] = delayed('data', data_1, 2, 2) as [Signal];
    const [, , octet_3] = delayed('octet', rx.rx_octet, 3) as [Signal, Signal, Signal];

    clk.always(
      'Classify, and delay.',
      comma_1.set(rx.rx_comma),
      data_1.set(isData),
      invalid_1.set(valid.not()),
      shifts.map(([stage, source]) => stage.set(source)),
      octet_4.set(octet_3),
    );

    clk.always(
      'The code group at 2, with those at 1 and 0.',
      out.k28_5.set(comma_2),
      out.data.set(data_2),
      out.config_d.set(config_2),
      out.start.set(start_2),
      out.carrier.set(carrier_2),
      out.ends_early.set(
        allOf(
          rx.rx_even,
          comma_2,
          anyOf(allOf(data_1, isComma), allOf(config_1, isData, rx.rx_octet.eq(0))),
        ),
      ),
      out.ends_t_r_k.set(allOf(rx.rx_even, end_2, extend_1, isComma)),
      out.ends_t_r_r.set(allOf(end_2, extend_1, isExtend)),
      out.ends_r_r_k.set(allOf(rx.rx_even, extend_2, extend_1, isComma)),
      out.ends_r_r_r.set(allOf(extend_2, extend_1, isExtend)),
      out.ends_r_r_s.set(allOf(extend_2, extend_1, isStart)),
    );
  },
);

function isSet({ expression }: Value, position: number): boolean {
  return expression.kind === 'constant' && ((expression.value >> BigInt(position)) & 1n) === 1n;
}
