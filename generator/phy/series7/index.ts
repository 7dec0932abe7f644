/** The 7-series transceivers as front ends of a Vivado top. */
import { membersOf, picked } from '../../hdl/index.js';
import type { FrontEnd, FrontEndKind, FrontEndOptions } from '../../devices/front-end.js';
import { series7Channel } from './channel.js';
import { BENCH_TIMES } from './start-up.js';
import { isControl } from './ports.js';
import { REFERENCE, series7SharedLogic } from './shared-logic.js';
import { KINDS, type Kind } from './tables.js';

function frontEndOf(kind: Kind, options: FrontEndOptions): FrontEnd {
  const { features, ports, shared, fabricBuffer, site } = options;
  const { placement } = options.target;
  const controls = membersOf(ports)
    .map(([name]) => name)
    .filter(isControl);
  // Within one top, a single buffer serves both even where the version has no such port.
  const buffered = features.bufferedReferencePort || shared;
  return {
    channel: series7Channel({
      kind,
      features,
      fabricBuffer,
      bareDrp: features.bareDrpPorts,
      controls: picked(ports, ...controls),
      takesBufferedReference: buffered,
      site: placement?.transceiver ?? (site === undefined ? site : `${kind}E2_CHANNEL_${site}`),
      inverted: placement?.inverted === true,
    }),
    sharedLogic: series7SharedLogic({ kind, features, givesBufferedReference: buffered }),
    clock: 'userclk2',
    reset: 'pma_reset',
    reference: REFERENCE,
    ...BENCH_TIMES,
    restingInputs: { gt0_txdiffctrl_in: 0b1000, gt0_rxlpmen_in: 1 },
  };
}

export const SERIES7_FRONT_ENDS: readonly FrontEndKind[] = KINDS.map((kind) => ({
  circuit: `${kind}E2`,
  series: '7-series',
  serves: ({ target, lvds }) => !lvds && target.transceiver?.kind === `${kind}E2`,
  build: (options) => frontEndOf(kind, options),
}));
