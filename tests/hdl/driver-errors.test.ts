import {
  bit,
  bits,
  flag,
  HIGH,
  LOW,
  match,
  module,
  primitive,
  when,
} from '../../generator/hdl/index.js';
import { refuses } from './support/faults.js';

refuses('an output without a driver', { cause: "'q' has no driver", fix: 'assign it' }, (m) => {
  m.output('q'); // here
});

refuses(
  'a memory that is never written',
  { cause: "'ram' has no driver", fix: 'assign it' },
  (m) => {
    m.memory('ram', { width: 8, addressWidth: 2, doc: 'Words.' }); // here
  },
);

refuses(
  'two drivers',
  { cause: "'q' has two drivers; the other is at /", fix: 'merge them' },
  (m) => {
    const domain = m.clocked();
    const q = m.output('q');
    m.assign(q, 0);
    domain.always('Again.', q.set(1)); // here
  },
);

refuses(
  'a driven input',
  { cause: "'d' is an input, but is driven", fix: 'output or a wire' },
  (m) => {
    const d = m.input('d');
    m.assign(d, 0); // here
  },
);

refuses('logic on a pad', { cause: "'mdio' is a pad", fix: 'I/O buffer' }, (m) => {
  const mdio = m.inout('mdio');
  m.assign(mdio, 0); // here
});

refuses(
  'a clocked wire',
  { cause: "'a' is a wire, but a clocked process drives it", fix: 'm.reg()' },
  (m) => {
    const a = m.wire('a', bit);
    m.clocked().always('Hold.', a.set(1)); // here
  },
);

refuses(
  'a register without a clock',
  { cause: "'a' holds state, but is driven without a clock", fix: 'always()' },
  (m) => {
    const a = m.reg('a');
    m.assign(a, 1); // here
  },
);

refuses(
  'a value read before its last assignment',
  {
    cause: "'a' is assigned after the same combinational process has read it",
    fix: 'assign it first',
  },
  (m) => {
    const { a, b } = m.outputs({ a: bit, b: bit });
    const later = a.set(1); // here
    m.comb('Order.', a.set(m.input('d')), b.set(a), when(m.input('e'), later));
  },
);

refuses(
  'a latch from a missing branch',
  { cause: "'q' is not assigned on every path", fix: 'default first' },
  (m) => {
    const q = m.output('q');
    m.comb('Latch.', when(m.input('d'), q.set(1))); // here
  },
);

refuses(
  'a latch from a missing case',
  { cause: "'q' is not assigned on every path", fix: 'default first' },
  (m) => {
    const q = m.output('q');
    m.comb('Latch.', match(m.input('d', bits(2)), [[[0, 1, 2], q.set(1)]])); // here
  },
);

refuses('a process that nothing wakes', { cause: 'has no input', fix: 'm.assign()' }, (m) => {
  const { a, b } = m.outputs({ a: bit, b: bit });
  m.comb('Constant.', a.set(1), b.set(a)); // here
});

refuses(
  'a combinational loop',
  { cause: 'combinational loop: a -> b -> a', fix: 'register' },
  (m) => {
    const { a, b } = m.wires({ a: bit, b: bit });
    m.assign(a, b.not()); // here
    m.assign(b, a);
  },
);

refuses(
  'a loop through a module',
  { cause: 'combinational loop: a -> a', fix: 'register' },
  (m) => {
    const a = m.wire('a', bit);
    const inverter = module('inverter', 'Inverts.', (child) =>
      child.assign(child.output('q'), child.input('d').not()),
    );
    m.instance('child', inverter, { d: a, q: a }); // here
  },
);

refuses(
  'a loop through a primitive',
  { cause: 'combinational loop: a -> a', fix: 'register' },
  (m) => {
    const a = m.wire('a', bit);
    const INV = primitive('INV', { inputs: { I: 1 }, outputs: { O: 1 }, through: { O: ['I'] } });
    m.instance('child', INV, { I: a, O: a }); // here
  },
);

refuses(
  'a reset value without a reset',
  { cause: "'a' has a reset value, but its driver has no reset", fix: 'startsAt()' },
  (m) => {
    const a = m.reg('a', flag);
    m.domain(m.input('clk')).always('Set.', a.set(HIGH)); // here
  },
);

refuses(
  'a register that an asynchronous reset misses',
  { cause: "'a' has no reset value", fix: 'resetTo()' },
  (m) => {
    const domain = m.domain(m.input('clk'), { reset: m.input('reset'), asynchronousReset: true });
    domain.always('Clear.', m.reg('a').set(LOW)); // here
  },
);

refuses(
  'the reset of a domain that has none',
  { cause: "the domain of 'clk' has no reset", fix: 'm.domain(clock, { reset })' },
  (m) => {
    m.wire('a', m.domain(m.input('clk')).reset); // here
  },
);
