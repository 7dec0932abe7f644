import {
  binary,
  bit,
  bits,
  cat,
  literal,
  LOW,
  match,
  mux,
  octet,
  when,
} from '../../generator/hdl/index.js';
import { refuses } from './support/faults.js';

refuses(
  'a narrow operand',
  { cause: "an operand of and() on 'a' must be 8 bits wide, but 'b' is 4", fix: 'zeroExtend(8)' },
  (m) => {
    const { a, b } = m.wires({ a: octet, b: bits(4) });
    a.and(b); // here
  },
);

refuses(
  'a wide assignment',
  { cause: "the value of 'b' must be 4 bits wide, but 'a' is 8", fix: 'slice(3, 0)' },
  (m) => {
    const { a, b } = m.wires({ a: octet, b: bits(4) });
    b.set(a); // here
  },
);

refuses(
  'a wide condition',
  { cause: "a condition must be 1 bit wide, but 'a' is 8", fix: 'eq() or ne()' },
  (m) => {
    const a = m.wire('a', octet);
    when(a); // here
  },
);

refuses('a wide clock', { cause: 'a clock must be 1 bit wide', fix: 'bit()' }, (m) => {
  m.domain(m.wire('clk', bits(2))); // here
});

refuses(
  'a number that does not fit',
  { cause: '256 does not fit in 8 unsigned bits', fix: 'from 0 to 255' },
  (m) => {
    m.wire('a', octet).eq(256); // here
  },
);

refuses(
  'a negative reset value',
  { cause: '-1 does not fit in 8 unsigned bits', fix: 'from 0 to 255' },
  (m) => {
    m.reg('a', octet.resetTo(-1)); // here
  },
);

refuses('a slice beyond the end', { cause: "'a' has no bits 8:1", fix: 'within 7:0' }, (m) => {
  m.wire('a', octet).slice(8, 1); // here
});

refuses(
  'a slice given low bit first',
  { cause: "'a' has no bits 0:3", fix: 'high bit first' },
  (m) => {
    m.wire('a', octet).slice(0, 3); // here
  },
);

refuses(
  'the high bits of a sum without a name',
  { cause: 'a sum that has no name', fix: 'm.wire()' },
  (m) => {
    m.wire('a', octet).add(1).slice(7, 4); // here
  },
);

refuses(
  'a slice of a memory word without a name',
  { cause: 'a memory word that has no name', fix: 'm.wire()' },
  (m) => {
    const ram = m.memory('ram', { width: 8, addressWidth: 1, doc: 'Words.' });
    ram.read(LOW).bit(0); // here
  },
);

refuses(
  'an extension that narrows',
  { cause: 'cannot be extended to 4', fix: 'slice(3, 0)' },
  (m) => {
    m.wire('a', octet).zeroExtend(4); // here
  },
);

refuses('no repetition', { cause: 'repeated 0 times', fix: 'at least once' }, (m) => {
  m.wire('a', bit).repeat(0); // here
});

refuses(
  'an index that can miss',
  { cause: "a 3-bit index selects among 8 bits, but 'a' has 5", fix: 'power of two' },
  (m) => {
    m.wire('a', bits(5)).at(m.wire('b', bits(3))); // here
  },
);

refuses(
  'digits that are not binary',
  { cause: "'012' is not a binary number", fix: '0 and 1' },
  () => {
    binary('012'); // here
  },
);

refuses(
  'a choice between bare numbers',
  { cause: 'neither choice of mux() has a width', fix: 'literal(width, value)' },
  (m) => {
    mux(m.wire('a', bit), 1, 2); // here
  },
);

refuses('an empty concatenation', { cause: 'has no parts', fix: 'at least one' }, () => {
  cat(); // here
});

refuses('a signal without bits', { cause: '0 is not a width', fix: 'at least 1' }, (m) => {
  m.wire('a', bits(0)); // here
});

refuses('a constant without bits', { cause: '0 is not a width', fix: 'at least 1' }, () => {
  literal(0, 0); // here
});

refuses('a memory without addresses', { cause: '0 is not a width', fix: 'at least 1' }, (m) => {
  m.memory('ram', { width: 8, addressWidth: 0, doc: 'Words.' }); // here
});

refuses(
  'a case that is not constant',
  { cause: "a case of 'a' is not a constant", fix: 'when() with eq()' },
  (m) => {
    const { a, b } = m.wires({ a: bit, b: bit });
    match(a, [[b, []]]); // here
  },
);

refuses('a case that comes twice', { cause: "'a' has two cases for 3", fix: 'merge them' }, (m) => {
  const arm = [3, []] as const;
  match(m.wire('a', octet), [arm, arm]); // here
});

refuses(
  'two states with one code',
  { cause: 'do not each have a code of their own', fix: 'codes to all or to none' },
  (m) => {
    m.fsm('state', { IDLE: 'First.', BUSY: [0, 'Second.'] }); // here
  },
);

refuses(
  'a state that does not exist',
  { cause: "'state' has no state GONE", fix: 'use one of IDLE, BUSY' },
  (m) => {
    m.fsm<string>('state', { IDLE: 'First.', BUSY: 'Second.' }).go('GONE'); // here
  },
);

refuses(
  'a state without a case',
  { cause: "'state' has no case for BUSY", fix: 'list every state' },
  (m) => {
    m.fsm<string>('state', { IDLE: 'First.', BUSY: 'Second.' }).cases({ IDLE: [] }); // here
  },
);
