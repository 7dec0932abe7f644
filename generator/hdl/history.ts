import {
  anyOf,
  bits,
  when,
  type Domain,
  type ModuleBuilder,
  type Signal,
  type Value,
} from './index.js';

/** Registers that let formal properties refer to earlier clock cycles. All start at 0. */
export class History {
  constructor(
    private readonly m: ModuleBuilder,
    private readonly clk: Domain,
  ) {}

  /** `value` as it was `clocks` ago. */
  past(name: string, value: Value, clocks = 1): Signal {
    const source = clocks === 1 ? value : this.past(name, value, clocks - 1);
    // A proof has one clock, so even an asynchronous pin may be sampled.
    const register = this.m.reg(
      `f_${name}_${clocks}`,
      bits(value.width).with({ crossing: 'synchronizer' }),
    );
    this.clk.always('', register.set(source));
    return register;
  }

  /** High if `event` is, or was in the last `clocks` clocks. */
  within(name: string, event: Value, clocks: number): Value {
    const register = this.m.reg(`f_${name}`, bits(clocks));
    this.clk.always('', register.set(register.shiftIn(event)));
    return anyOf(event, register.any());
  }

  /** High from the clock after `set` until the clock after `clear`, which wins. */
  since(name: string, set: Value, clear?: Value): Signal {
    const register = this.m.reg(`f_${name}`);
    this.clk.always(
      '',
      when(set, register.set(1)),
      clear !== undefined && when(clear, register.set(0)),
    );
    return register;
  }
}

export const implies = (condition: Value, consequence: Value): Value =>
  anyOf(condition.not(), consequence);
