/** A partner that negotiates by itself: figure 37-6 without next pages, looked at once a step. */
import type { Bench } from '../bench/bench.js';
import type { OrderedSet } from '../bench/line-monitor.js';
import { ACKNOWLEDGE, partnerAbility, timerLimit, type State } from './negotiation.js';

export class Negotiator {
  state: State | 'AN_RESTART' = 'AN_RESTART';
  /** How often it has started over, the first start not counted. */
  restarts = -1;
  private enteredAt = 0;

  /** `onSet` replaces the plain repetition of each ordered set. */
  constructor(
    private readonly t: Bench,
    private readonly linkTimer: number,
    private readonly onSet?: (set: OrderedSet) => void,
  ) {
    t.onStep = (): void => {
      this.react(t.line.sending, t.now - this.enteredAt >= linkTimer);
    };
    this.restart();
  }

  restart(): void {
    this.restarts++;
    this.enter('AN_RESTART', 0);
  }

  /** Waits until both ends have a link, for as many link timers as `timers`. */
  untilLinked(timers = 4): Promise<void> {
    const { t } = this;
    const limit = timers * Math.max(timerLimit(t), this.linkTimer);
    return t.until(
      'a link at both ends',
      limit,
      () => this.state === 'LINK_OK' && t.outputs.link.high,
    );
  }

  private enter(state: Negotiator['state'], set: OrderedSet): void {
    const { t, onSet } = this;
    this.state = state;
    this.enteredAt = t.now;
    t.partner.filler = onSet?.bind(undefined, set) ?? set;
  }

  private react(seen: OrderedSet | undefined, timerDone: boolean): void {
    const ability = partnerAbility(this.t);
    const word = typeof seen === 'number' ? seen : undefined;
    if (this.state === 'AN_RESTART') {
      if (timerDone) this.enter('ABILITY_DETECT', ability);
    } else if (this.state === 'ABILITY_DETECT') {
      if (word !== undefined && word !== 0) this.enter('ACKNOWLEDGE_DETECT', ability | ACKNOWLEDGE);
    } else if (word === 0 || (word !== undefined && this.state === 'LINK_OK')) {
      this.restart();
    } else if (this.state === 'ACKNOWLEDGE_DETECT') {
      if (((word ?? 0) & ACKNOWLEDGE) !== 0)
        this.enter('COMPLETE_ACKNOWLEDGE', ability | ACKNOWLEDGE);
    } else if (this.state === 'COMPLETE_ACKNOWLEDGE') {
      if (timerDone) this.enter('IDLE_DETECT', 'idle');
    } else if (timerDone && seen === 'idle') this.enter('LINK_OK', 'idle');
  }
}
