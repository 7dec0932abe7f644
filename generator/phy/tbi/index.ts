/** The ten-bit interface, to a SERDES on the board. */
import type { BufferedClock, IoLogic } from '../../devices/family.js';
import { clockPin, globalClockPad } from '../io/buffers.js';
import { constrainSampling } from '../io/input-timing.js';
import { constrain, period, slew } from '../../hdl/constraints.js';
import type { InstanceBuilder, ModuleBuilder } from '../../hdl/index.js';
import { TBI_RX } from '../../interfaces/tbi.js';
import { featuresOf } from '../../options/versions.js';
import type { LineBench } from '../../link/bench/bench.js';
import { Channel, CORE_INSTANCE } from '../../tops/block/channel.js';
import { namesOf, portOf, type ExportedPorts } from '../../tops/exported-ports.js';
import type { PhysicalDescription } from '../../tops/physical/description.js';
import {
  connectTbi,
  dcmResetPorts,
  loopDcmReset,
  PMA_RX_CLK_PERIOD,
  receivePadsOf,
  TRANSMIT_PADS,
  type ReceivePads,
} from './receiver.js';

const GTX_CLK = { name: 'gtx_clk', megahertz: 125 };

const BENCH = {
  serial: false,
  clocks: [GTX_CLK],
  nets: { rx_code_group: 10 },
  traced: ['tx_code_group', 'rx_code_group', ...namesOf(TBI_RX)],
} satisfies Partial<LineBench>;

const INPUT_REGISTERS = `  // The input registers that a design puts in its I/O blocks.
  always @(posedge pma_rx_clk0) rx_code_group0 <= rx_code_group;
  always @(posedge pma_rx_clk1) rx_code_group1 <= rx_code_group;`;

/** The block has the pads' buffers inside it, so its TBI goes straight to pins. */
function connectPins(
  m: ModuleBuilder,
  ports: ExportedPorts,
  block: InstanceBuilder,
  { io, receivers }: { readonly io: IoLogic; readonly receivers: readonly ReceivePads[] },
): BufferedClock {
  const clock = globalClockPad(m, clockPin(m, GTX_CLK, 'The clock of the core'));
  block.connect({ gtx_clk: clock });
  const inputs = receivers.flatMap((each) => [each.clock, each.data]);
  const pads = ports.passThrough(block, [...namesOf(TRANSMIT_PADS), ...inputs]);
  const sampled = receivers.map((each) => ({
    clock: ports.like(portOf(block, each.clock)),
    pads: [ports.like(portOf(block, each.data))],
  }));
  constrain(
    m,
    'The receive clocks of the SERDES.',
    sampled.map((each) => period(each.clock, PMA_RX_CLK_PERIOD)),
  );
  for (const each of sampled)
    constrainSampling(m, io.inputs, { bus: 'tbi', ...each, bothEdges: sampled.length === 1 });
  const outputs = pads.filter(({ net }) => net.role === 'output');
  constrain(m, 'TBI outputs and their clock.', slew('FAST', ...outputs));
  return { clock };
}

export const tbi: PhysicalDescription = {
  layerOn(configuration, { family }) {
    const { io } = family;
    if (io === undefined || !family.hasTbiPads) return undefined;
    const receiverMethod = configuration.tbiReceiverMethod;
    const receivers = receivePadsOf(io, receiverMethod);
    const copies = receivers.map(({ data }) => data).filter((name) => name in TBI_RX);
    const hasDcmReset = family.hasDcmResetPorts && featuresOf(configuration).dcmResetPorts;
    return {
      title: 'the pads of its ten-bit interface',
      lanes: [''],
      folders: {},
      build(m, ports, definition) {
        const core = m.instance(CORE_INSTANCE, definition);
        const gtxClk = ports.like(portOf(core, 'gtx_clk'));
        const channel = new Channel(ports, core.connect({ gtx_clk: gtxClk }), '', gtxClk);
        connectTbi(m, core, { io, receiverMethod, gtxClk, reset: channel.corePort('reset') });
        return [channel];
      },
      addLastPorts: hasDcmReset ? dcmResetPorts : undefined,
      connectPins(m, ports, block) {
        const clock = connectPins(m, ports, block, { io, receivers });
        if (hasDcmReset) loopDcmReset(block);
        return clock;
      },
      samplesInputs: true,
      dedicatedPins: [],
      referencePins: [],
      bench: {
        ...BENCH,
        ties: Object.fromEntries(copies.map((name) => [name, 'rx_code_group'])),
        tbiClock: 'pma_tx_clk',
      },
    };
  },
  coreBench: {
    ...BENCH,
    ties: {},
    tbiClock: '!gtx_clk',
    standIn: { verilog: INPUT_REGISTERS, registers: namesOf(TBI_RX) },
  },
  dataSheet: {
    layer: 'I/O logic',
    transmitPorts: '`tx_code_group`',
    receivePorts: '`rx_code_group0`, `rx_code_group1`',
    latencyNote:
      "The receive figure is for the elastic buffer's level after reset. It moves with that level.",
  },
};
