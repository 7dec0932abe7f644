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
  type ModuleDefinition,
} from '../../hdl/index.js';
import type { LineRate } from '../../options/line-rate.js';

/** Clocks in one unit of the link timer. */
export const LINK_TIMER_UNIT = 4096;

const UNIT_BITS = Math.log2(LINK_TIMER_UNIT);

/** In microseconds: IEEE 802.3 37.3.1.4 asks for at least this. */
const SHORTEST_LINK_TIMER = 10_000;

/** The bits that the timer's length needs: 9 at 1G and 10 at 2.5G. */
export const linkTimerBits = ({ clockMhz }: LineRate): number =>
  Math.ceil(Math.log2((SHORTEST_LINK_TIMER * clockMhz) / LINK_TIMER_UNIT));

const portsOf = (lineRate: LineRate) =>
  ({
    clk: input(),
    start: input(bit, 'Holds the timer at its start'),
    untimed: input(bit, 'No state needs the timer, so it counts as done'),
    receiving: input(),
    duration: input(bits(linkTimerBits(lineRate))),
    done: output(),
    receiver_failed: output(bit, 'Pulse: nothing was received for a whole link timer'),
  }) as const;

export function linkTimer(lineRate: LineRate): ModuleDefinition<ReturnType<typeof portsOf>> {
  const width = UNIT_BITS + linkTimerBits(lineRate);
  const headStart = constant(
    'HEAD_START',
    width,
    8,
    'Makes up for pipeline delay, so that the timer is never late',
  );
  const doc = `The link timer of IEEE 802.3 37.3.1.4, in units of ${LINK_TIMER_UNIT} clocks.`;
  return module('link_timer', doc, portsOf(lineRate), (m, io) => {
    const clk = m.domain(io.clk);
    const { start, untimed, receiving, duration, done, receiver_failed } = io;
    const { rewinding, expired, count } = m.regs({
      rewinding: bit,
      expired: bit.doc('Pulses when count reaches duration'),
      count: bits(width),
    });
    const rewind = m.wire(
      'rewind',
      anyOf(start, expired, allOf(done, receiving)),
      'Once the timer is done, its counter is free to time a loss of sync.',
    );

    clk.always(
      'Count up to the duration. done then stays high until the next start.',
      rewinding.set(rewind),
      when(rewinding, count.set(headStart)).otherwise(count.set(count.add(1))),
      expired.set(allOf(noneOf(rewind, rewinding), count.slice(width - 1, UNIT_BITS).eq(duration))),
      done.set(allOf(start.not(), anyOf(done, expired, untimed))),
    );
    m.assign(receiver_failed, allOf(done, expired));
  });
}
