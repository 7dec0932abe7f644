/** Library cells: the only logic that may take a signal from one clock domain to another. */
import type { MemoryOptions, ModuleBuilder } from './builder.js';
import type { Domain } from './domain.js';
import type { Ram } from './memory.js';
import { bit, bits } from './shape.js';
import { cat, LOW, type Signal, type Value } from './value.js';

// Keeps the stages as flip-flops, placed together and not packed into a shift register.
const SYNCHRONIZER = { ASYNC_REG: 'TRUE', SHREG_EXTRACT: 'NO' };

/**
 * Two flip-flops a bit, `<name>_meta` and `<name>_sync`. The bits arrive independently, so a
 * wide `source` must be a Gray code or a set of unrelated levels.
 */
export function synchronize(m: ModuleBuilder, domain: Domain, name: string, source: Value): Signal {
  const shape = bits(source.width).attributes(SYNCHRONIZER);
  const meta = m.reg(`${name}_meta`, shape.with({ crossing: 'synchronizer' }));
  const settled = m.reg(`${name}_sync`, shape);
  domain.always(
    `Synchronise ${name} to ${domain.clock.name}, through two flip-flops.`,
    meta.set(source),
    settled.set(meta),
  );
  return settled;
}

/** A reset that rises with `reset`, even without a clock, and falls on a clock edge. High at power-up. */
export function resetBridge(m: ModuleBuilder, name: string, clock: Signal, reset: Signal): Signal {
  const shape = bit.resetTo(1).attributes(SYNCHRONIZER).with({ crossing: 'reset' });
  const meta = m.reg(`${name}_meta`, shape);
  const bridged = m.reg(name, shape);
  m.domain(clock, { reset, asynchronousReset: true }).always(
    `Reset synchroniser: ${name} rises with ${reset.name}, and falls on ${clock.name}.`,
    meta.set(0),
    bridged.set(meta),
  );
  return bridged;
}

/** A memory written on one clock and read on another. Gray-coded pointers must keep the two apart. */
export function dualClockRam(
  m: ModuleBuilder,
  name: string,
  options: Omit<MemoryOptions, 'dualClock'>,
): Ram {
  return m.memory(name, { ...options, dualClock: true });
}

export function toGray(count: Value): Value {
  return count.xor(cat(LOW, count).slice(count.width, 1));
}

export function fromGray(gray: Value): Value {
  const top = gray.width - 1;
  return cat(
    ...Array.from({ length: gray.width }, (_, index) => gray.slice(top, top - index).parity()),
  );
}

/**
 * Carries a counter that changes by at most one a cycle to another clock domain, as `<name>_gray`
 * through a synchroniser. Returns the count, a few cycles old.
 */
export function grayCrossing(
  m: ModuleBuilder,
  name: string,
  count: Signal,
  from: Domain,
  to: Domain,
): Value {
  const gray = m.reg(`${name}_gray`, bits(count.width));
  from.always(
    `Convert ${count.name} to Gray code, so that one bit changes at a time.`,
    gray.set(toGray(count)),
  );
  return fromGray(synchronize(m, to, gray.name, gray));
}
