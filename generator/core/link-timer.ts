import { allOf, anyOf, bit, bits, constant, module, noneOf, when } from '../hdl/index.js';

/** Clocks in one unit of the link timer. */
export const LINK_TIMER_UNIT = 4096;

const UNIT_BITS = Math.log2(LINK_TIMER_UNIT);
const WIDTH = UNIT_BITS + 9;
const HEAD_START = constant(
  'HEAD_START',
  WIDTH,
  8,
  'Covers the pipeline, so that the timer is never late',
);

export const linkTimer = module(
  'link_timer',
  `The link timer of IEEE 802.3 37.3.1.4, in units of ${LINK_TIMER_UNIT} clocks.`,
  (m) => {
    const clk = m.domain(m.input('clk'));
    const { start, duration } = m.inputs({
      start: bit.doc('Holds the timer at its start'),
      duration: bits(9),
    });
    const done = m.output('done');
    const { starting, count } = m.regs({ starting: bit, count: bits(WIDTH) });

    clk.always(
      'Count, and remember having reached the limit.',
      starting.set(start),
      when(starting, count.set(HEAD_START)).otherwise(count.set(count.add(1))),
      done.set(
        allOf(noneOf(start, starting), anyOf(done, count.slice(WIDTH - 1, UNIT_BITS).eq(duration))),
      ),
    );
  },
);
