/** The output pads of the ten-bit interface. */
import type { CorePorts } from '../../core/index.js';
import {
  bit,
  documented,
  HIGH,
  LOW,
  output,
  signalsOf,
  type InstanceBuilder,
  type ModuleBuilder,
  type Signal,
} from '../../hdl/index.js';
import { TBI } from '../../interfaces/tbi.js';
import { outputBuffer } from '../io/buffers.js';
import type { IoLogic } from '../io/io-logic.js';
import { iobRegisters } from '../io/iob-registers.js';

export const TRANSMIT_PADS = {
  ...documented(TBI, {
    tx_code_group: 'To the SERDES; bit 0 is sent first',
    ewrap: 'Tells the SERDES to loop back',
    en_cdet: 'Lets the SERDES align to commas',
    loc_ref: 'Always low',
  }),
  pma_tx_clk: output(bit, 'gtx_clk inverted, so that it rises in the middle of the data'),
};

export function wireTransmitter(
  m: ModuleBuilder,
  pcs: InstanceBuilder<CorePorts>,
  io: Readonly<Record<string, Signal | undefined>>,
  { ddrOutput }: IoLogic,
  clock: Signal,
): void {
  const pads = signalsOf(io, TRANSMIT_PADS);
  const stages = (['tx_code_group', 'ewrap', 'en_cdet'] as const).map((port) => ({
    pad: pads[port],
    name: `${port}_reg`,
    source: pcs.out(port, `${port}_int`),
  }));
  for (const { pad, register } of iobRegisters(m, clock, 'TBI output registers.', stages))
    outputBuffer(m, pad, register);

  outputBuffer(m, pads.loc_ref, pcs.out('loc_ref', 'loc_ref_int'));
  const inverted = ddrOutput(m, 'pma_tx_clk_obuf', clock, { rising: LOW, falling: HIGH });
  outputBuffer(m, pads.pma_tx_clk, inverted);
}
