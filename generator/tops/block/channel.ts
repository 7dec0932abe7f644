import type { CorePorts } from '../../core/index.js';
import { blockPort } from '../../vendor/ise/port-order.js';
import type { Lane } from '../../phy/phy.js';
import type { InstanceBuilder, Signal } from '../../hdl/index.js';
import type { Net } from '../../hdl/ir.js';
import { portOf, type ExportedPorts } from '../exported-ports.js';

export const CORE_INSTANCE = 'gig_eth_pcs_pma_core';

/** One core of the block, and the ports that carry its digit. */
export class Channel {
  constructor(
    private readonly ports: ExportedPorts,
    readonly core: InstanceBuilder<CorePorts>,
    readonly lane: Lane,
    readonly clock: Signal,
  ) {}

  /** The block's port for `net`, which belongs to the core or to what stands beside it. */
  port(net: Net, name = net.name): Signal {
    const clock = net.clock === undefined ? undefined : this.clock.name;
    return this.ports.like(net, { name: blockPort(name, this.lane), clock });
  }

  corePort(name: keyof CorePorts): Signal {
    return this.port(portOf(this.core, name));
  }
}
