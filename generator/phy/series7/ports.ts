/** The ports of a 7-series channel, under the names that the vendor's block and top give them. */
import {
  bit,
  bits,
  input,
  membersOf,
  onlyIf,
  output,
  reshaped,
  type Bundle,
  type Member,
} from '../../hdl/index.js';
import type { Features } from '../../options/versions.js';
import { CORE_SIDE } from '../../devices/front-end.js';
import { widthsOf } from '../primitive-tables.js';
import { SERIAL } from '../lane/pins.js';
import { DRP } from './drp-bracket.js';
import { commonOutputsOf } from './primitives.js';
import { FREE_RUNNING_MEGAHERTZ } from './start-up.js';
import { channelTables, type Kind } from './tables.js';

export interface ChannelOptions {
  readonly kind: Kind;
  readonly features: Features;
  readonly fabricBuffer: boolean;
  /** It has `drpaddr_in` and its companions. */
  readonly bareDrp: boolean;
  /** The `gt0_*` ports of the option TransceiverControl that it has. */
  readonly controls: Bundle;
  /** It is given `gtrefclk_bufg`, and needs no buffer of its own. */
  readonly takesBufferedReference: boolean;
  /** Such as GTXE2_CHANNEL_X0Y10. */
  readonly site: string | undefined;
  /** The board swaps the two pins of both serial pairs. */
  readonly inverted: boolean;
}

export const FREE_RUNNING_CLOCK = input(bit, `Free-running, ${FREE_RUNNING_MEGAHERTZ} MHz`);

/** Those that every version has. */
export const CLOCKS_AND_RESETS = {
  gtrefclk: input(bit, '125 MHz reference, straight from its IBUFDS_GTE2'),
  txoutclk: output(bit, '62.5 MHz, from which an MMCM makes the user clocks'),
  resetdone: output(bit.asynchronous(), 'The PLL is locked'),
  mmcm_locked: input(bit.asynchronous(), 'userclk and userclk2 are stable'),
  userclk: input(bit, '62.5 MHz, rising with userclk2'),
  userclk2: input(bit, '125 MHz, for the core and its GMII'),
  independent_clock_bufg: FREE_RUNNING_CLOCK,
  pma_reset: input(bit.asynchronous(), 'Resets the whole transceiver'),
};

/** `prefix`, the name, and `_in` or `_out`. */
export const directed = (name: string, { direction }: Member, prefix = ''): string =>
  `${prefix}${name}_${direction === 'input' ? 'in' : 'out'}`;

/** Older projects leave them open. */
export const BARE_DRP: Bundle = Object.fromEntries(
  membersOf(DRP).map(([name, member]) => [
    directed(name, member),
    member.direction === 'input' ? input(member.shape.optional()) : member,
  ]),
);

/** What a port is called that carries a pin of the COMMON block. */
export const commonPort = (pin: string): string => `gt0_${pin.toLowerCase()}`;

export const isControl = (port: string): boolean => /^gt0_(?!q?pll)/.test(port);

/** The vendor misspells one. */
export const pinOfControl = (port: string): string =>
  port
    .replace(/^gt0_|_(in|out)$/g, '')
    .replace('overden', 'ovrden')
    .toUpperCase();

/** No wider than their pins. */
function controlPorts({ kind, controls }: ChannelOptions): Bundle {
  const pins = widthsOf(channelTables(kind).pins.outputs);
  return reshaped(controls, ({ type }, name) =>
    bits(Math.min(type.width, pins[pinOfControl(name)] ?? type.width)),
  );
}

const SHARED_LOGIC_PORTS = {
  cplllock: output(bit.asynchronous(), 'The PLL is locked'),
  mmcm_reset: output(bit.asynchronous(), 'For the MMCM behind txoutclk; may be left open'),
  rxoutclk: output(bit, '62.5 MHz, recovered from the line'),
  rxuserclk: input(bit, 'rxoutclk, buffered'),
  rxuserclk2: input(bit, 'The same'),
};

export const fixedPorts = ({ kind, features, takesBufferedReference }: ChannelOptions) =>
  ({
    ...CLOCKS_AND_RESETS,
    ...(features.resetDoneCoversBoth && {
      resetdone: output(bit, 'Both directions have started, and the core is synchronised'),
    }),
    gtrefclk_bufg: takesBufferedReference && input(bit, 'gtrefclk, buffered'),
    ...onlyIf(features.sharedLogic, SHARED_LOGIC_PORTS),
    gt0_pll0reset_out:
      features.sharedLogic && kind === 'GTP' && output(bit.asynchronous(), 'May be left open'),
    ...SERIAL,
    ...CORE_SIDE,
  }) as const;

/** Those whose names depend on the kind and the options. */
export function varyingPorts(options: ChannelOptions): Bundle {
  const { kind, features, bareDrp } = options;
  const fromCommon = commonOutputsOf(kind).map(
    (pin) => [`${commonPort(pin)}_in`, input()] as const,
  );
  return {
    ...(features.sharedLogic && Object.fromEntries(fromCommon)),
    ...(bareDrp && BARE_DRP),
    ...controlPorts(options),
  };
}
