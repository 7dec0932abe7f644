import { constrain, pins } from '../../generator/hdl/constraints.js';
import { bit, constant, LOW, module, primitive } from '../../generator/hdl/index.js';
import { refuses } from './support/faults.js';

const BUFG = primitive('BUFG', { inputs: { I: 1 }, outputs: { O: 1 } });

refuses(
  'a name that starts with a digit',
  { cause: "'8b10b' is not an identifier", fix: 'start with a letter' },
  (m) => {
    m.wire('8b10b', LOW); // here
  },
);

refuses(
  'two underscores in a row',
  { cause: "'rx__dv' is not an identifier", fix: 'single underscores' },
  (m) => {
    m.wire('rx__dv', LOW); // here
  },
);

refuses(
  'a Verilog keyword',
  { cause: "'table' is a reserved word in Verilog", fix: 'another name' },
  (m) => {
    m.wire('table', LOW); // here
  },
);

refuses(
  'a VHDL keyword in any case',
  { cause: "'Next' is a reserved word in VHDL", fix: 'another name' },
  (m) => {
    m.wire('Next', LOW); // here
  },
);

refuses(
  'a state that would hide a VHDL type',
  { cause: "'STRING' is a reserved word in VHDL", fix: 'another name' },
  (m) => {
    const state = m.fsm('state', { STRING: 'The only one.' }); // here
    m.wire('done', state.is('STRING'));
  },
);

refuses(
  'a C++ keyword',
  { cause: "'delete' is a reserved word in C++", fix: 'another name' },
  (m) => {
    m.wire('delete', LOW); // here
  },
);

refuses(
  'a keyword as the name of a module',
  { cause: "'config' is a reserved word", fix: 'another name', path: 'top/outer/inner/child' },
  (m) => {
    const child = module('config', 'Empty.', () => undefined); // here
    m.instance('child', child);
  },
);

refuses('a name used twice', { cause: "'a' is declared twice", fix: 'rename one' }, (m) => {
  m.wire('a', LOW);
  m.instance('a', BUFG, { I: 0 }); // here
});

refuses(
  'names that differ only in case',
  { cause: "'IDLE' and 'idle' differ only in case", fix: 'rename one' },
  (m) => {
    const code = constant('IDLE', 8, 0xbc); // here
    m.wire('idle', code);
  },
);

refuses(
  'one constant name with two values',
  { cause: "'LIMIT' is declared twice", fix: 'rename one' },
  (m) => {
    m.wire('a', constant('LIMIT', 4, 1));
    m.wire('b', constant('LIMIT', 4, 2)); // here
  },
);

refuses(
  'an instance named after its primitive',
  { cause: "'bufg' is also the name of primitive BUFG", fix: "rename 'bufg'" },
  (m) => {
    m.instance('bufg', BUFG, { I: 0 }); // here
  },
);

refuses(
  'a signal named after an attribute',
  { cause: "'keep' is also the name of attribute KEEP", fix: "rename 'keep'" },
  (m) => {
    m.wire('keep', LOW);
    m.assign(m.wire('a', bit.attributes({ KEEP: 'TRUE' })), 0); // here
  },
);

refuses(
  'two different modules of one name',
  {
    cause: "module 'tie' differs from the one of that name at top/outer/inner/low",
    fix: 'a name of its own',
    path: 'top/outer/inner/high',
  },
  (m) => {
    const tie = (level: number) =>
      module('tie', 'A level.', (child) => child.assign(child.output('q'), level)); // here
    m.instance('low', tie(0));
    m.instance('high', tie(1));
  },
);

refuses(
  'twins that differ only in a constraint',
  { cause: "module 'pad' differs", fix: 'a name of its own', path: 'top/outer/inner/right' },
  (m) => {
    const describe = (pin: string) => (child) =>
      constrain(child, 'Pin.', pins(child.input('d'), pin));
    const pad = (pin: string) => module('pad', 'A pad.', describe(pin)); // here
    m.instance('left', pad('A1'), { d: 0 });
    m.instance('right', pad('B2'), { d: 0 });
  },
);

refuses(
  'a module inside itself',
  {
    cause: "module 'faulty' is instantiated inside a module of the same name",
    fix: 'a name of its own',
  },
  (m) => {
    const again = module('faulty', 'Again.', () => undefined);
    m.instance('again', again); // here
  },
);
