import { bit, bits, LOW, module, octet, primitive } from '../../generator/hdl/index.js';
import { refuses } from './support/faults.js';

const BUFG = primitive('BUFG', { inputs: { I: 1 }, outputs: { O: 1 } });
const inverter = module('inverter', 'Inverts an octet.', (m) => {
  m.assign(m.output('q', octet), m.input('d', octet).not());
});

refuses(
  'a port that does not exist',
  { cause: "instance 'child': there is no port 'x'", fix: 'use one of q, d' },
  (m) => {
    m.instance('child', inverter, { x: 0 }); // here
  },
);

refuses(
  'a port of another width',
  { cause: "port 'd' of 'child' must be 8 bits wide, but 'a' is 4", fix: 'zeroExtend(8)' },
  (m) => {
    m.instance('child', inverter, { d: m.wire('a', bits(4)) }); // here
  },
);

refuses(
  'a port connected twice',
  { cause: "port 'd' is connected twice", fix: 'remove one' },
  (m) => {
    const child = m.instance('child', inverter, { d: 0 });
    child.connect({ d: 1 }); // here
  },
);

refuses(
  'an open input',
  { cause: "instance 'child' has open inputs: d", fix: 'connect each' },
  (m) => {
    m.instance('child', inverter); // here
  },
);

refuses('an input read as an output', { cause: "'d' is not an output", fix: 'connect()' }, (m) => {
  m.instance('child', inverter).out('d'); // here
});

refuses(
  'an output on a slice',
  { cause: "port 'O' needs a whole signal", fix: 'declare a wire' },
  (m) => {
    m.instance('clock', BUFG, { I: 0, O: m.wire('a', octet).bit(0) }); // here
  },
);

refuses(
  'a wide output in a loop',
  { cause: "port 'q' is wider than one bit", fix: 'write the instances out' },
  (m) => {
    const options = { loop: { label: 'lanes', count: 2 } };
    m.instance('child', inverter, { d: 0, q: m.wire('a', octet) }, options); // here
  },
);

refuses('a loop without copies', { cause: '0 is not a width', fix: 'at least 1' }, (m) => {
  m.instance('clock', BUFG, { I: 0 }, { loop: { label: 'lanes', count: 0 } }); // here
});

refuses(
  'a signal of another module',
  { cause: "'a' belongs to another module", fix: 'through a port', path: 'top/outer/inner/child' },
  (m) => {
    const a = m.wire('a', LOW);
    const describe = (child) => child.assign(child.output('q'), a); // here
    m.instance('child', module('thief', 'Reaches out.', describe));
  },
);

refuses(
  'a related clock of another module',
  { cause: "'a' belongs to another module", fix: 'through a port', path: 'top/outer/inner/child' },
  (m) => {
    const a = m.wire('a', LOW);
    const child = module('thief', 'Reaches out.', (inner) => inner.relatedClocks(a, a)); // here
    m.instance('child', child);
  },
);

refuses(
  'a port on a clock that does not exist',
  { cause: "'d' is on clock 'clk', which is not declared", fix: 'name a clock port' },
  (m) => {
    m.input('d', bit.on('clk')); // here
  },
);

refuses(
  'a property outside a formal block',
  { cause: "property 'low' would reach the delivered HDL", fix: 'm.formal()' },
  (m) => {
    m.clocked().assert('low', LOW); // here
  },
);

refuses(
  'timing for a port that a primitive lacks',
  { cause: "'Q' is described, but there is no such port", fix: 'declare the port', path: 'FD' },
  () => {
    primitive('FD', { inputs: { C: 1, D: 1 }, clocked: { C: ['D', 'Q'] } }); // here
  },
);

refuses(
  'a parameter that is not constant',
  { cause: 'parameter INIT is not a constant', fix: 'literal()' },
  (m) => {
    m.instance('clock', BUFG, { I: 0 }, { parameters: { INIT: m.wire('a', bit) } }); // here
  },
);

refuses(
  'a fraction as an integer parameter',
  { cause: 'parameter PERIOD is not an integer', fix: '{ real: 6.4 }' },
  (m) => {
    m.instance('clock', BUFG, { I: 0 }, { parameters: { PERIOD: 6.4 } }); // here
  },
);

refuses(
  'parameters on a module',
  { cause: 'inverter is not a primitive', fix: 'TypeScript function' },
  (m) => {
    m.instance('child', inverter, { d: 0 }, { parameters: { WIDTH: 8 } }); // here
  },
);

refuses(
  'one primitive with two sets of parameters',
  { cause: "instances 'first' and 'second' of BUFG differ", fix: 'same parameters on both' },
  (m) => {
    m.instance('first', BUFG, { I: 0 }, { parameters: { PERIOD: 8 } });
    m.instance('second', BUFG, { I: 0 }, { parameters: { PERIOD: { real: 8 } } }); // here
  },
);
