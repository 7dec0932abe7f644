import type { CoreOptions } from '../../generator/options/configuration.js';
import { featuresOf, type Feature } from '../../generator/options/versions.js';
import type { Bench } from './bench/bench.js';
import type { FabricWidth } from './bench/sources.js';

export type Requirement = (core: CoreOptions) => boolean;

export interface Case {
  /** `group/name`. Users select cases by it, so it must not change. */
  readonly name: string;
  /** It runs on the cores that meet all of these. */
  readonly needs?: readonly Requirement[];
  /** The standard that the core must have, and that a switching core starts in. */
  readonly standard?: '1000BASEX' | 'SGMII';
  /** An essential case runs on every core even in a quick run. A long one runs only on request. */
  readonly tier?: 'essential' | 'long';
  /** Puts the example design's receive buffer in front of a RocketIO core. */
  readonly fabric?: FabricWidth;
  readonly run: (t: Bench) => Promise<void> | void;
}

export const mdio: Requirement = (core) => core.managementInterface;
export const negotiation: Requirement = (core) => core.autoNegotiation;
export const tbi: Requirement = (core) => core.physicalInterface === 'TBI';
/** The PCS behind LVDS pins is that of a transceiver too. */
export const rocketIo: Requirement = (core) => !tbi(core);
export const recoveredClock: Requirement = (core) => core.recoveredRxClock;
/** Loopback and clock correction need both directions on one clock. */
export const oneClock: Requirement = (core) => !recoveredClock(core);
export const switching: Requirement = (core) => core.standard === 'Both';
export const phySide: Requirement = (core) => core.sgmiiPhyMode;
export const macSide: Requirement = (core) => !core.sgmiiPhyMode;
/** The core's version has this feature. */
export const has =
  (feature: Feature): Requirement =>
  (core) =>
    featuresOf(core)[feature];
export const not =
  (requirement: Requirement): Requirement =>
  (core) =>
    !requirement(core);
export const wideStatus = has('wideStatus');
export const controlPorts = has('controlVectors');

export function appliesTo({ needs = [], standard }: Case, core: CoreOptions): boolean {
  const hasStandard = standard === undefined || standard === core.standard || switching(core);
  return hasStandard && needs.every((requirement) => requirement(core));
}

/** One copy of a case for each elastic buffer: the TBI core's, and the fabric's at both widths. */
export function throughEachBuffer(base: Case): Case[] {
  const { name, needs = [] } = base;
  const hasSgmii: Requirement = (core) => core.standard !== '1000BASEX';
  return [
    { ...base, needs: [...needs, tbi] },
    ...([1, 2] as const).map((fabric) => ({
      ...base,
      name: `${name}-fabric${8 * fabric}`,
      needs: [...needs, rocketIo, hasSgmii, oneClock],
      fabric,
    })),
  ];
}
