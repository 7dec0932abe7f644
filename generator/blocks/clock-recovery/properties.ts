import {
  allOf,
  anyOf,
  bits,
  cat,
  literal,
  mux,
  noneOf,
  when,
  type Domain,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { History, implies } from '../../hdl/history.js';
import { LONGEST_DESERIALIZER_LATENCY } from './ports.js';

type Roles = 'b_active' | 'idle_longer';
type Gearbox = Record<
  Roles | 'samples_a' | 'samples_b' | 'align' | 'first' | 'second' | 'pair_ready',
  Signal
>;

/** Whole bits by which the active sampler may lag. Four values reach every state of the gearbox. */
const LAGS = [0, 1, 2, 3];

/**
 * The line carries any bits, and the samplers swap at any time. The active sampler shows the line
 * some whole bits late; the idle one shows anything, except in the clock of a swap. Then the pairs,
 * laid end to end, are exactly the line.
 */
export function gearboxProperties(m: ModuleBuilder, clk: Domain, gearbox: Gearbox): void {
  const { b_active, idle_longer, samples_a, samples_b, pair_ready } = gearbox;
  const { width } = samples_a;
  const history = new History(m, clk);
  const [fewest, most] = [20 + 2 * width, 20 + 3 * width + LAGS.length];
  const f_bits = m.input('f_bits', bits(width).optional());
  const { f_line, f_lag, f_owed } = m.regs({
    f_line: bits(most).doc('The newest bit is the highest'),
    f_lag: bits(2),
    f_owed: bits(6)
      .startsAt(2 * width)
      .doc('Bits of the line that no pair has held yet; at first, the zeros in the pipeline'),
  });
  const line = m.wire('f_whole_line', cat(f_bits, f_line));
  const swaps = m.wire('f_swaps', b_active.ne(history.past('b_active', b_active)));
  const [gains, loses] = [allOf(swaps, idle_longer), allOf(swaps, idle_longer.not())];
  const lag = m.wire('f_new_lag', mux(gains, f_lag.sub(1), mux(loses, f_lag.add(1), f_lag)));
  clk.always(
    '',
    f_line.set(line.slice(most + width - 1, width)),
    f_lag.set(lag),
    f_owed.set(mux(pair_ready, f_owed.sub(20), f_owed).add(width)),
  );

  const shows = (word: Value, late: Value): Value =>
    anyOf(
      ...LAGS.map((by) =>
        allOf(late.eq(by), word.eq(line.slice(most + width - 1 - by, most - by))),
      ),
    );
  clk.assume('aligned_already', noneOf(clk.reset, gearbox.align));
  clk.assume('lag_in_range', noneOf(allOf(gains, f_lag.eq(0)), allOf(loses, f_lag.all())));
  clk.assume('active_shows_the_line', shows(mux(b_active, samples_b, samples_a), lag));
  clk.assume(
    'old_one_still_does',
    implies(swaps, shows(mux(b_active, samples_a, samples_b), f_lag)),
  );

  const pair = cat(gearbox.second, gearbox.first);
  const isOldestOwed = Array.from({ length: most - fewest + 1 }, (_, low) =>
    allOf(f_owed.eq(most - low), pair.eq(f_line.slice(low + 19, low))),
  );
  clk.assert('no_bit_is_lost_or_doubled', implies(pair_ready, anyOf(...isOldestOwed)));
  clk.assert('no_bit_is_kept_back', f_owed.le(most));
  clk.cover('a_pair_follows_a_gain', allOf(pair_ready, history.past('gains', gains, 3)));
  clk.cover('a_pair_follows_a_loss', allOf(pair_ready, history.past('loses', loses, 3)));
}

type Timing = 'delay_load' | 'timer' | 'probing' | 'parked';

interface Steering extends Record<Roles | Timing | 'delay_a' | 'delay_b', Signal> {
  /** With one fractional bit. */
  readonly bitTime: Value;
  /** The active delay. */
  readonly taps: Value;
}

/** Clocks from a load until the deserialiser's words are valid: the change, a word, and the latency. */
const SETTLING = 3 + 1 + LONGEST_DESERIALIZER_LATENCY;

/** Whatever the votes are, the steering of calibrated delays gives the gearbox what its proof assumes. */
export function steeringProperties(m: ModuleBuilder, clk: Domain, steering: Steering): void {
  const { b_active, idle_longer, delay_load } = steering;
  const history = new History(m, clk);
  const width = steering.delay_a.width + 1;
  const near = (one: Value, other: Value, by: number): Value =>
    allOf(one.le(other.add(by)), other.le(one.add(by)));
  const loaded = history.since('loaded', delay_load);
  const sampler = (delay: Signal): Record<'taps' | 'unsound', Value> => {
    const taps = m.reg(`f_${delay.name}`, bits(width));
    const next = delay.zeroExtend(width);
    clk.always('', when(delay_load, taps.set(next)));
    const jumps = allOf(delay_load, loaded, near(next, taps, 1).not());
    return { taps, unsound: history.within(`${delay.name}_jumped`, jumps, SETTLING) };
  };
  const [a, b] = [sampler(steering.delay_a), sampler(steering.delay_b)];
  const swaps = m.wire('f_swaps', b_active.ne(history.past('b_active', b_active)));

  clk.assume('no_reset', clk.reset.not());
  const { timer, probing, parked } = steering;
  clk.assert(
    'lemma_waits_briefly',
    mux(parked, allOf(timer.lt(16), probing.not()), anyOf(probing, timer.lt(19))),
  );
  clk.assert('lemma_stays_in_range', allOf(steering.taps.ge(1), steering.taps.le(14)));
  clk.assert(
    'data_comes_from_settled_delays',
    noneOf(
      allOf(a.unsound, anyOf(swaps, b_active.not())),
      allOf(b.unsound, anyOf(swaps, b_active)),
    ),
  );
  const aLonger = m.wire('f_a_longer', b_active.eq(idle_longer));
  const bit = cat(literal(1, 0), steering.bitTime.slice(width - 1, 1));
  clk.assert(
    'a_swap_moves_one_bit',
    implies(swaps, near(mux(aLonger, a.taps, b.taps), mux(aLonger, b.taps, a.taps).add(bit), 1)),
  );
  // The first swap is some 200 clocks from power-up, which is too deep for a search.
  clk.cover('the_idle_delay_jumps', b.unsound);
}
