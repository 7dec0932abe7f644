/** What the user of a core for 2.5G should know. */
import { targetOf } from '../devices/target.js';
import { circuitOf } from './circuit.js';
import type { Configuration } from './configuration.js';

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
  const circuit = circuitOf(configuration, targetOf(configuration)) ?? '';
  const source = SOURCES[circuit];
  if (source === undefined) return [];
  return [
    `At 2.5G the settings of the ${circuit} are inferred, and were not seen in a core from Vivado. The PLL's dividers are computed. ${source} Check the error rate on your board.`,
    ...(circuit === 'GTPE2'
      ? [
          'At 2.5G a part with GTP transceivers needs speed grade -2 or faster, and 312.5 MHz leaves little slack in its fabric.',
        ]
      : []),
  ];
}
