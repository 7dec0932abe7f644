/** The input pads of the ten-bit interface, by the two methods of UG155 chapter 6. */
import type { CorePorts } from '../../core/index.js';
import {
  bit,
  input,
  required,
  type Bundle,
  type InstanceBuilder,
  type ModuleBuilder,
  type Signal,
  type Signals,
} from '../../hdl/index.js';
import { TBI } from '../../interfaces/tbi.js';
import { GIGABIT, nanosecondsOf } from '../../options/line-rate.js';
import { iddr } from '../io/ddr.js';
import type { ClockInput } from '../io/input-timing.js';
import type { IoLogic } from '../io/io-logic.js';
import { iobRegisters } from '../io/iob-registers.js';

export const PMA_RX_CLK_PERIOD = nanosecondsOf(GIGABIT.halfClockMhz);

const CODE_GROUP = TBI.tx_code_group.shape;

/** The pad of one receive clock, and the pads that it samples. */
export interface Receiver {
  readonly index: 0 | 1;
  readonly clock: string;
  readonly data: string;
  /** Empty, unless each clock has pads of its own for the same data. */
  readonly copy: string;
}

/** One clock, or two that share a bus, or two that each have a copy of it. */
export function receiversOf({ hasIddr }: IoLogic, method: 1 | 2): Receiver[] {
  const indices = hasIddr && method === 1 ? ([0] as const) : ([0, 1] as const);
  return indices.map((index) => {
    const copy = hasIddr && method === 2 ? String(index) : '';
    return { index, copy, clock: `pma_rx_clk${index}`, data: `rx_code_group${copy}` };
  });
}

export function receivePorts(receivers: readonly Receiver[]): Bundle {
  const ports: Record<string, Bundle[string]> = {};
  const sharesBus = receivers.length === 2 && receivers.every(({ copy }) => copy === '');
  for (const { index, clock, data, copy } of receivers) {
    const doc = copy === '' ? 'From the SERDES' : 'From the SERDES, which drives both buses';
    const bus = input(CODE_GROUP.on(clock), doc);
    if (sharesBus) ports[data] ??= bus;
    const rises = `rises for ${index === 0 ? 'odd' : 'even'} code groups`;
    ports[clock] = input(bit, `${GIGABIT.halfClockMhz} MHz from the SERDES; ${rises}`);
    ports[data] ??= bus;
  }
  return ports;
}

interface Receivers {
  readonly logic: IoLogic;
  readonly receivers: readonly Receiver[];
  readonly supervisor: ClockInput['supervisor'];
}

export function wireReceivers(
  m: ModuleBuilder,
  pcs: InstanceBuilder<CorePorts>,
  io: Signals<Bundle>,
  { logic: { inputs }, receivers, supervisor }: Receivers,
): void {
  const buses = new Map<string, Signal>();
  for (const { index, clock: clockPad, data: dataPad, copy } of receivers) {
    const { clock } = inputs.clock(m, {
      bus: 'tbi',
      pad: required<string>(io, clockPad),
      nanoseconds: PMA_RX_CLK_PERIOD,
      dcm: `tbi_rx_clk${index}_dcm`,
      delay: index === 0 ? 'delay_pma_rx_clk' : 'delay_pma_rx_clk1',
      supervisor,
    });
    const data =
      buses.get(dataPad) ??
      inputs.data(m, {
        bus: 'tbi',
        pad: required<string>(io, dataPad),
        delay: `delay_tbi_rx_data${copy}`,
        loop: `tbi_rx_data_bus${copy}`,
      });
    buses.set(dataPad, data);

    if (receivers.length === 1) {
      // Method 1: the falling edge of pma_rx_clk0 stands in for pma_rx_clk1. The PCS takes
      // rx_code_group1 as the earlier of each pair.
      const later = m.wire('rx_code_group0_reg', CODE_GROUP);
      const earlier = m.wire('rx_code_group1_reg', CODE_GROUP);
      iddr(m, 'rx_code_group_ddr', clock, data, { earlier, later });
      pcs.connect({ pma_rx_clk0: clock, pma_rx_clk1: clock });
      pcs.connect({ rx_code_group0: later, rx_code_group1: earlier });
    } else {
      // Method 2: a register on each of the two clocks.
      const port = `rx_code_group${index}`;
      const stage = { name: `${port}_reg`, source: data };
      const [sampled] = iobRegisters(m, clock, `TBI input register on ${clockPad}.`, [stage]);
      pcs.untyped.connect({ [clockPad]: clock, [port]: sampled?.register });
    }
  }
}
