/** The module that stands in for the vendor's IP: the PCS, its front end, and the MAC's side. */
import { pcsCore } from '../core/index.js';
import type { FrontEnd } from '../devices/front-end.js';
import {
  DesignError,
  literal,
  module,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
} from '../hdl/index.js';
import { LANE } from '../interfaces/lane.js';
import { featuresOf } from '../options/versions.js';
import { inOrderOf } from '../tops/exported-ports.js';
import { connectClient } from './client.js';
import { portsWithInterfaces } from '../vendor/vivado/interfaces.js';
import { Junction } from '../vendor/vivado/joining.js';
import { withoutLane, type PortOptions } from '../vendor/vivado/ports.js';

export const SIMULATION_PARAMETER = 'EXAMPLE_SIMULATION';
export const SIMULATION_DOC = 'Not 0 shortens start-up and the link timer, for simulation only';
/** The wire that is high while waits are short, in the top and in its example design. */
export const SIMULATING = 'simulating';
export const SHARED_INSTANCE = 'shared_logic';

function declareSimulating(m: ModuleBuilder, options: PortOptions): Signal {
  const stated = Number(options.exampleSimulation);
  return featuresOf(options).simulationParameter
    ? m.isSet(SIMULATING, m.parameter(SIMULATION_PARAMETER, SIMULATION_DOC, stated))
    : m.wire(
        SIMULATING,
        literal(1, stated),
        `The option ${SIMULATION_PARAMETER}. ${SIMULATION_DOC}.`,
      );
}

/** The top's ports, by their names without the lane's number. */
function declarePorts(m: ModuleBuilder, options: PortOptions): Map<string, Signal> {
  const ports = Object.values(m.ports(portsWithInterfaces(options))).filter(
    (port) => port !== undefined,
  );
  return new Map(ports.map((port) => [withoutLane(options, port.name), port]));
}

function describeTop(m: ModuleBuilder, options: PortOptions, frontEnd: FrontEnd): void {
  const ports = declarePorts(m, options);
  const simulating = declareSimulating(m, options);
  const spare = new Map(ports);
  const take = (name: string): Signal => {
    const port = ports.get(name);
    if (port === undefined) throw new RangeError(`the top has no port '${name}'`);
    spare.delete(name);
    return port;
  };

  const junction = new Junction();
  junction.offer(simulating);
  // mdio_t_in is the one input that does not belong with the output of its stem.
  for (const [name, port] of ports)
    if (port.net.role === 'input' && name !== 'mdio_t_in') junction.offer(port, name);
  const shared = options.sharedLogic
    ? m.instance(SHARED_INSTANCE, frontEnd.sharedLogic, { reset: take('reset') })
    : undefined;
  const channel = m.instance(options.circuit === 'LVDS' ? 'lvds' : 'transceiver', frontEnd.channel);
  junction.offerOutputs(channel);
  if (shared !== undefined) junction.offerOutputs(shared);
  // Outputs come first, so that a port is the one net of its signal.
  for (const [name, port] of ports) {
    if (port.net.role !== 'output' || !junction.has(name)) continue;
    const value = junction.drive(take(name), name);
    if (value !== undefined) m.assign(port, value);
  }

  const clock = junction.signal(frontEnd.clock);
  const reset = shared === undefined ? take('reset') : junction.signal(frontEnd.reset);
  junction.offer(reset, 'reset');
  const light = take('signal_detect');
  const pcs = m.instance(
    'pcs',
    pcsCore({ ...options, componentName: `${options.componentName}_pcs` }),
    {
      reset,
      userclk: clock,
      userclk2: clock,
      dcm_locked: channel.out('locked'),
      signal_detect: junction.has('rx_ready') ? light.and(channel.out('rx_ready')) : light,
    },
  );
  if (pcs.has('reset_done')) pcs.connect({ reset_done: channel.out('reset_done') });
  const lane = inOrderOf(pcs, LANE);
  pcs.end(lane).join(channel.end(lane));
  connectClient(m, {
    configuration: options,
    pcs,
    has: (name) => ports.has(name),
    take,
    clock,
    reset,
    simulating,
  });

  channel.connect({ sync_status: take('status_vector').bit(1) });
  junction.feed(channel);
  if (shared !== undefined) junction.feed(shared);

  const left = [...spare.values()].filter((port) => !junction.wasTaken(port));
  if (left.length > 0) {
    throw new DesignError({
      rule: 'connection',
      cause: `the front end neither takes nor gives ${left.map(({ name }) => name).join(', ')}`,
      fix: 'add each to its channel or its shared logic',
    });
  }
}

export function vivadoTopModule(options: PortOptions, frontEnd: FrontEnd): ModuleDefinition {
  const line =
    options.circuit === 'LVDS' ? 'on LVDS pins' : `with its ${options.circuit} transceiver`;
  const clocks = options.sharedLogic
    ? 'It makes its own clocks, and can feed cores without shared logic.'
    : 'It takes its clocks from shared logic outside, as in the example design.';
  const doc = `The Ethernet PCS ${line}, with the ports of gig_ethernet_pcs_pma v${options.version}. ${clocks}`;
  return module('top', doc, (m) => {
    describeTop(m, options, frontEnd);
  }).named(options.componentName);
}
