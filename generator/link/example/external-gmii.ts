/** A lane's GMII on the pins of the example design: UG155 figures 5-14 to 5-18. */
import { txElasticBuffer } from '../../blocks/elastic-buffers/tx-elastic-buffer.js';
import { periodOf, type BenchClock } from '../../devices/clock-pin.js';
import { constrain, slew } from '../../hdl/constraints.js';
import {
  bit,
  bits,
  cat,
  HIGH,
  LOW,
  membersOf,
  when,
  type ModuleBuilder,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { GMII_RX, GMII_TX } from '../../interfaces/gmii.js';
import type { Lane } from '../../interfaces/lane.js';
import { GIGABIT, hasLowerSpeeds } from '../../options/line-rate.js';
import type { PcsOptions } from '../../options/pcs-options.js';
import { clockPin, inputBuffer, outputBuffer } from '../../phy/io/buffers.js';
import { constrainSampling } from '../../phy/io/input-timing.js';
import type { IoLogic } from '../../phy/io/io-logic.js';
import { iobRegisters } from '../../phy/io/iob-registers.js';
import { ofReceiver } from '../client-ports.js';
import type { LinkInstance } from './link-instance.js';
import type { Pins } from './pins.js';

/** One lane's place in the example design. */
interface Gmii {
  readonly pins: Pins;
  readonly link: LinkInstance;
  readonly io: IoLogic;
  readonly lane: Lane;
  /** The clock and the reset of its PCS. */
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
  readonly timingOf: (lane: Lane) => {
    /** The bench's nets that time each direction. */
    readonly transmitClock: string;
    readonly receiveClock: string;
    /** Present if isolation floats the receive data: the other pins that float with it. */
    readonly floatsWithData?: readonly string[];
  };
}

/** Registers the transmit pins on `clock`. `buffer` brings each from its pad to its register. */
function sampleTransmit(
  m: ModuleBuilder,
  { pins, link, lane }: Gmii,
  clock: { readonly pin: string; readonly buffered: Signal },
  buffer: (pad: Signal) => Signal,
): { signal: keyof typeof GMII_TX; pad: Signal; register: Signal }[] {
  const stages = membersOf(GMII_TX).map(([signal]) => {
    const pad = pins.declare(link.table.get(signal, lane), { clock: clock.pin });
    return { signal, pad, name: `${pad.name}_int`, source: buffer(pad) };
  });
  return iobRegisters(m, clock.buffered, 'GMII input registers.', stages);
}

/**
 * gmii_isolate, `count` octets later. The PCS ends a frame that it cuts short with gmii_rx_er,
 * which must reach the pins before they float.
 */
function lateIsolate(
  m: ModuleBuilder,
  { link, lane, clock }: Gmii,
  count: number,
  enable: Value = HIGH,
): Signal {
  const delay = m.reg(`isolate_delay${lane}`, bits(count).startsAt(2 ** count - 1));
  m.domain(clock).always(
    'Let the end of a frame reach the pins before they float.',
    when(enable, delay.set(cat(delay.slice(count - 2, 0), link.out('gmii_isolate', lane)))),
  );
  return m.wire(`gmii_floats${lane}`, delay.bit(count - 1));
}

function driveReceive(
  m: ModuleBuilder,
  { pins, link, lane, clock }: Gmii,
  clockPad: Signal,
  floats: Signal | undefined,
): void {
  const stages = membersOf(GMII_RX).map(([signal]) => {
    const pad = pins.declare(link.table.get(signal, lane), { clock: clock.name });
    return { pad, name: `${pad.name}_obuf`, source: link.out(signal, lane, `${pad.name}_int`) };
  });
  for (const { pad, register } of iobRegisters(m, clock, 'GMII output registers.', stages))
    outputBuffer(m, pad, register, floats);
  constrain(
    m,
    'GMII outputs and their clock.',
    slew('FAST', ...stages.map(({ pad }) => pad), clockPad),
  );
}

const TRANSMIT_CLOCK: BenchClock = {
  name: 'gmii_tx_clk',
  megahertz: GIGABIT.clockMhz,
  drift: { ppm: 100, owner: "The MAC's" },
};

function buildStandardGmii(m: ModuleBuilder, gmii: Gmii): void {
  const { link, io, lane, clock, reset } = gmii;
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
  for (const { signal, register } of sampled) {
    buffer.untyped.connect({ [`${signal}_wr`]: register });
    link.connect({ [signal]: buffer.out(`${signal}_rd`, `${signal}${lane}_fifo`) }, lane);
  }

  const rxClock = m.output(
    `gmii_rx_clk${lane}`,
    bit.doc('Rises in the middle of the receive data'),
  );
  const forwarded = io.ddrOutput(m, `${rxClock.name}_obuf`, clock, { rising: LOW, falling: HIGH });
  const floats = lateIsolate(m, gmii, 4);
  outputBuffer(m, rxClock, forwarded, floats);
  driveReceive(m, gmii, rxClock, floats);
}

/** The GMII of IEEE 802.3 clause 35, whose transmitter has a clock of its own. */
export const STANDARD_GMII: ExternalGmii = {
  build: buildStandardGmii,
  samplesInputs: true,
  clocks: [TRANSMIT_CLOCK],
  timingOf: (lane) => ({
    transmitClock: TRANSMIT_CLOCK.name,
    receiveClock: `gmii_rx_clk${lane}`,
    floatsWithData: [`gmii_rx_clk${lane}`],
  }),
};

/** As a GEM has it: registers on the link's own GMII clock, and nibbles below 1000 Mb/s. */
export const gemGmii = (clockName: string): ExternalGmii => ({
  build(m, gmii) {
    const { link, io, lane } = gmii;
    const doc = '125, 25 or 2.5 MHz; rises in the middle of each octet or nibble';
    const pad = m.output(clockName + lane, bit.doc(doc));
    const [txClock, rxClock] = [link.out('gmii_txclk', lane), link.out('gmii_rxclk', lane)];
    const halves = { rising: LOW, falling: HIGH };
    outputBuffer(m, pad, io.ddrOutput(m, `${pad.name}_obuf`, rxClock, halves));
    const sampled = sampleTransmit(m, gmii, { pin: txClock.name, buffered: txClock }, (each) =>
      inputBuffer(m, each),
    );
    for (const { signal, register } of sampled) link.connect({ [signal]: register }, lane);
    driveReceive(m, { ...gmii, clock: rxClock }, pad, undefined);
  },
  samplesInputs: false,
  clocks: [],
  timingOf: (lane) => ({ transmitClock: clockName + lane, receiveClock: clockName + lane }),
});

const RECOVERED_CLOCK_PIN = 'gmii_rx_clk';

/** Puts the receive GMII on pins, with a clock pin of its own. */
function driveRecovered(m: ModuleBuilder, gmii: Gmii): void {
  const { link, io } = gmii;
  const clock = link.clock('rxuserclk2');
  const doc = 'Recovered from the line; rises in the middle of each received octet';
  const pad = m.output(RECOVERED_CLOCK_PIN, bit.doc(doc));
  const [rising, falling] = [ofReceiver('sgmii_clk_r'), ofReceiver('sgmii_clk_f')];
  const halves = link.isOpen(rising)
    ? { rising: link.out(rising), falling: link.out(falling) }
    : { rising: LOW, falling: HIGH };
  outputBuffer(m, pad, io.ddrOutput(m, `${pad.name}_obuf`, clock, halves));
  driveReceive(m, { ...gmii, clock }, pad, undefined);
}

/** Eight bits at every speed, with both directions timed by the output `clockName`. */
export function oneClockGmii(
  { standard, lineRate, recoveredRxClock }: PcsOptions,
  { clockName, floats }: { readonly clockName: string; readonly floats: boolean },
): ExternalGmii {
  const sgmii = hasLowerSpeeds({ standard, lineRate });
  const { clockMhz } = lineRate;
  const rates = sgmii ? `${clockMhz}, ${clockMhz / 10} or ${clockMhz / 100}` : String(clockMhz);
  return {
    build(m, gmii) {
      const { link, io, lane, clock } = gmii;
      const pad = m.output(
        clockName + lane,
        bit.doc(`${rates} MHz; rises in the middle of each octet`),
      );
      const halves = sgmii
        ? { rising: link.out('sgmii_clk_r', lane), falling: link.out('sgmii_clk_f', lane) }
        : { rising: LOW, falling: HIGH };
      outputBuffer(m, pad, io.ddrOutput(m, `${pad.name}_obuf`, clock, halves));

      // These have no input window: their clock leaves the device, so the board's delay sets one.
      const sampled = sampleTransmit(m, gmii, { pin: clock.name, buffered: clock }, (each) =>
        inputBuffer(m, each),
      );
      for (const { signal, register } of sampled) link.connect({ [signal]: register }, lane);
      const floating = floats ? lateIsolate(m, gmii, 5, link.out('sgmii_clk_en', lane)) : undefined;
      if (recoveredRxClock) driveRecovered(m, gmii);
      else driveReceive(m, gmii, pad, floating);
    },
    samplesInputs: false,
    clocks: [],
    timingOf: (lane) => ({
      transmitClock: clockName + lane,
      receiveClock: recoveredRxClock ? RECOVERED_CLOCK_PIN : clockName + lane,
      ...(floats && { floatsWithData: [] }),
    }),
  };
}
