/** What stands in for the MAC and its software on a board, which has no pins for them. */
import { blockPort } from '../../vendor/ise/port-order.js';
import type { Lane } from '../../phy/phy.js';
import {
  literal,
  mux,
  type InstanceBuilder,
  type ModuleBuilder,
  type Operand,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import type { Configuration } from '../../options/configuration.js';
import { openPortsOf } from '../../tops/exported-ports.js';
import { endIsolation } from './end-isolation.js';

/** 10 ms and 1.6 ms, in units of 4096 clocks, with a margin. */
export const LINK_TIMER = { basex: 317, sgmii: 50 };
const NEGOTIATION_ENABLED = 0b10000;
/** Full duplex for 1000BASE-X, and the bit that SGMII always sets. */
const BASE_PAGE = 0x0021;

export interface Reflector {
  /** A block level, or any top whose ports have the same names. */
  readonly block: InstanceBuilder;
  readonly lane: Lane;
  /** Ends the name of each port, as `_0` does in native mode. */
  readonly suffix?: string;
  readonly configuration: Pick<
    Configuration,
    'standard' | 'autoNegotiation' | 'managementInterface'
  >;
  /** The core's 125 MHz. */
  readonly clock: Signal;
  /** Shortens the link timer. */
  readonly simulating: Value;
  /** The values of other inputs, by their ports, where that is not 0. */
  readonly rest?: Readonly<Record<string, number>> | undefined;
}

/**
 * Sends back each frame that arrives, sets the core up, and closes every port of `block` that is
 * still open. Returns `status_vector`.
 */
export function reflectFrames(m: ModuleBuilder, reflector: Reflector): Signal {
  const { block, lane, configuration, clock, simulating, suffix = '', rest = {} } = reflector;
  const portOf = (name: string): string => blockPort(name, lane) + suffix;
  const out = (name: string): Signal => block.out(portOf(name));
  const status = out('status_vector');
  const timer = (units: number): Value => mux(simulating, literal(9, 1), literal(9, units));
  const isSgmii = configuration.standard === 'SGMII';
  const showsSpeed = isSgmii && configuration.autoNegotiation && status.width === 16;

  const inputs: Record<string, Operand> = {
    gmii_txd: out('gmii_rxd'),
    gmii_tx_en: out('gmii_rx_dv'),
    // Between frames, gmii_rx_er reports the carrier, which is not for the partner.
    gmii_tx_er: out('gmii_rx_er').and(out('gmii_rx_dv')),
    configuration_vector: configuration.autoNegotiation ? NEGOTIATION_ENABLED : 0,
    an_adv_config_vector: BASE_PAGE,
    link_timer_value: timer(isSgmii ? LINK_TIMER.sgmii : LINK_TIMER.basex),
    link_timer_basex: timer(LINK_TIMER.basex),
    link_timer_sgmii: timer(LINK_TIMER.sgmii),
    ...(showsSpeed && { speed_is_10_100: status.bit(11).not(), speed_is_100: status.bit(10) }),
  };
  if (configuration.managementInterface) {
    const station = m.instance('station', endIsolation, {
      clk: clock,
      isolated: out('gmii_isolate'),
    });
    Object.assign(inputs, { mdc: station.out('mdc'), mdio_i: station.out('mdio') });
  }

  const byPort = new Map(Object.entries(inputs).map(([name, value]) => [portOf(name), value]));
  const unread: Value[] = [status];
  for (const { name, role } of openPortsOf(block)) {
    if (role === 'input') block.connect({ [name]: byPort.get(name) ?? rest[name] ?? 0 });
    else unread.push(block.out(name));
  }
  m.unused('outputs', 'For a MAC and its software.', ...unread);
  return status;
}
