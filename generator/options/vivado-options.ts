/**
 * The options that came with Vivado, from v13, under PG047's names. Each is built, refused, or
 * without bearing on our circuit. Vivado writes them all whether they apply or not, so a refusal
 * first asks whether the option would change the vendor's core.
 */
import { pllSettingsFor } from '../devices/cpll.js';
import { transceiverKindsOf } from '../devices/families/ultrascale.js';
import { refuse2500 } from './data-rate.js';
import type { Context, Option, Refusal } from './option.js';
import { refuseTransceiverType } from './part-notices.js';
import { refuseOutsideTransceiver, refuseRecoveredClock } from './transceiver-rules.js';
import {
  between,
  boolean,
  converted,
  keyword,
  matching,
  numbered,
  type ValueType,
} from './value-types.js';

const isVivado = ({ features }: Context): boolean => features.vivadoTop;
const hasSgmii = ({ is }: Context): boolean => !is('standard', '1000BASEX');
const hasTransceiver = ({ is }: Context): boolean => is('physical_interface', 'RocketIO');
const hasLvds = ({ is }: Context): boolean => is('physical_interface', 'LVDS');
const isPlus = ({ target }: Context): boolean => target.family.series === 'UltraScale+';
const isFirstUltraScale = ({ target }: Context): boolean => target.family.series === 'UltraScale';

const hasUltraScaleTransceiver = (context: Context): boolean =>
  hasTransceiver(context) && (isPlus(context) || isFirstUltraScale(context));

function kindsOf(context: Context): readonly string[] {
  const { family, part } = context.target;
  return isVivado(context) && hasUltraScaleTransceiver(context)
    ? transceiverKindsOf(family, part.device)
    : [];
}

/** The vendor's LVDS circuit for these is always the native one, whatever the options say. */
const isAlwaysNative = (context: Context): boolean =>
  hasLvds(context) && (isPlus(context) || (isFirstUltraScale(context) && !hasSgmii(context)));

const isNative = (context: Context): boolean =>
  isAlwaysNative(context) ||
  (hasLvds(context) && isFirstUltraScale(context) && context.is('enableasyncsgmii', 'true'));

/** Two keywords that a configuration holds as a switch. */
function either<const Word extends string>(off: Word, on: Word): ValueType<boolean, Word> {
  return converted<boolean, Word>(
    keyword([off, on]),
    (text) => text === on,
    (value) => (value ? on : off),
  );
}

/** It must read back from the stored file as it was written. */
const anyWord = matching(
  /^[\w.+:/, {}-]{1,4096}$/,
  'give a name, of letters, digits and underscores',
);
const USUAL_REFERENCES = ['125', '156.25', '250', '312.5'];
const LVDS_REFERENCES = ['125', '156.25', '625'];
const off = converted<false>(boolean, () => false);
const pair = keyword(['DIFF_PAIR_0', 'DIFF_PAIR_1', 'DIFF_PAIR_2']);

/** An option of which only the default is built. Where `when` does not hold, it changes nothing. */
function onlyAs<Value>(
  usual: string,
  written: string,
  title: string,
  type: ValueType<Value>,
  lack: string,
  applies?: { readonly when: (context: Context) => boolean; readonly text: string },
): Omit<Option, 'type' | 'field' | 'shapesPcs'> & { type: ValueType<Value> } {
  const refuse = (value: string, context: Context): Refusal | undefined =>
    value !== usual && (applies?.when(context) ?? true)
      ? [
          `${written}=${value} is not supported: ${lack}`,
          `set ${written}=${usual}, if the design can do without it`,
        ]
      : undefined;
  return {
    ...VIVADO,
    written,
    title,
    type,
    default: usual,
    refuse,
    ...(applies !== undefined && { applies }),
  };
}

const VIVADO = { scope: 'core', feature: 'vivadoTop' } as const;
const FROM_V13 = { text: 'the ports of v13.0 or later' } as const;
const NATIVE_ONLY = { when: isNative, text: 'native-mode LVDS', isLeftOver: true } as const;
const UNASKED = { when: () => false } as const;

/** An option that is checked and stored, and has no bearing on what pcsgen builds. */
const withoutEffect = <Type extends ValueType>(
  written: string,
  title: string,
  type: Type,
): typeof VIVADO & { written: string; title: string; type: Type } => ({
  ...VIVADO,
  written,
  title: `${title} (no effect)`,
  type,
});

/** An option of Vivado's board flow. It decides only which pins the constraints place. */
const forPins = <Type extends ValueType, const Field extends string>(
  written: string,
  title: string,
  field: Field,
  type: Type,
): typeof VIVADO & {
  written: string;
  title: string;
  field: Field;
  type: Type;
  question: typeof UNASKED;
} => ({
  ...VIVADO,
  written,
  title,
  field,
  type,
  question: UNASKED,
});

export const VIVADO_OPTIONS = {
  /** On UltraScale+, and for 1000BASE-X on UltraScale, LVDS always has the native-mode ports. */
  enableasyncsgmii: {
    ...VIVADO,
    written: 'EnableAsyncSGMII',
    title: 'Native-mode LVDS ports',
    field: 'nativeLvds',
    type: boolean,
    default: 'false',
    applies: {
      when: (context) => hasLvds(context) && isFirstUltraScale(context) && hasSgmii(context),
      text: 'SGMII over LVDS on UltraScale',
      otherwise: (context) => String(isVivado(context) && isAlwaysNative(context)),
    },
  },
  supportlevel: {
    scope: 'core',
    feature: 'sharedLogic',
    written: 'SupportLevel',
    title: 'Shared logic',
    field: 'sharedLogic',
    type: either('Include_Shared_Logic_in_Example_Design', 'Include_Shared_Logic_in_Core'),
    default: 'Include_Shared_Logic_in_Example_Design',
    meanings: {
      Include_Shared_Logic_in_Example_Design: 'the core takes its clocks from outside',
      Include_Shared_Logic_in_Core: 'the core makes its clocks, and can feed others',
    },
    applies: { text: 'the ports of v14.0 or later' },
  },
  ext_management_interface: {
    scope: 'core',
    feature: 'externalMdioOption',
    written: 'Ext_Management_Interface',
    title: 'MDIO for an external PHY',
    field: 'externalMdio',
    type: boolean,
    default: 'false',
    applies: {
      when: ({ is }) => is('management_interface', 'true'),
      text: 'the MDIO management interface, with the ports of v14.2 or later',
    },
  },
  c_phyaddr: {
    scope: 'core',
    feature: 'addressOption',
    written: 'C_PHYADDR',
    title: 'MDIO address',
    field: 'phyAddress',
    type: between(0, 31, 'give an address from 0 to 31', /^\d+$/),
    default: '1',
    applies: {
      when: ({ is }) => is('management_interface', 'true'),
      text: 'MDIO and the ports of v13.0 to v15.2; later versions have the input phyaddr',
    },
  },
  emac_if_temac: {
    ...VIVADO,
    written: 'EMAC_IF_TEMAC',
    title: 'MAC',
    field: 'gem',
    type: either('TEMAC', 'GEM'),
    default: 'TEMAC',
    meanings: { TEMAC: 'plain GMII, for any MAC', GEM: "the MAC of a Zynq's processing system" },
    applies: FROM_V13,
  },
  transceivercontrol: {
    scope: 'core',
    feature: 'transceiverControlOption',
    written: 'TransceiverControl',
    title: 'Transceiver control and status ports',
    field: 'transceiverControl',
    type: boolean,
    default: 'false',
    applies: { when: hasTransceiver, text: 'a transceiver, with the ports of v14.0 or later' },
  },
  maxdatarate: {
    scope: 'core',
    feature: 'dataRateOption',
    written: 'MaxDataRate',
    title: 'Data rate',
    field: 'maxDataRate',
    type: keyword(['1G', '2_5G'], { '2.5G': '2_5G' }),
    default: '1G',
    meanings: { '1G': '1.25 Gb/s on the line', '2_5G': '3.125 Gb/s on the line' },
    applies: { when: hasTransceiver, text: 'a transceiver, with the ports of v15.0 or later' },
    refuse: (value, context) => (value === '1G' ? undefined : refuse2500(context)),
    question: { when: (context) => refuse2500(context) === undefined },
  },
  refclkrate: {
    scope: 'core',
    feature: 'referenceRateOption',
    written: 'RefClkRate',
    title: 'Reference clock, MHz',
    field: 'referenceMhz',
    type: between(1, 1000, 'give the rate in MHz, such as 125 or 156.25'),
    default: '125',
    question: { choices: USUAL_REFERENCES.map((rate) => [rate]) },
    refuse: (value, context) =>
      context.features.referenceRateOption &&
      hasUltraScaleTransceiver(context) &&
      pllSettingsFor(Number(value), context.lineRate.megabaud) === undefined
        ? [
            `RefClkRate=${value} is not supported: the transceiver's PLL cannot make ${context.lineRate.text} from it`,
            `give one such as ${USUAL_REFERENCES.join(', ')}`,
          ]
        : undefined,
    applies: {
      when: hasUltraScaleTransceiver,
      text: 'an UltraScale or UltraScale+ transceiver, with the ports of v15.0 or later; other transceivers take 125 MHz',
    },
  },
  drpclkrate: {
    ...VIVADO,
    written: 'DrpClkRate',
    title: 'Free-running clock, MHz',
    field: 'freeRunningMhz',
    type: between(1, 1000, 'give the rate of independent_clock_bufg in MHz, such as 50'),
    refuse: (value, context) =>
      isVivado(context) &&
      hasUltraScaleTransceiver(context) &&
      (Number(value) < 6.25 || Number(value) > 250)
        ? [`DrpClkRate=${value} is not supported`, 'give independent_clock_bufg 6.25 to 250 MHz']
        : undefined,
    default: '50',
    applies: {
      when: hasUltraScaleTransceiver,
      text: 'an UltraScale or UltraScale+ transceiver; 7-series takes 200 MHz',
      otherwise: ({ target }) => (target.family.series === '7-series' ? '200' : '50'),
    },
  },
  /** It matters only on a part that has both kinds. */
  gt_type: {
    ...VIVADO,
    written: 'GT_Type',
    title: 'Kind of transceiver',
    field: 'gtType',
    type: keyword(['GTH', 'GTY']),
    default: 'GTH',
    applies: {
      when: (context) => kindsOf(context).length > 1,
      text: 'a part with both kinds',
      otherwise: (context) => kindsOf(context)[0]?.slice(0, 3) ?? 'GTH',
      isLeftOver: true,
    },
    refuse: (value, context) =>
      isVivado(context) && hasTransceiver(context)
        ? refuseTransceiverType(context.target, value, context.is('gtinex', 'true'))
        : undefined,
  },
  gt_location: {
    ...VIVADO,
    written: 'GT_Location',
    title: "The transceiver's site",
    field: 'gtLocation',
    type: matching(/^X\d{1,2}Y\d{1,3}$/, 'give a site, such as X0Y8', (text) => text.toUpperCase()),
    applies: {
      when: hasUltraScaleTransceiver,
      text: 'UltraScale or UltraScale+',
      isLeftOver: true,
    },
  },
  refclksrc: {
    ...VIVADO,
    written: 'RefClkSrc',
    title: "The reference clock's pins",
    field: 'gtReferenceSource',
    type: matching(
      /^clk[01]([+-][12])?$/,
      "give clk0 or clk1 of the transceiver's quad, or of one up to two away, such as clk1-1",
    ),
    default: 'clk0',
    applies: {
      when: hasUltraScaleTransceiver,
      text: 'UltraScale or UltraScale+',
      isLeftOver: true,
    },
  },
  lvdsrefclk: {
    scope: 'core',
    feature: 'lvdsReferenceOption',
    written: 'LvdsRefClk',
    title: 'LVDS reference clock, MHz',
    field: 'lvdsReferenceMhz',
    type: converted<125 | 156.25 | 625>(
      between(1, 1000, `give the rate in MHz: ${LVDS_REFERENCES.join(', ')}`),
      (text) => Number(text) as 125 | 156.25 | 625,
    ),
    question: { choices: LVDS_REFERENCES.map((rate) => [rate]) },
    refuse: (value, context) =>
      context.features.lvdsReferenceOption && hasLvds(context) && !LVDS_REFERENCES.includes(value)
        ? [`LvdsRefClk=${value} is not supported`, `give one of ${LVDS_REFERENCES.join(', ')}`]
        : undefined,
    default: '125',
    vivadoDefault: (context) => (isNative(context) ? '625' : undefined),
    applies: { when: hasLvds, text: 'LVDS, with the ports of v15.1 or later', isLeftOver: true },
  },
  example_simulation: {
    ...VIVADO,
    written: 'EXAMPLE_SIMULATION',
    title: 'Short timers, for simulation only',
    field: 'exampleSimulation',
    type: converted<boolean, boolean | 0 | 1>(
      keyword(['0', '1'], { false: '0', true: '1' }),
      (text) => text === '1',
      (value) => (value ? '1' : '0'),
    ),
    default: '0',
    applies: FROM_V13,
    question: UNASKED,
  },

  // These three decide whether the native-mode ports include dummy_port_in, and nothing else.
  instantiatebitslice0: {
    ...VIVADO,
    written: 'InstantiateBitslice0',
    title: 'Bit slice 0 of the receive nibble',
    field: 'bitsliceZero',
    type: boolean,
    default: 'false',
    applies: NATIVE_ONLY,
    question: UNASKED,
  },
  rxnibblebitslice0used: {
    ...VIVADO,
    written: 'RxNibbleBitslice0Used',
    title: 'The reference clock is on bit slice 0',
    field: 'bitsliceZeroIsUsed',
    type: boolean,
    default: 'false',
    applies: NATIVE_ONLY,
    question: UNASKED,
  },
  rxlane0_placement: {
    ...VIVADO,
    written: 'RxLane0_Placement',
    title: 'Receive pair in its nibble',
    field: 'rxLanePlacement',
    type: pair,
    default: 'DIFF_PAIR_0',
    applies: NATIVE_ONLY,
    question: UNASKED,
  },

  axilite_interface: onlyAs(
    'false',
    'AXILite_Interface',
    'AXI-Lite registers',
    off,
    'the registers are on MDIO, not on AXI-Lite',
  ),
  gtinex: {
    ...VIVADO,
    written: 'GTinEx',
    title: 'Transceiver outside the core',
    field: 'outsideTransceiver',
    question: { when: (context) => refuseOutsideTransceiver(context) === undefined },
    type: boolean,
    default: 'false',
    applies: { when: hasTransceiver, text: 'a transceiver' },
    refuse: (value, context) =>
      value === 'true' && isVivado(context) && hasTransceiver(context)
        ? refuseOutsideTransceiver(context)
        : undefined,
  },
  rxgmiiclksrc: {
    ...VIVADO,
    written: 'RxGmiiClkSrc',
    title: 'Clock of the receive GMII',
    field: 'recoveredRxClock',
    question: { when: (context) => refuseRecoveredClock(context) === undefined },
    shapesPcs: true,
    type: either('TXOUTCLK', 'RXOUTCLK'),
    default: 'TXOUTCLK',
    meanings: { TXOUTCLK: 'that of the transmit GMII', RXOUTCLK: 'recovered from the line' },
    applies: {
      when: (context) => !isNative(context),
      text: 'ports other than those of native-mode LVDS',
    },
    refuse: (value, context) =>
      value === 'RXOUTCLK' && isVivado(context) && !isNative(context)
        ? refuseRecoveredClock(context)
        : undefined,
  },
  numoflanes: {
    ...VIVADO,
    written: 'NumOfLanes',
    title: 'LVDS lanes',
    field: 'laneCount',
    type: numbered([1, 2, 3, 4]),
    default: '1',
    question: { choices: [['1'], ['2'], ['3']] },
    applies: { when: isNative, text: 'native-mode LVDS' },
    refuse: (value, context) =>
      value === '4' && isNative(context)
        ? [
            'NumOfLanes=4 is not supported: a core has at most three',
            'use a second core, without shared logic',
          ]
        : undefined,
  },
  lvds_clocks: {
    ...VIVADO,
    title: 'Source of the 625 MHz clock',
    field: 'lvdsClocks',
    type: keyword(['mmcm', 'shared']),
    default: 'mmcm',
    meanings: { mmcm: 'an MMCM in each instance', shared: 'a pcsgen core with shared logic' },
    applies: {
      when: (context) =>
        isNative(context) && !context.is('supportlevel', 'Include_Shared_Logic_in_Core'),
      text: 'native-mode LVDS without shared logic',
    },
    isOurOwn: true,
  },

  // Our LVDS circuit takes any pair of pins, and tolerates a partner on another clock.
  clockselection: withoutEffect('ClockSelection', 'LVDS clocking', keyword(['Sync', 'Async'])),
  txlane0_placement: withoutEffect('TxLane0_Placement', 'Transmit pair of lane 0', pair),
  txlane1_placement: withoutEffect('TxLane1_Placement', 'Transmit pair of lane 1', pair),
  rxlane1_placement: withoutEffect('RxLane1_Placement', 'Receive pair of lane 1', pair),
  tx_in_upper_nibble: withoutEffect('Tx_In_Upper_Nibble', 'Transmit nibble', anyWord),
  // These refine Enable_1588, which is refused.
  enable_1588_1step: withoutEffect('Enable_1588_1step', 'One-step time stamps', boolean),
  timer_format: withoutEffect('Timer_Format', 'Format of time stamps', anyWord),
  use_board_flow: forPins('USE_BOARD_FLOW', "Vivado's board flow", 'usesBoardFlow', boolean),
  ethernet_board_interface: forPins(
    'ETHERNET_BOARD_INTERFACE',
    "The board's line",
    'lineInterface',
    anyWord,
  ),
  diffclk_board_interface: forPins(
    'DIFFCLK_BOARD_INTERFACE',
    "The board's clock",
    'clockInterface',
    anyWord,
  ),
  mdio_board_interface: forPins(
    'MDIO_BOARD_INTERFACE',
    "The board's MDIO",
    'mdioInterface',
    anyWord,
  ),
  board_part: forPins('BOARD_PART', "Vivado's name for the board", 'boardPart', anyWord),
  // The first follows from the part, and the others are for Versal.
  transceiver_type: withoutEffect('Transceiver_type', "The part's transceiver", anyWord),
  is_gt_wiz_old: withoutEffect('IS_GT_WIZ_OLD', "Versal's wizard", anyWord),
  gt_settings: withoutEffect('GT_SETTINGS', "Versal's transceiver settings", anyWord),
} as const satisfies Record<string, Option>;
