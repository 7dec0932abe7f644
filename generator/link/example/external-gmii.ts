/** A core's GMII on the pins of the example design: UG155 figures 5-14 to 5-18. */
import { txElasticBuffer } from '../../blocks/elastic-buffers/tx-elastic-buffer.js';
import { periodOf, type BenchClock } from '../../devices/clock-pin.js';
import type { IoLogic } from '../../devices/family.js';
import { clockPin, inputBuffer, outputBuffer } from '../../phy/io/buffers.js';
import { constrainSampling } from '../../phy/io/input-timing.js';
import { iobRegisters } from '../../phy/io/iob-registers.js';
import type { Lane } from '../../phy/phy.js';
import { constrain, slew } from '../../hdl/constraints.js';
import {
  bit,
  bits,
  cat,
  HIGH,
  LOW,
  when,
  type InstanceBuilder,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { GMII_RX, GMII_TX } from '../../interfaces/gmii.js';
import type { Configuration } from '../../options/configuration.js';
import { namesOf, portOf, type ExportedPorts } from '../../tops/exported-ports.js';

const TRANSMIT_CLOCK: BenchClock = {
  name: 'gmii_tx_clk',
  megahertz: 125,
  drift: { ppm: 100, owner: "The MAC's" },
};

/** One core's place in the example design. */
interface Gmii {
  readonly ports: ExportedPorts;
  readonly block: InstanceBuilder;
  readonly io: IoLogic;
  readonly lane: Lane;
  /** The core's clock and reset. */
  readonly clock: Signal;
  readonly reset: Signal;
}

/** A way to put the GMII on pins. */
export interface ExternalGmii {
  readonly build: (m: ModuleBuilder, gmii: Gmii) => void;
  /** It takes inputs through the family's `InputTiming`. */
  readonly samplesInputs: boolean;
  /** Its clock inputs, without a lane's digit. */
  readonly clocks: readonly BenchClock[];
  /** The bench's nets that time it, and the pins that isolation floats with the receive data. */
  readonly timingOf: (lane: Lane) => {
    readonly transmitClock: string;
    readonly receiveClock: string;
    readonly floatsWithData: readonly string[];
  };
}

/** Registers the transmit pins on `clock`. `buffer` brings each from its pad to its register. */
function sampleTransmit(
  m: ModuleBuilder,
  { ports, block, lane }: Gmii,
  clock: { readonly pin: string; readonly buffered: Signal },
  buffer: (pad: Signal) => Signal,
): { port: keyof typeof GMII_TX; pad: Signal; register: Signal }[] {
  const stages = namesOf(GMII_TX).map((port) => {
    const pad = ports.like(portOf(block, port + lane), { clock: clock.pin });
    return { port, pad, name: `${pad.name}_int`, source: buffer(pad) };
  });
  return iobRegisters(m, clock.buffered, 'GMII input registers.', stages);
}

/**
 * gmii_isolate, `count` octets later. The core ends a frame that it cuts short with gmii_rx_er,
 * which must reach the pins before they float.
 */
function lateIsolate(
  m: ModuleBuilder,
  { block, lane, clock }: Gmii,
  count: number,
  enable: Value = HIGH,
): Signal {
  const delay = m.reg(`isolate_delay${lane}`, bits(count).startsAt(2 ** count - 1));
  m.domain(clock).always(
    'Let the end of a frame reach the pins before they float.',
    when(enable, delay.set(cat(delay.slice(count - 2, 0), block.out(`gmii_isolate${lane}`)))),
  );
  return m.wire(`gmii_floats${lane}`, delay.bit(count - 1));
}

function driveReceive(
  m: ModuleBuilder,
  { ports, block, lane, clock }: Gmii,
  clockPad: Signal,
  floats: Signal,
): void {
  const stages = namesOf(GMII_RX).map((port) => {
    const pad = ports.like(portOf(block, port + lane));
    return { pad, name: `${pad.name}_obuf`, source: block.out(pad.name, `${pad.name}_int`) };
  });
  for (const { pad, register } of iobRegisters(m, clock, 'GMII output registers.', stages))
    outputBuffer(m, pad, register, floats);
  constrain(
    m,
    'GMII outputs and their clock.',
    slew('FAST', ...stages.map(({ pad }) => pad), clockPad),
  );
}

/** A true GMII, whose transmitter has a clock of its own. */
function gigabitGmii(m: ModuleBuilder, gmii: Gmii): void {
  const { block, io, lane, clock, reset } = gmii;
  const txClock = clockPin(
    m,
    { ...TRANSMIT_CLOCK, name: TRANSMIT_CLOCK.name + lane },
    "The MAC's transmit clock",
  );
  const { clock: buffered, locked } = io.inputs.clock(m, {
    bus: 'gmii',
    pad: txClock,
    nanoseconds: periodOf(TRANSMIT_CLOCK),
    dcm: `gmii_tx_dcm${lane}`,
    delay: `delay_${txClock.name}`,
    supervisor: { clk: clock, reset },
  });
  const sampled = sampleTransmit(m, gmii, { pin: txClock.name, buffered }, (pad) =>
    io.inputs.data(m, {
      bus: 'gmii',
      pad,
      delay: `delay_${pad.name}`,
      loop: `gmii_data_bus${lane}`,
    }),
  );
  constrainSampling(m, io.inputs, {
    bus: 'gmii',
    clock: txClock,
    pads: sampled.map(({ pad }) => pad),
  });
  const buffer = m.instance(`tx_elastic_buffer_inst${lane}`, txElasticBuffer, {
    reset: locked === undefined ? reset : reset.or(locked.not()),
    gmii_tx_clk_wr: buffered,
    gmii_tx_clk_rd: clock,
  });
  for (const { port, register } of sampled) buffer.untyped.connect({ [`${port}_wr`]: register });
  buffer
    .end(GMII_TX, (port) => `${port}_rd`)
    .join(
      block.end(GMII_TX, (port) => port + lane),
      (port) => `${port}${lane}_fifo`,
    );

  const rxClock = m.output(
    `gmii_rx_clk${lane}`,
    bit.doc('Rises in the middle of the receive data'),
  );
  const forwarded = io.ddrOutput(m, `${rxClock.name}_obuf`, clock, { rising: LOW, falling: HIGH });
  const floats = lateIsolate(m, gmii, 4);
  outputBuffer(m, rxClock, forwarded, floats);
  driveReceive(m, gmii, rxClock, floats);
}

/** For SGMII: eight bits at each speed, with both directions timed by sgmii_clk. */
function triSpeedGmii(m: ModuleBuilder, gmii: Gmii): void {
  const { block, io, lane, clock } = gmii;
  const sgmiiClk = m.output(
    `sgmii_clk${lane}`,
    bit.doc('125, 12.5 or 1.25 MHz: one octet a cycle'),
  );
  const forwarded = io.ddrOutput(m, `${sgmiiClk.name}_obuf`, clock, {
    rising: block.out(`sgmii_clk_r${lane}`),
    falling: block.out(`sgmii_clk_f${lane}`),
  });
  outputBuffer(m, sgmiiClk, forwarded);

  // These have no input window: their clock leaves the device, so the board's delay sets one.
  const sampled = sampleTransmit(m, gmii, { pin: clock.name, buffered: clock }, (pad) =>
    inputBuffer(m, pad),
  );
  for (const { port, register } of sampled) block.connect({ [port + lane]: register });
  driveReceive(m, gmii, sgmiiClk, lateIsolate(m, gmii, 5, block.out(`sgmii_clk_en${lane}`)));
}

const GIGABIT: ExternalGmii = {
  build: gigabitGmii,
  samplesInputs: true,
  clocks: [TRANSMIT_CLOCK],
  timingOf: (lane) => ({
    transmitClock: TRANSMIT_CLOCK.name,
    receiveClock: `gmii_rx_clk${lane}`,
    floatsWithData: [`gmii_rx_clk${lane}`],
  }),
};

const TRI_SPEED: ExternalGmii = {
  build: triSpeedGmii,
  samplesInputs: false,
  clocks: [],
  timingOf: (lane) => ({
    transmitClock: `sgmii_clk${lane}`,
    receiveClock: `sgmii_clk${lane}`,
    floatsWithData: [],
  }),
};

export const externalGmiiOf = ({ standard }: Configuration): ExternalGmii =>
  standard === '1000BASEX' ? GIGABIT : TRI_SPEED;
