/** Between the PCS and the MAC's ports of the top: rate adaptation, management and the link timer. */
import { CLIENT_CLOCK, sgmiiAdapt, SPEED } from '../blocks/sgmii-adapt/index.js';
import type { CorePorts } from '../core/index.js';
import { blockPort } from '../vendor/ise/port-order.js';
import {
  bit,
  constant,
  membersOf,
  mux,
  type InstanceBuilder,
  type ModuleBuilder,
  type Signal,
} from '../hdl/index.js';
import { GMII, GMII_TX } from '../interfaces/gmii.js';
import type { Configuration } from '../options/configuration.js';
import { featuresOf } from '../options/versions.js';
import { namesOf, openPortsOf } from '../tops/exported-ports.js';

export interface Client {
  readonly configuration: Configuration;
  readonly pcs: InstanceBuilder<CorePorts>;
  /** Whether the top has a port, by its name without the lane's number. */
  readonly has: (name: string) => boolean;
  /** That port, which is then no longer the front end's. */
  readonly take: (name: string) => Signal;
  readonly clock: Signal;
  readonly reset: Signal;
  readonly simulating: Signal;
}

/** In units of 4096 clocks: 10.39 ms, 1.64 ms and 131 us. */
const LINK_TIMER = { BASEX: 317, SGMII: 50, SIMULATION: 4 };

/** The PCS's inputs for the link timer that the top drives itself, and the standard of each. */
export function builtInTimers(configuration: Configuration): [string, 'BASEX' | 'SGMII'][] {
  const { standard, autoNegotiation } = configuration;
  if (!autoNegotiation || !featuresOf(configuration).builtInLinkTimer) return [];
  if (standard !== 'Both') return [['link_timer_value', standard === 'SGMII' ? 'SGMII' : 'BASEX']];
  return [
    ['link_timer_basex', 'BASEX'],
    ['link_timer_sgmii', 'SGMII'],
  ];
}

function setLinkTimers(m: ModuleBuilder, { configuration, pcs, simulating }: Client): void {
  const timer = (name: keyof typeof LINK_TIMER): ReturnType<typeof constant> =>
    constant(`${name}_TIMER`, 9, LINK_TIMER[name]);
  for (const [port, standard] of builtInTimers(configuration)) {
    const units = mux(simulating, timer('SIMULATION'), timer(standard));
    pcs.untyped.connect({ [port]: m.wire(port, units, 'In units of 4096 clocks.') });
  }
}

function adaptRate(m: ModuleBuilder, { pcs, take, clock, reset }: Client): void {
  const adapter = m.instance('sgmii_logic', sgmiiAdapt, { reset, clk125m: clock });
  const outer = adapter.end(GMII, (name) => (name in GMII_TX ? `${name}_in` : `${name}_out`));
  const inner = adapter.end(GMII, (name) => (name in GMII_TX ? `${name}_out` : `${name}_in`));
  pcs.end(GMII).join(inner, (name) => `${name}_pcs`);
  for (const [name] of membersOf(GMII))
    adapter.untyped.connect({ [outer.portOf(name)]: take(name) });
  for (const name of namesOf({ ...SPEED, ...CLIENT_CLOCK }))
    if (name !== 'sgmii_clk_f') adapter.untyped.connect({ [name]: take(name) });
  const late = m.reg('sgmii_clk_f_late', bit);
  m.domain(clock, { edge: 'falling' }).always(
    'So timed, it suits a DDR register that takes it on either edge.',
    late.set(adapter.out('sgmii_clk_f', 'sgmii_clk_f_early')),
  );
  m.assign(take('sgmii_clk_f'), late);
}

/** Only wires, so that a PHY can be set up before it gives the core a clock. */
function passMdioOn(m: ModuleBuilder, { pcs, take }: Client): void {
  m.assign(take('ext_mdc'), take('mdc'), 'The station reaches an external PHY too.');
  m.assign(take('ext_mdio_o'), take('mdio_i'));
  m.assign(take('ext_mdio_t'), take('mdio_t_in'));
  m.assign(take('mdio_o'), mux(take('mdio_t'), take('ext_mdio_i'), pcs.out('mdio_out')));
}

/** Connects every port of the PCS that does not face the line. */
export function connectClient(m: ModuleBuilder, client: Client): void {
  const { configuration, pcs, has, take, clock } = client;
  if (configuration.standard !== '1000BASEX') adaptRate(m, client);
  if (configuration.externalMdio) passMdioOn(m, client);
  if (configuration.gem)
    for (const name of ['gmii_txclk', 'gmii_rxclk']) m.assign(take(name), clock);
  setLinkTimers(m, client);
  if (pcs.has('phyad')) {
    const builtIn = (): ReturnType<typeof constant> =>
      constant('C_PHYADDR', 5, configuration.phyAddress);
    pcs.connect({ phyad: has('phyaddr') ? take('phyaddr') : builtIn() });
  }
  // Without MDIO or negotiation the two standards are alike, and the vendor drops the port.
  if (pcs.has('basex_or_sgmii') && !has('basex_or_sgmii')) pcs.connect({ basex_or_sgmii: 0 });
  for (const { name } of openPortsOf(pcs))
    pcs.untyped.connect({ [name]: take(blockPort(name, '')) });
}
