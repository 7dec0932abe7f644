/** The option MaxDataRate: where 2.5G can be built, and what its user should know. */
import { targetOf, type Target } from '../devices/target.js';
import { circuitOf } from './circuit.js';
import type { Configuration } from './configuration.js';
import type { Context, Refusal } from './option.js';

const AT_1G = 'set MaxDataRate=1G';

const hasGtp = ({ transceiver }: Target): boolean => transceiver?.kind === 'GTPE2';

/** Why the core cannot run at 2.5G, if it cannot. */
export function refuse2500({ version, features, target, is }: Context): Refusal | undefined {
  const refusal = (where: string, fix: string): Refusal => [
    `MaxDataRate=2_5G is not supported ${where}`,
    `${fix}, or ${AT_1G}`,
  ];
  const { device = target.family.title, speedGrade = '' } = target.part;
  if (!features.dataRateOption)
    return refusal(`with the ports of v${version}`, 'take v15.0 or later, such as --pinout 16.2');
  if (!is('physical_interface', 'RocketIO'))
    return refusal('without a transceiver', 'set Physical_Interface=Transceiver');
  if (is('standard', 'Both'))
    return refusal('with Standard=BOTH', 'set Standard=1000BASEX or SGMII');
  if (is('emac_if_temac', 'GEM'))
    return refusal('with GEM, which stops at 1 Gb/s', 'set EMAC_IF_TEMAC=TEMAC for another MAC');
  if (is('rxgmiiclksrc', 'RXOUTCLK'))
    return refusal('with RxGmiiClkSrc=RXOUTCLK', 'set RxGmiiClkSrc=TXOUTCLK');
  if (hasGtp(target) && /^-?l?1/i.test(speedGrade))
    return refusal(`on ${device} in speed grade ${speedGrade}`, 'take grade -2 or faster');
  return undefined;
}

const UNKNOWN_PLL_WORDS = 'The CPLL_CFG words are those of 1G.';

/** Where the value for clock recovery comes from, by transceiver. */
const SOURCES: Readonly<Partial<Record<string, string>>> = {
  GTPE2: 'RXCDR_CFG is one that has run on boards with another PCS.',
  GTXE2: 'RXCDR_CFG is the usual one for an output divider of 2.',
  GTHE2: 'RXCDR_CFG is the usual one for an output divider of 2.',
  GTHE3: `RXCDR_CFG2 is the transceiver wizard's for another protocol. ${UNKNOWN_PLL_WORDS}`,
  GTHE4: `RXCDR_CFG2 lies between the transceiver wizard's for other rates. ${UNKNOWN_PLL_WORDS}`,
  GTYE4: `RXCDR_CFG2 is the transceiver wizard's for another protocol. ${UNKNOWN_PLL_WORDS}`,
};

/** What is inferred at 2.5G. Both the command and the data sheet say it. */
export function dataRateNotices(configuration: Configuration): string[] {
  if (configuration.maxDataRate === '1G') return [];
  const target = targetOf(configuration);
  const circuit = circuitOf(configuration, target) ?? '';
  const source = SOURCES[circuit];
  if (source === undefined) return [];
  return [
    `At 2.5G the settings of the ${circuit} are inferred, and were not seen in a core from Vivado. The PLL's dividers are computed. ${source} Check the error rate on your board.`,
    ...(hasGtp(target)
      ? [
          'At 2.5G a part with GTP transceivers needs speed grade -2 or faster, and 312.5 MHz leaves little slack in its fabric.',
        ]
      : []),
  ];
}
