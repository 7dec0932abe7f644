import {
  allOf,
  anyOf,
  bit,
  bits,
  constant,
  input,
  module,
  noneOf,
  output,
  when,
} from '../../hdl/index.js';

/** Clocks in one unit of the link timer. */
export const LINK_TIMER_UNIT = 4096;

const UNIT_BITS = Math.log2(LINK_TIMER_UNIT);
const WIDTH = UNIT_BITS + 9;
const HEAD_START = constant(
  'HEAD_START',
  WIDTH,
  8,
  'Makes up for pipeline delay, so that the timer is never late',
);

const PORTS = {
  clk: input(),
  start: input(bit, 'Holds the timer at its start'),
  untimed: input(bit, 'No state needs the timer, so it counts as done'),
  receiving: input(),
  duration: input(bits(9)),
  done: output(),
  receiver_failed: output(bit, 'Pulse: nothing was received for a whole link timer'),
};

export const linkTimer = module(
  'link_timer',
  `The link timer of IEEE 802.3 37.3.1.4, in units of ${LINK_TIMER_UNIT} clocks.`,
  PORTS,
  (m, io) => {
    const clk = m.domain(io.clk);
    const { start, untimed, receiving, duration, done, receiver_failed } = io;
    const { rewinding, expired, count } = m.regs({
      rewinding: bit,
      expired: bit.doc('Pulses when count reaches duration'),
      count: bits(WIDTH),
    });
    const rewind = m.wire(
      'rewind',
      anyOf(start, expired, allOf(done, receiving)),
      'Once the timer is done, its counter is free to time a loss of sync.',
    );

    clk.always(
      'Count up to the duration. done then stays high until the next start.',
      rewinding.set(rewind),
      when(rewinding, count.set(HEAD_START)).otherwise(count.set(count.add(1))),
      expired.set(allOf(noneOf(rewind, rewinding), count.slice(WIDTH - 1, UNIT_BITS).eq(duration))),
      done.set(allOf(start.not(), anyOf(done, expired, untimed))),
    );
    m.assign(receiver_failed, allOf(done, expired));
  },
);
