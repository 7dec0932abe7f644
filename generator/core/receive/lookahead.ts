import {
  allOf,
  anyOf,
  bit,
  flipped,
  input,
  module,
  noneOf,
  octet,
  output,
  plain,
  suffixed,
} from '../../hdl/index.js';
import { D21_5, D2_2 } from '../../line-code/code-groups.js';
import { RECEIVED } from '../../line-code/decoded-code-group.js';
import { CLASSIFIED, LOOKAHEAD } from './ports.js';

const DOC =
  'Classifies received code groups, and looks two ahead for check_end (IEEE 802.3 36.2.5.1.4). ' +
  'The suffix of a name is its pipeline stage; outputs without a suffix are at stage 3.';

const PORTS = {
  clk: input(),
  ...flipped(RECEIVED),
  rx_even: input(bit, 'The code group at stage 2 is even'),
  ...suffixed(plain(flipped(CLASSIFIED)), '_1'),
  ...LOOKAHEAD,
  octet_4: output(octet, "In step with the receiver's state"),
};

export const rxLookahead = module('rx_lookahead', DOC, PORTS, (m, io) => {
  const clk = m.domain(io.clk);
  const { comma_1, data_1, invalid_1, octet_4 } = io;
  const r = m.regs({
    k28_5_1: bit,
    k28_5_2: bit,
    data_2: bit,
    config_d_1: bit,
    config_d_2: bit,
    s_1: bit,
    s_2: bit,
    t_1: bit,
    t_2: bit,
    r_1: bit,
    r_2: bit,
    carrier_1: bit,
    carrier_2: bit,
    octet_1: octet,
    octet_2: octet,
    octet_3: octet,
  });

  const valid = m.wire('valid_0', noneOf(io.rx_not_in_table, io.rx_disparity_error));
  const data = m.wire('data_0', allOf(valid, io.rx_special.not()));
  const special = m.wire('special_0', allOf(valid, io.rx_special));
  const ofK28_5 = m.wire(
    'y_is_5',
    io.rx_octet.slice(7, 5).eq(5),
    'Among the twelve K codes, a few bits tell each from the rest.',
  );
  const k28_5 = m.wire('k28_5_0', allOf(special, ofK28_5));
  const s = m.wire('s_0', allOf(special, io.rx_octet.bit(2).not()));
  const t = m.wire('t_0', allOf(special, io.rx_octet.slice(1, 0).eq(1)));
  const extend = m.wire('r_0', allOf(special, io.rx_octet.bit(3).not()));

  clk.always(
    'Stage 1: classify the code group.',
    comma_1.set(io.rx_comma),
    data_1.set(data),
    invalid_1.set(valid.not()),
    r.k28_5_1.set(k28_5),
    r.config_d_1.set(allOf(data, io.rx_octet.oneOf(D21_5, D2_2))),
    r.s_1.set(s),
    r.t_1.set(t),
    r.r_1.set(extend),
    r.carrier_1.set(io.rx_near_comma.not()),
    r.octet_1.set(io.rx_octet),
  );

  clk.always(
    'Stages 2 to 4: delay the results.',
    [
      [r.k28_5_1, r.k28_5_2, io.k28_5],
      [data_1, r.data_2, io.data],
      [r.config_d_1, r.config_d_2, io.config_d],
      [r.s_1, r.s_2, io.start],
      [r.t_1, r.t_2],
      [r.r_1, r.r_2],
      [r.carrier_1, r.carrier_2, io.carrier],
      [r.octet_1, r.octet_2, r.octet_3, octet_4],
    ].map((stages) => stages.slice(1).map((stage, index) => stage.set(stages[index] ?? stage))),
  );

  const closes = m.wire('closes_0', anyOf(allOf(io.rx_even, k28_5), extend));
  clk.always(
    'check_end: match the code group at stage 2 and the two that follow it.',
    io.ends_early.set(
      allOf(
        io.rx_even,
        r.k28_5_2,
        anyOf(allOf(data_1, k28_5), allOf(r.config_d_1, data, io.rx_octet.eq(0))),
      ),
    ),
    io.ends_packet.set(allOf(r.t_2, r.r_1, closes)),
    io.ends_extended.set(allOf(anyOf(r.t_2, r.r_2), r.r_1, extend)),
    io.ends_r_r.set(allOf(r.r_2, r.r_1, anyOf(closes, s))),
    io.ends_r_r_s.set(allOf(r.r_2, r.r_1, s)),
  );
});
