/** The circuits that can drive the line. Each has a folder here, and a row in this table. */
import type { Target } from '../devices/target.js';
import { circuitOf, type Circuit } from '../options/circuit.js';
import type { Configuration } from '../options/configuration.js';
import { featuresOf } from '../options/versions.js';
import { gt11 } from './gt11/index.js';
import { gtpa1 } from './gtpa1/index.js';
import { gtxe1 } from './gtxe1/index.js';
import { lvds } from './lvds/index.js';
import { mgt } from './mgt/index.js';
import type { Phy, PhyOptions } from './phy.js';
import { series7 } from './series7/index.js';
import { tbi } from './tbi/index.js';
import { ultraScale } from './ultrascale/index.js';
import { gtpDual } from './virtex5/gtp.js';
import { gtxDual } from './virtex5/gtx.js';
import { outsideTransceiver } from './wizard/index.js';

const CIRCUITS: Readonly<Record<Circuit, (options: PhyOptions) => Phy>> = {
  TBI: tbi,
  LVDS: lvds,
  MGT: mgt,
  GT11: gt11,
  GTP_DUAL: gtpDual,
  GTX_DUAL: gtxDual,
  GTPA1: gtpa1,
  GTXE1: gtxe1,
  GTPE2: (options) => series7('GTP', options),
  GTXE2: (options) => series7('GTX', options),
  GTHE2: (options) => series7('GTH', options),
  GTHE3: (options) => ultraScale('GTHE3', options),
  GTHE4: (options) => ultraScale('GTHE4', options),
  GTYE4: (options) => ultraScale('GTYE4', options),
  Wizard: outsideTransceiver,
};

const LANES_OF_TILE = { A: ['0'], B: ['1'], Both: ['0', '1'] } as const;

/** Describes the PHY, and elaborates nothing. Undefined if none is built for this part and version. */
export function phyOf(configuration: Configuration, target: Target): Phy | undefined {
  const circuit = circuitOf(configuration, target);
  if (circuit === undefined) return undefined;
  const { standard, sgmiiMode, rocketioTile, laneCount, recoveredRxClock } = configuration;
  const isPaired = circuit !== 'TBI' && target.transceiver?.paired === true;
  const lvdsLanes = laneCount > 1 ? (['0', '1', '2'] as const).slice(0, laneCount) : undefined;
  return CIRCUITS[circuit]({
    ...configuration,
    target,
    features: featuresOf(configuration),
    lanes: isPaired ? LANES_OF_TILE[rocketioTile] : (lvdsLanes ?? ['']),
    fabricBuffer: standard !== '1000BASEX' && sgmiiMode === '10_100_1000' && !recoveredRxClock,
  });
}
