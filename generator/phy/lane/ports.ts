/** The ports that a PHY has for each lane: towards the line, and towards the PCS. */
import {
  bit,
  flipped,
  input,
  membersOf,
  output,
  suffixed,
  type Bundle,
  type ModuleBuilder,
  type Signal,
  type Signals,
} from '../../hdl/index.js';
import { LANE, type Lane } from '../../interfaces/lane.js';
import { GIGABIT, type LineRate } from '../../options/line-rate.js';

export const serialPorts = ({ text }: LineRate) =>
  ({
    txp: output(bit, `Serial output, ${text}`),
    txn: output(),
    rxp: input(bit, `Serial input, ${text}`),
    rxn: input(),
  }) as const;

/** For the transceivers that have no other rate. */
export const SERIAL = serialPorts(GIGABIT);

/** Of a tile of two transceivers. */
export const BOTH_LANES = ['0', '1'] as const;
export const PAIR_SERIAL = { ...suffixed(SERIAL, '0'), ...suffixed(SERIAL, '1') };

/** A PHY must have `LANE` and `clocks_stable`, which all lanes may share. It takes the others as it needs them. */
export const PCS_SIDE = {
  ...flipped(LANE),
  reset: input(bit.asynchronous()),
  signal_detect: input(bit.asynchronous()),
  sync_status: input(bit, 'The PCS is synchronised'),
  clocks_stable: output(bit, "The PCS's clock is stable; may be asynchronous"),
  rx_ready: output(bit, 'Low makes the PCS ignore signal_detect, and lose sync'),
  reset_done: output(bit, "Both directions have started; on the PCS's clock, but falls without it"),
};

export const SIMULATING = { simulating: input(bit, 'Shortens the waits of start-up; a constant') };

export const CORE_CLOCK = {
  userclk2: input(bit, `${GIGABIT.clockMhz} MHz, for the cores and their GMII`),
};

/** For a transceiver whose user clocks come from a DCM. */
export const DCM_LOCKED = {
  dcm_locked: input(bit.asynchronous(), 'userclk and userclk2 are stable'),
};

export type LanePorts = Signals<typeof LANE>;

/** Declares `bundle` with the lane's digit, and gives its signals by their names without it. */
function declareFor<Members extends Bundle>(
  m: ModuleBuilder,
  lane: Lane,
  bundle: Members,
): Signals<Members> {
  const entries = membersOf(bundle).map(([name, { direction, shape }]) => [
    name,
    m[direction](name + lane, shape),
  ]);
  return Object.fromEntries(entries) as Signals<Members>;
}

/** The ports that meet the PCS's ports of the same names. */
export const declareLane = (m: ModuleBuilder, lane: Lane): LanePorts =>
  declareFor(m, lane, flipped(LANE));

/** The reset of the lane's PCS. */
export const declareReset = (m: ModuleBuilder, lane: Lane): Signal =>
  m.input(`reset${lane}`, PCS_SIDE.reset.shape);

/** By the names of a primitive's pins. */
export function declareSerial(
  m: ModuleBuilder,
  lane: Lane,
): Record<'TXP' | 'TXN' | 'RXP' | 'RXN', Signal> {
  const { txp, txn, rxp, rxn } = declareFor(m, lane, SERIAL);
  return { TXP: txp, TXN: txn, RXP: rxp, RXN: rxn };
}
