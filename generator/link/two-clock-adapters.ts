/** SGMII's rate adaptation where the receive GMII has a clock of its own. */
import { CLIENT_CLOCK, SPEED } from '../blocks/sgmii-adapt/index.js';
import { sgmiiRxAdapt, sgmiiTxAdapt } from '../blocks/sgmii-adapt/one-way.js';
import type { CorePorts } from '../core/index.js';
import { membersOf, type InstanceBuilder, type ModuleBuilder, type Signal } from '../hdl/index.js';
import { GMII_RX, GMII_TX } from '../interfaces/gmii.js';
import { ofReceiver } from './client-ports.js';
import type { DeclaredPorts } from './declared-ports.js';

interface Lane {
  readonly io: DeclaredPorts;
  readonly pcs: InstanceBuilder<CorePorts>;
  readonly clock: Signal;
  readonly reset: Signal;
}

export function adaptEachWay(
  m: ModuleBuilder,
  { io, pcs, clock, reset }: Lane,
  receiveClock: Signal,
): void {
  const tx = m.instance('sgmii_logic', sgmiiTxAdapt, { reset, clk125m: clock });
  const rx = m.instance('sgmii_rx_logic', sgmiiRxAdapt, { reset, clk125m: receiveClock });
  for (const [name] of membersOf(SPEED))
    for (const adapter of [tx, rx]) adapter.connect({ [name]: io.get(name) });
  for (const [name] of membersOf(CLIENT_CLOCK)) {
    tx.connect({ [name]: io.get(name) });
    rx.connect({ [name]: io.get(ofReceiver(name)) });
  }
  for (const [name] of membersOf(GMII_TX)) {
    tx.connect({ [`${name}_in`]: io.get(name) });
    pcs.untyped.connect({ [name]: tx.out(`${name}_out`, `${name}_pcs`) });
  }
  for (const [name] of membersOf(GMII_RX))
    rx.connect({ [`${name}_in`]: pcs.out(name, `${name}_pcs`), [`${name}_out`]: io.get(name) });
}
