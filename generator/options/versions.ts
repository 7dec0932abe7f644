/** The versions of the vendor's core, and what tells them apart. Other code asks for a feature. */
import type { PcsBehaviours } from './pcs-options.js';

/** What lies around the PCS. A port or a step is there only if the part and the options call for it too. */
interface TopFeatures {
  /** The Virtex-4 block level with a TBI has `rx_dcm_reset_200ms` and `rx_dcm_reset_200ms_in`. */
  readonly dcmResetPorts: boolean;
  /** The core is `gig_ethernet_pcs_pma`: one top module, which holds the transceiver too. */
  readonly vivadoTop: boolean;
  /**
   * 7 series: `drpaddr_in` and its six companions, whatever the options. An ISE block with them
   * has `EXAMPLE_SIMULATION` too.
   */
  readonly bareDrpPorts: boolean;
  /**
   * The option `SupportLevel`, and the ports that shared logic outside needs: `cplllock`, `rxoutclk`,
   * `rxuserclk`, `rxuserclk2`, `gt0_qpll*` and `gt0_pll*`. `txoutclk` and `mmcm_locked` come later.
   */
  readonly sharedLogic: boolean;
  /** The link timer is a constant rather than a port. */
  readonly builtInLinkTimer: boolean;
  /** The top has the HDL parameter `EXAMPLE_SIMULATION`. */
  readonly simulationParameter: boolean;
  /** UltraScale: `independent_clock_bufgdiv6`, or its `_out`. */
  readonly dividedClockPort: boolean;
  /** A GTXE2 has `gt0_rxpmaresetdone_out` too. */
  readonly gtxPmaResetDonePort: boolean;
  /** The digital monitor's port has 17 bits, whatever the transceiver. */
  readonly fixedMonitorWidth: boolean;
  /** GTX and GTH: the ports of `N_gt_common` start with `gt0_`. */
  readonly prefixedCommonPorts: boolean;
  /** 7 series: `gtrefclk_bufg`, or its `_out`. */
  readonly bufferedReferencePort: boolean;
  /** `mmcm_reset`. */
  readonly mmcmResetPort: boolean;
  /** UltraScale LVDS: `idelay_rdy_in`, or `idelay_rdy_out`. */
  readonly delayReadyPort: boolean;
  /** `gt0_txinhibit_in`, or `gt_txinhibit`. */
  readonly txInhibitPort: boolean;
  /** UltraScale: `gt_pcsrsvdin`. */
  readonly reservedInputPort: boolean;
  /** The MDIO address is the port `phyaddr`. */
  readonly addressPort: boolean;
  /** UltraScale: `gtpowergood`. */
  readonly powerGoodPort: boolean;

  /** A block design takes any rate on `userclk`, `userclk2` and their receive twins. */
  readonly anyUserClockRate: boolean;

  /** `resetdone` covers both directions. */
  readonly resetDoneCoversBoth: boolean;
  /** Start-up waits 3 ms for the PLL. */
  readonly pllStartUpWait: boolean;
}

/** Options, and how a file spells them. */
interface OptionFeatures {
  /** The option `mgt_crc_enabled`. */
  readonly transceiverCrc: boolean;
  /** The option `sgmii_phy_mode`. */
  readonly sgmiiPhySide: boolean;
  /** The option `timing_sim`. */
  readonly timingSimOption: boolean;
  /** The option `enable_1588`. */
  readonly timeStampOption: boolean;
  /** Options and messages say RocketIO where later versions say transceiver. */
  readonly saysRocketIo: boolean;
  /** An XCO file names the core as `xilinx.com:ip:name:version`. */
  readonly selectsByIdentifier: boolean;
  /** The option `C_PHYADDR`, which sets the MDIO address. */
  readonly addressOption: boolean;
  /** The option `TransceiverControl`. */
  readonly transceiverControlOption: boolean;
  /** The option `Ext_Management_Interface`. */
  readonly externalMdioOption: boolean;
  /** The option `RefClkRate`. */
  readonly referenceRateOption: boolean;
  /** The option `MaxDataRate`. */
  readonly dataRateOption: boolean;
  /** The option `LvdsRefClk`. */
  readonly lvdsReferenceOption: boolean;
  /** The options `RxGmiiClkSrc` and `GTinEx`. */
  readonly transceiverLayoutOptions: boolean;
}

export interface Features extends PcsBehaviours, TopFeatures, OptionFeatures {}

export type Feature = keyof Features;

/** What `configuration.pinout` reports: the first version with the same port names and widths. */
export type Pinout =
  keyof typeof PINOUTS | '13.0' | '14.0' | '14.2' | '14.3' | '15.0' | '16.0' | '16.1';

/** The version that `init` offers for each pinout of the ISE core, and in what words. */
const PINOUTS = {
  '9.1': ['9.1', 'as in UG155'],
  '11.1': ['11.1', '16-bit status_vector'],
  '11.2': ['11.5', 'also set-up and negotiation without MDIO'],
} as const;

interface Row extends Features {
  readonly pinout: Pinout;
}

const PCS_9_1: PcsBehaviours = {
  spareGtxClock: true,
  wideStatus: false,
  controlVectors: false,
  vectorFlags: false,
  linkNeedsResetDone: false,
  pauseStatus: false,
  vectorEndsPowerDown: false,
  lockResetsCore: false,
  absentBitsReadZero: false,
  phyLinkAssumed: true,
  tolerantLinkStatus: false,
  fixedStandardRegister: false,
  register18: false,
  register18Bit1: false,
  nextPages: true,
  powerDownLosesSync: false,
  lastingRemoteFault: false,
  phyIdentifier: false,
  withoutRunningDisparity: false,
};

const V9_1: Row = {
  ...PCS_9_1,
  pinout: '9.1',
  dcmResetPorts: false,
  vivadoTop: false,
  bareDrpPorts: false,
  sharedLogic: false,
  builtInLinkTimer: false,
  simulationParameter: false,
  dividedClockPort: false,
  gtxPmaResetDonePort: false,
  fixedMonitorWidth: false,
  prefixedCommonPorts: false,
  bufferedReferencePort: false,
  mmcmResetPort: false,
  delayReadyPort: false,
  txInhibitPort: false,
  reservedInputPort: false,
  addressPort: false,
  powerGoodPort: false,
  anyUserClockRate: false,
  resetDoneCoversBoth: false,
  pllStartUpWait: false,
  transceiverCrc: true,
  sgmiiPhySide: false,
  timingSimOption: false,
  timeStampOption: false,
  saysRocketIo: true,
  selectsByIdentifier: false,
  addressOption: false,
  transceiverControlOption: false,
  externalMdioOption: false,
  referenceRateOption: false,
  dataRateOption: false,
  lvdsReferenceOption: false,
  transceiverLayoutOptions: false,
};

const V11_1: Row = {
  ...V9_1,
  pinout: '11.1',
  spareGtxClock: false,
  wideStatus: true,
  vectorEndsPowerDown: true,
  lockResetsCore: true,
  absentBitsReadZero: true,
  phyLinkAssumed: false,
  tolerantLinkStatus: true,
  fixedStandardRegister: true,
  transceiverCrc: false,
  sgmiiPhySide: true,
  saysRocketIo: false,
};

const V11_2: Row = {
  ...V11_1,
  pinout: '11.2',
  controlVectors: true,
  pauseStatus: true,
  timingSimOption: true,
  selectsByIdentifier: true,
};

const V11_5: Row = {
  ...V11_2,
  vectorFlags: true,
  dcmResetPorts: true,
  bareDrpPorts: true,
  register18: true,
  timeStampOption: true,
};

const V13_0: Row = {
  ...V11_5,
  pinout: '13.0',
  vivadoTop: true,
  vectorFlags: false,
  dcmResetPorts: false,
  nextPages: false,
  powerDownLosesSync: true,
  lastingRemoteFault: true,
  withoutRunningDisparity: true,
  simulationParameter: true,
  gtxPmaResetDonePort: true,
  fixedMonitorWidth: true,
  timingSimOption: false,
  addressOption: true,
};

const V14_0: Row = {
  ...V13_0,
  pinout: '14.0',
  prefixedCommonPorts: true,
  bareDrpPorts: false,
  sharedLogic: true,
  builtInLinkTimer: true,
  simulationParameter: false,
  transceiverControlOption: true,
};

const V14_2: Row = {
  ...V14_0,
  pinout: '14.2',
  linkNeedsResetDone: true,
  resetDoneCoversBoth: true,
  dividedClockPort: true,
  externalMdioOption: true,
};

const V14_3: Row = {
  ...V14_2,
  pinout: '14.3',
  gtxPmaResetDonePort: false,
  fixedMonitorWidth: false,
  prefixedCommonPorts: false,
};

const V15_0: Row = {
  ...V14_3,
  pinout: '15.0',
  dividedClockPort: false,
  bufferedReferencePort: true,
  mmcmResetPort: true,
  delayReadyPort: true,
  txInhibitPort: true,
  reservedInputPort: true,
  referenceRateOption: true,
  dataRateOption: true,
};

const V15_1: Row = {
  ...V15_0,
  phyIdentifier: true,
  pllStartUpWait: true,
  lvdsReferenceOption: true,
};

const V15_2: Row = { ...V15_1, transceiverLayoutOptions: true };

const V16_0: Row = {
  ...V15_2,
  pinout: '16.0',
  addressPort: true,
  addressOption: false,
  simulationParameter: true,
};

const V16_1: Row = {
  ...V16_0,
  pinout: '16.1',
  register18Bit1: true,
  powerGoodPort: true,
};

const V17_0: Row = { ...V16_1, anyUserClockRate: true };

/** Oldest first. A row starts from the one before it, so it keeps all that it does not change. */
const TABLE = {
  '9.1': V9_1,
  '11.1': V11_1,
  '11.2': V11_2,
  '11.3': V11_2,
  '11.4': V11_2,
  '11.5': V11_5,
  '13.0': V13_0,
  '14.0': V14_0,
  '14.1': V14_0,
  '14.2': V14_2,
  '14.3': V14_3,
  '15.0': V15_0,
  '15.1': V15_1,
  '15.2': V15_2,
  '16.0': V16_0,
  '16.1': V16_1,
  '16.2': V16_1,
  '17.0': V17_0,
} as const;

export type Version = keyof typeof TABLE;

export const VERSIONS = Object.keys(TABLE) as readonly Version[];

export const DEFAULT_VERSION: Version = '9.1';

/** For a Vivado script that names no version. */
export const DEFAULT_VIVADO_VERSION: Version = '16.2';

export const OFFERED_VERSIONS: readonly (readonly [Version, meaning: string])[] =
  Object.values(PINOUTS);

export const isVersion = (stated: string): stated is Version => Object.hasOwn(TABLE, stated);

const pcsOf = (version: Version): string =>
  (Object.keys(PCS_9_1) as Feature[]).filter((feature) => TABLE[version][feature]).join();

/** The first version with each PCS: between them they give every one. */
export const DISTINCT_VERSIONS = VERSIONS.filter(
  (version) => VERSIONS.find((first) => pcsOf(first) === pcsOf(version)) === version,
);

/** The features of a configuration, or of anything else that names its version. */
export const featuresOf = ({ version }: { readonly version: Version }): Features => TABLE[version];

export const behavioursOf = (version: Version): PcsBehaviours => TABLE[version];

export const pinoutOf = (stated: string): Pinout => TABLE[versionOf(stated)].pinout;

function isAtLeast(version: string, least: string): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const [leastMajor = 0, leastMinor = 0] = least.split('.').map(Number);
  return major === leastMajor ? minor >= leastMinor : major > leastMajor;
}

const ISE_VERSIONS = VERSIONS.filter((version) => !TABLE[version].vivadoTop);

/**
 * The row for a version of the ISE core, `gig_eth_pcs_pma`. One without a row gets the nearest
 * pinout, midway between two the older. Stored files rely on that choice, so later rows do not move it.
 */
export function iseVersionOf(stated: string): Version {
  if (isVersion(stated) && ISE_VERSIONS.includes(stated)) return stated;
  if (isAtLeast(stated, '11.2')) return '11.2';
  return isAtLeast(stated, '10.2') ? '11.1' : '9.1';
}

/** The row for a version that a user states. A Vivado version without one gets the row before it. */
export function versionOf(stated: string): Version {
  const last = VERSIONS.findLast((version) => isAtLeast(stated, version));
  return last !== undefined && TABLE[last].vivadoTop ? last : iseVersionOf(stated);
}

/** The features of the last ISE version up to `stated`, whose keys an XCO file of that version has. */
export const featuresUpTo = (stated: string): Features =>
  TABLE[ISE_VERSIONS.findLast((version) => isAtLeast(stated, version)) ?? '9.1'];
