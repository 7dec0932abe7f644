import { decoder } from '../../generator/core/decoder.js';
import { elasticBuffer } from '../../generator/core/elastic-buffer.js';
import { pcsCore } from '../../generator/core/index.js';
import { mdio } from '../../generator/core/mdio.js';
import { transmit } from '../../generator/core/transmit.js';
import type { ModuleDefinition } from '../../generator/hdl/index.js';
import { resolveConfiguration } from '../../generator/options/index.js';

/** The properties of one top module. Those of the modules below it are left out, and so are their assumptions. */
export interface Proof {
  readonly name: string;
  readonly top: ModuleDefinition;
  /** Wires of the flattened design that may take any value at any time. */
  readonly free?: readonly string[];
  /** Proves the assertions by induction over at most this many clocks; else by reachability. */
  readonly inductionSteps?: number;
  /** Left out of the default test run. */
  readonly long?: boolean;
}

const DEFAULT = resolveConfiguration({});
const BARE = resolveConfiguration({ management_interface: false });
const SWITCHING = resolveConfiguration({ physical_interface: 'RocketIO', standard: 'Both' });

// Free settings and a free timer include all that software and the real timer can do.
const SOFTWARE_AND_TIMER = [
  'an_enable',
  'unidirectional',
  'restart_an',
  'isolate',
  'loopback',
  'soft_reset',
  'np_written',
  'auto_negotiation.link_timer_done',
];

export const PROOFS: readonly Proof[] = [
  { name: 'decoder', top: decoder },
  { name: 'transmit', top: transmit(DEFAULT) },
  { name: 'transmit without negotiation', top: transmit(BARE) },
  { name: 'mdio', top: mdio, inductionSteps: 12 },
  {
    name: 'elastic buffer',
    top: elasticBuffer({ depth: 32, width: 10, writeEnable: true }),
    inductionSteps: 16,
  },
  {
    name: 'TBI core',
    top: pcsCore(DEFAULT),
    free: [...SOFTWARE_AND_TIMER, 'tbi_receiver.code_group', 'tbi_receiver.code_group_valid'],
  },
  {
    name: 'RocketIO core',
    top: pcsCore(SWITCHING),
    free: [...SOFTWARE_AND_TIMER, 'mgt_rx_reset'],
  },
  {
    name: 'large elastic buffer',
    top: elasticBuffer({ depth: 128, width: 13, writeEnable: true }),
    inductionSteps: 20,
    long: true,
  },
];
