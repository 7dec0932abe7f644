/** The pads of the ten-bit interface: UG155 chapter 6. */
import type { CorePorts } from '../../core/index.js';
import type { IoLogic } from '../../devices/family.js';
import { outputBuffer } from '../io/buffers.js';
import { iobRegisters } from '../io/iob-registers.js';
import {
  bit,
  documented,
  HIGH,
  LOW,
  output,
  type InstanceBuilder,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import { TBI } from '../../interfaces/tbi.js';

export const PMA_RX_CLK_PERIOD = 16;

export const TRANSMIT_PADS = {
  ...documented(TBI, {
    tx_code_group: 'To the SERDES; bit 0 is sent first',
    ewrap: 'Tells the SERDES to loop back',
    en_cdet: 'Lets the SERDES align to commas',
    loc_ref: 'Always low',
  }),
  pma_tx_clk: output(bit, 'gtx_clk inverted, so that it rises in the middle of the data'),
};

const codeGroup = TBI.tx_code_group.shape;

type Core = InstanceBuilder<CorePorts>;

/** The names of a receive clock's pad, and of the pads that it samples. */
export interface ReceivePads {
  readonly clock: string;
  readonly data: string;
}

/** One clock, or two that share a bus, or two that each have a copy of it. */
export function receivePadsOf({ ddrInput }: IoLogic, method: 1 | 2): ReceivePads[] {
  const pads = (index: number, copy = ''): ReceivePads => ({
    clock: `pma_rx_clk${index}`,
    data: `rx_code_group${copy}`,
  });
  if (ddrInput === undefined) return [pads(0), pads(1)];
  return method === 1 ? [pads(0)] : [pads(0, '0'), pads(1, '1')];
}

export interface TbiOptions {
  readonly io: IoLogic;
  readonly receiverMethod: 1 | 2;
  readonly gtxClk: Signal;
  readonly reset: Signal;
}

function transmitter(m: ModuleBuilder, core: Core, { io, gtxClk }: TbiOptions): void {
  const pads = m.ports(TRANSMIT_PADS);
  const stages = (['tx_code_group', 'ewrap', 'en_cdet'] as const).map((port) => ({
    pad: pads[port],
    name: `${port}_reg`,
    source: core.out(port, `${port}_int`),
  }));
  for (const { pad, register } of iobRegisters(m, gtxClk, 'TBI output registers.', stages))
    outputBuffer(m, pad, register);

  outputBuffer(m, pads.loc_ref, core.out('loc_ref', 'loc_ref_int'));
  outputBuffer(
    m,
    pads.pma_tx_clk,
    io.ddrOutput(m, 'pma_tx_clk_obuf', gtxClk, { rising: LOW, falling: HIGH }),
  );
}

function receiveClock(m: ModuleBuilder, index: 0 | 1, { io, gtxClk, reset }: TbiOptions): Signal {
  const doc = `62.5 MHz from the SERDES; rises for ${index === 0 ? 'odd' : 'even'} code groups`;
  return io.inputs.clock(m, {
    bus: 'tbi',
    pad: m.input(`pma_rx_clk${index}`, bit.doc(doc)),
    nanoseconds: PMA_RX_CLK_PERIOD,
    dcm: `tbi_rx_clk${index}_dcm`,
    delay: index === 0 ? 'delay_pma_rx_clk' : 'delay_pma_rx_clk1',
    supervisor: { clk: gtxClk, reset },
  }).clock;
}

/** With `copy`, one of two sets of pads that carry the same data. */
function receiveData(m: ModuleBuilder, io: IoLogic, copy?: 0 | 1): Signal {
  const suffix = copy ?? '';
  const doc = copy === undefined ? 'From the SERDES' : 'From the SERDES, which drives both buses';
  return io.inputs.data(m, {
    bus: 'tbi',
    pad: m.input(`rx_code_group${suffix}`, codeGroup.on(`pma_rx_clk${copy ?? 0}`).doc(doc)),
    delay: `delay_tbi_rx_data${suffix}`,
    loop: `tbi_rx_data_bus${suffix}`,
  });
}

/** Method 2: a register on each of the two clocks. */
function twoClockReceiver(m: ModuleBuilder, core: Core, options: TbiOptions): void {
  const { io } = options;
  const shared = io.ddrInput === undefined ? receiveData(m, io) : undefined;
  for (const index of [0, 1] as const) {
    const clock = receiveClock(m, index, options);
    const port = `rx_code_group${index}`;
    const stage = { name: `${port}_reg`, source: shared ?? receiveData(m, io, index) };
    const [sampled] = iobRegisters(m, clock, `TBI input register on pma_rx_clk${index}.`, [stage]);
    core.untyped.connect({ [`pma_rx_clk${index}`]: clock, [port]: sampled?.register });
  }
}

/**
 * The vendor's Virtex-4 block samples the TBI with a DCM, and leads that DCM's reset out and in
 * again, so that a simulation can cut it short. This block has delay lines and nothing to reset.
 */
export function dcmResetPorts(m: ModuleBuilder): void {
  m.assign(m.output('rx_dcm_reset_200ms', bit.doc('Always low: there is no DCM to reset')), LOW);
  const input = m.input('rx_dcm_reset_200ms_in', bit.optional().doc('Unused; may be left open'));
  m.unused(input.name, 'There is no DCM to reset.', input);
}

/** Joins the two ports of `dcmResetPorts`, as a user of the vendor's does. */
export function loopDcmReset(block: InstanceBuilder): void {
  block.connect({ rx_dcm_reset_200ms_in: block.out('rx_dcm_reset_200ms') });
}

export function connectTbi(m: ModuleBuilder, core: Core, options: TbiOptions): void {
  const { io, receiverMethod } = options;
  transmitter(m, core, options);
  if (receiverMethod === 2 || io.ddrInput === undefined) {
    twoClockReceiver(m, core, options);
    return;
  }
  // Method 1: the falling edge of pma_rx_clk0 stands in for pma_rx_clk1. The core takes
  // rx_code_group1 as the earlier of each pair.
  const clock = receiveClock(m, 0, options);
  const later = m.wire('rx_code_group0_reg', codeGroup);
  const earlier = m.wire('rx_code_group1_reg', codeGroup);
  io.ddrInput(m, 'rx_code_group_ddr', clock, receiveData(m, io), { earlier, later });
  core.connect({
    pma_rx_clk0: clock,
    pma_rx_clk1: clock,
    rx_code_group0: later,
    rx_code_group1: earlier,
  });
}
