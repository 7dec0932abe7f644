/** The block level: what users instantiate. */
import { pcsCore } from '../core/index.js';
import type { IoLogic, Lane } from '../devices/family.js';
import { familyNamed, placementOf } from '../devices/index.js';
import {
  module,
  type InstanceBuilder,
  type ModuleBuilder,
  type ModuleDefinition,
  type Signal,
} from '../hdl/index.js';
import type { Net } from '../hdl/ir.js';
import type { Configuration } from '../options/configuration.js';
import { fabricRxBuffer } from './fabric-rx-buffer.js';
import { lanePort, lanesOf, transceiverFor } from './lanes.js';
import { GMII_RX, GMII_TX, openPortsOf, portOf, Ports } from './ports.js';
import { sgmiiAdapt } from './sgmii-adapt/index.js';
import { connectTbi } from './tbi.js';

/** Instance names that decide where files go. */
export const TRANSCEIVER_INSTANCE = 'rocketio';
export const ADAPTER_INSTANCE = 'sgmii_logic';

const RENAMED: Readonly<Record<string, string>> = {
  mdio_in: 'mdio_i',
  mdio_out: 'mdio_o',
  mdio_tri: 'mdio_t',
};

/** One core of the block, and the ports that carry its digit. */
class Channel {
  constructor(
    private readonly ports: Ports,
    readonly core: InstanceBuilder,
    readonly lane: Lane,
    readonly clock: Signal,
  ) {}

  port(net: Net, name = RENAMED[net.name] ?? net.name): Signal {
    const clock =
      net.clock === 'mdc'
        ? lanePort('mdc', this.lane)
        : net.clock === undefined
          ? undefined
          : this.clock.name;
    return this.ports.like(net, { name: lanePort(name, this.lane), clock });
  }

  corePort(name: string): Signal {
    return this.port(portOf(this.core, name));
  }

  passThrough(instance: InstanceBuilder): void {
    for (const net of openPortsOf(instance)) instance.connect({ [net.name]: this.port(net) });
  }
}

function connectTransceiver(channel: Channel, rocketio: InstanceBuilder, userclk: Signal): void {
  const { core, lane } = channel;
  const detected = channel.corePort('signal_detect');
  const ready = `rx_ready${lane}`;
  core.connect({
    userclk,
    dcm_locked: rocketio.out('clocks_stable'),
    reset: channel.corePort('reset'),
    signal_detect: rocketio.has(ready) ? detected.and(rocketio.out(ready)) : detected,
    gtx_clk: core.has('gtx_clk') ? 0 : undefined,
  });
  for (const { name, role } of openPortsOf(core)) {
    const pin = name + lane;
    if (!rocketio.has(pin)) continue;
    if (role === 'input') core.connect({ [name]: rocketio.out(pin) });
    else rocketio.connect({ [pin]: core.out(name, pin) });
  }
}

function adaptToSgmii(m: ModuleBuilder, channel: Channel): void {
  const { core, lane, clock } = channel;
  const adapter = m.instance(ADAPTER_INSTANCE + lane, sgmiiAdapt, {
    reset: channel.corePort('reset'),
    clk125m: clock,
  });
  const client = (name: string, end: string): void => {
    adapter.connect({ [name + end]: channel.port(portOf(adapter, name + end), name) });
  };
  for (const name of GMII_TX) {
    client(name, '_in');
    core.connect({ [name]: adapter.out(`${name}_out`, `${name}${lane}_int`) });
  }
  for (const name of GMII_RX) {
    client(name, '_out');
    adapter.connect({ [`${name}_in`]: core.out(name, `${name}${lane}_int`) });
  }
  channel.passThrough(adapter);
}

function describeBlock(m: ModuleBuilder, configuration: Configuration, io: IoLogic): void {
  const { standard, sgmiiMode, mgtCrcEnabled, tbiReceiverMethod } = configuration;
  const ports = new Ports(m);
  const lanes = lanesOf(configuration);
  const definition = pcsCore(configuration);
  const cores = lanes.map((lane) => ({
    lane,
    core: m.instance(
      lane === '' ? 'gig_eth_pcs_pma_core' : `gig_eth_pcs_pma_core_${lane}`,
      definition,
    ),
  }));
  const wrapper = transceiverFor(configuration)?.wrapper({
    lanes,
    fabricBuffer:
      standard !== '1000BASEX' && sgmiiMode === '10_100_1000' ? fabricRxBuffer : undefined,
    crc: mgtCrcEnabled,
    placement: placementOf(familyNamed(configuration.family), configuration),
  });
  const rocketio = wrapper === undefined ? undefined : m.instance(TRANSCEIVER_INSTANCE, wrapper);

  for (const { lane, core } of cores) {
    const clock = ports.like(
      portOf(rocketio ?? core, rocketio === undefined ? 'gtx_clk' : 'userclk2'),
    );
    const channel = new Channel(ports, core.connect({ [clock.name]: clock }), lane, clock);
    const reset = channel.corePort('reset');
    if (rocketio === undefined) {
      connectTbi(m, core, { io, receiverMethod: tbiReceiverMethod, gtxClk: clock, reset });
    } else {
      const userclk = rocketio.has('userclk') ? ports.like(portOf(rocketio, 'userclk')) : clock;
      connectTransceiver(channel, rocketio, userclk);
    }
    if (standard !== '1000BASEX') adaptToSgmii(m, channel);
    channel.passThrough(core);
  }
  if (rocketio !== undefined) ports.passThrough(rocketio);
}

export function blockLevel(configuration: Configuration, io: IoLogic): ModuleDefinition {
  const { physicalInterface, standard, componentName } = configuration;
  const physical =
    physicalInterface === 'TBI' ? 'the pads of its ten-bit interface' : 'its transceiver';
  const adapter = standard === '1000BASEX' ? '' : ' and its SGMII rate adaptation';
  const doc = `The core with ${physical}${adapter}. Instantiate this module in your design, and copy its clocks from the example design.`;
  return module('block', doc, (m) => {
    describeBlock(m, configuration, io);
  }).prefixedBy(componentName);
}
