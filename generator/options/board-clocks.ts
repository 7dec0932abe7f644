/** Whether a board's clocks can serve the options. */
import type { OnBoard } from '../devices/boards.js';
import { isVivadoCore, type Configuration } from './configuration.js';
import type { Refusal } from './option.js';
import { featuresOf } from './versions.js';

/** Block designs state rates such as 49.9995 MHz. The PLL's calibration allows ten times this. */
const RATE_TOLERANCE = 0.001;

/** Of a BUFGCE_DIV. */
const LARGEST_DIVISOR = 8;

/** By what the example design divides a board's clock, to come nearest to the rate that it wants. */
export const divisorOf = (fromMhz: number, toMhz: number): number =>
  Math.min(Math.max(Math.round(fromMhz / toMhz), 1), LARGEST_DIVISOR);

export function refuseBoardClocks(
  configuration: Configuration,
  { board, link }: OnBoard,
): Refusal | undefined {
  if (!isVivadoCore(configuration)) return undefined;
  const { physicalInterface, referenceMhz, lvdsReferenceMhz, freeRunningMhz } = configuration;
  const features = featuresOf(configuration);
  const [key, stated, hasOption] =
    physicalInterface === 'LVDS'
      ? ['LvdsRefClk', lvdsReferenceMhz, features.lvdsReferenceOption]
      : ['RefClkRate', referenceMhz, features.referenceRateOption];
  const { megahertz: reference } = link.reference;
  if (stated !== reference) {
    return [
      `the ${board.name}'s reference clock has ${reference} MHz, not ${stated}`,
      `${hasOption ? '' : 'take a later core with --pinout 16.2, and '}set ${key}=${reference}`,
    ];
  }
  const free = board.freeClock?.megahertz;
  if (free === undefined || physicalInterface === 'LVDS') return undefined;
  const made = free / divisorOf(free, freeRunningMhz);
  if (Math.abs(made / freeRunningMhz - 1) <= RATE_TOLERANCE) return undefined;
  return [
    `the example design divides the ${board.name}'s ${free} MHz by a whole number, which cannot give DrpClkRate=${freeRunningMhz}`,
    'set DrpClkRate=50',
  ];
}
