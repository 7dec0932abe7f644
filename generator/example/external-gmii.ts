/** A core's GMII on the pins of the example design: UG155 figures 5-14 to 5-18. */
import type { IoLogic, Lane } from '../devices/family.js';
import { clockPin, inputBuffer, outputBuffer } from '../devices/io/buffers.js';
import { constrain, inIob, ioStandard } from '../hdl/constraints.js';
import {
  bit,
  bits,
  HIGH,
  LOW,
  type InstanceBuilder,
  type ModuleBuilder,
  type Signal,
} from '../hdl/index.js';
import { GMII_RX, GMII_TX, portOf, type Ports } from './ports.js';
import { txElasticBuffer } from './tx-elastic-buffer.js';

const GMII_PERIOD = 8;

export interface Gmii {
  readonly ports: Ports;
  readonly block: InstanceBuilder;
  readonly io: IoLogic;
  readonly lane: Lane;
  /** The core's clock and reset. */
  readonly clock: Signal;
  readonly reset: Signal;
}

function signalling(m: ModuleBuilder, doc: string, pads: readonly Signal[]): void {
  constrain(m, doc, ioStandard('LVTTL', ...pads));
}

/** Registers the transmit pins on `clock`. `buffer` brings each from its pad to its register. */
function sampleTransmit(
  m: ModuleBuilder,
  { ports, block, lane }: Gmii,
  clock: { readonly pin: string; readonly buffered: Signal },
  buffer: (pad: Signal) => Signal,
): { name: string; register: Signal }[] {
  const stages = GMII_TX.map((name) => {
    const pad = ports.like(portOf(block, name + lane), { clock: clock.pin });
    return { name, pad, source: buffer(pad), register: m.reg(`${pad.name}_int`, bits(pad.width)) };
  });
  m.domain(clock.buffered).always(
    'Register the GMII inputs in their I/O blocks.',
    stages.map(({ register, source }) => register.set(source)),
  );
  constrain(
    m,
    'GMII inputs.',
    inIob(...stages.map(({ register }) => register)),
    ioStandard('LVTTL', ...stages.map(({ pad }) => pad)),
  );
  return stages;
}

function driveReceive(m: ModuleBuilder, { ports, block, lane, clock }: Gmii): void {
  const stages = GMII_RX.map((name) => {
    const pad = ports.like(portOf(block, name + lane));
    const source = block.out(pad.name, `${pad.name}_int`);
    return { pad, source, register: m.reg(`${pad.name}_obuf`, bits(pad.width)) };
  });
  m.domain(clock).always(
    'Register the GMII outputs in their I/O blocks. They float while the core is isolated.',
    stages.map(({ register, source }) => register.set(source)),
  );
  for (const { pad, register } of stages)
    outputBuffer(m, pad, register, block.out(`gmii_isolate${lane}`));
  constrain(
    m,
    'GMII outputs.',
    inIob(...stages.map(({ register }) => register)),
    ioStandard('LVTTL', ...stages.map(({ pad }) => pad)),
  );
}

/** A true GMII, whose transmitter has a clock of its own. */
export function gigabitGmii(m: ModuleBuilder, gmii: Gmii): void {
  const { block, io, lane, clock, reset } = gmii;
  const txClock = clockPin(m, `gmii_tx_clk${lane}`, GMII_PERIOD, "The MAC's transmit clock");
  const { clock: buffered, locked } = io.inputs.clock(m, {
    bus: 'gmii',
    pad: txClock,
    nanoseconds: GMII_PERIOD,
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
  const buffer = m.instance(`tx_elastic_buffer_inst${lane}`, txElasticBuffer, {
    reset: locked === undefined ? reset : reset.or(locked.not()),
    gmii_tx_clk_wr: buffered,
    gmii_tx_clk_rd: clock,
  });
  for (const { name, register } of sampled) {
    buffer.connect({ [`${name}_wr`]: register });
    block.connect({ [name + lane]: buffer.out(`${name}_rd`, `${name}${lane}_fifo`) });
  }

  const rxClock = m.output(
    `gmii_rx_clk${lane}`,
    bit.doc('Rises in the middle of the receive data'),
  );
  const forwarded = io.ddrOutput(m, `${rxClock.name}_obuf`, clock, { rising: LOW, falling: HIGH });
  outputBuffer(m, rxClock, forwarded, block.out(`gmii_isolate${lane}`));
  driveReceive(m, gmii);
  signalling(m, 'GMII clocks.', [txClock, rxClock]);
}

/** For SGMII: eight bits at each speed, with both directions timed by sgmii_clk. */
export function triSpeedGmii(m: ModuleBuilder, gmii: Gmii): void {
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
  m.unused(`sgmii_clk_en${lane}`, 'For a MAC inside the FPGA.', block.out(`sgmii_clk_en${lane}`));

  const sampled = sampleTransmit(m, gmii, { pin: clock.name, buffered: clock }, (pad) =>
    inputBuffer(m, pad),
  );
  for (const { name, register } of sampled) block.connect({ [name + lane]: register });
  driveReceive(m, gmii);
  signalling(m, 'The client clock.', [sgmiiClk]);
}
