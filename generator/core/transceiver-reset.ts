import { anyOf, bit, bits, module, when } from '../hdl/index.js';

export const transceiverReset = module(
  'transceiver_reset',
  'Resets one direction of the transceiver for 16 clocks.',
  (m) => {
    const clk = m.clocked();
    const { dcm_locked, buffer_error } = m.inputs({ dcm_locked: bit, buffer_error: bit });
    const mgt_reset = m.output('mgt_reset', bit.startsAt(1));
    const count = m.reg('count', bits(4));
    const hold = m.wire('hold', anyOf(clk.reset, dcm_locked.not()));

    clk.always(
      'An error does not prolong the reset, since it may clear only once the reset has ended.',
      when(anyOf(hold, mgt_reset.not()), count.set(0)).otherwise(count.set(count.add(1))),
      when(hold, mgt_reset.set(1))
        .elseWhen(mgt_reset, mgt_reset.set(count.all().not()))
        .otherwise(mgt_reset.set(buffer_error)),
    );
  },
);
