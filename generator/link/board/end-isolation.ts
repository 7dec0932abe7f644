/** A station manager that knows one frame. */
import { bits, constant, input, module, output, when } from '../../hdl/index.js';

/** Preamble; start, write, address 0, register 0, turnaround; negotiation, 1000 Mb/s, full duplex. */
const FRAME = 0xffffffff_5002_1140n;

export const endIsolation = module(
  'end_isolation',
  'A core with MDIO starts isolated. Whenever it is, this writes its register 0, at the address 0 that every core answers.',
  { clk: input(), isolated: input(), mdc: output(), mdio: output() },
  (m, io) => {
    const count = m.reg('count', bits(12).doc('64 clocks for each of 64 bits'));
    const frame = m.wire('frame', constant('WRITE_CONTROL', 64, FRAME));
    const level = m.reg('level');
    m.domain(io.clk).always(
      'Finish a frame that has begun.',
      when(io.isolated.or(count.any()), count.set(count.add(1))),
      level.set(frame.at(count.slice(11, 6).not())),
    );
    m.assign(io.mdc, count.bit(5));
    m.assign(io.mdio, level);
  },
);
