/** A station manager that sets up a DP83867, on a clock that does not come from it. */
import {
  bit,
  bits,
  cat,
  constant,
  input,
  literal,
  match,
  module,
  mux,
  output,
  resetBridge,
  when,
  type ModuleDefinition,
} from '../../hdl/index.js';

const [REGCR, ADDAR] = [0x0d, 0x0e];

/** Extended registers and their values. */
const SETTINGS = [
  // CFG4: the SGMII timer at 11 ms, and bit 7 low, as these boards' straps need.
  [0x0031, 0x0070],
  // 10M_SGMII_CFG: SGMII at 10 Mb/s.
  [0x016f, 0x0015],
  // SGMIICTL1: the 625 MHz clock.
  [0x00d3, 0x4000],
] as const;

const WRITES = SETTINGS.flatMap(([register, value]) => [
  [REGCR, 0x001f],
  [ADDAR, register],
  [REGCR, 0x401f],
  [ADDAR, value],
]) as readonly (readonly [register: number, value: number])[];

/** 268 ms at 125 MHz. The PHY wants 200 ms after power-up. */
const WAIT_BITS = 25;

const PORTS = {
  clk: input(bit, 'Free-running, at most 125 MHz'),
  reset: input(bit.asynchronous()),
  simulating: input(bit, 'Skips the wait, and makes mdc eight times as fast'),
  mdc: output(),
  mdio: output(bit.startsAt(1)),
};

/** Start, write, the two addresses, turnaround and the value. */
const frameOf = (address: number, register: number, value: number): number =>
  0x5002_0000 + (address << 23) + (register << 18) + value;

export function phyStart(address: number): ModuleDefinition<typeof PORTS> {
  const doc =
    'A DP83867 gives no clock for SGMII until it is told to. After each reset, this writes its extended registers 0x31, 0x16F and 0xD3.';
  return module('phy_start', doc, PORTS, (m, io) => {
    const reset = resetBridge(m, 'held', io.clk, io.reset);
    const waited = m.reg('waited', bits(WAIT_BITS + 1).resetTo(0));
    const count = m.reg('count', bits(16).resetTo(0).doc('Frame, bit, and 64 clocks for each'));
    const index = m.wire('index', count.slice(15, 12));
    const command = m.wire('command', bits(32));
    m.comb(
      'After the last write the line idles.',
      command.set(0xffff_ffff),
      match(
        index,
        WRITES.map(([register, value], at) => [at, command.set(frameOf(address, register, value))]),
      ),
    );
    const frame = m.wire('frame', cat(constant('PREAMBLE', 32, 0xffff_ffff), command));
    const step = mux(io.simulating, literal(16, 8), literal(16, 1));
    m.domain(io.clk, { reset }).always(
      'Wait for the PHY to start, and then send each frame once.',
      when(waited.bit(WAIT_BITS).or(io.simulating).not(), waited.set(waited.add(1))).elseWhen(
        index.ne(WRITES.length),
        count.set(count.add(step)),
      ),
      io.mdio.set(frame.at(count.slice(11, 6).not())),
    );
    m.assign(io.mdc, count.bit(5));
  });
}
