/** Which parts and banks are rated for 1250 Mb/s. */
import type { Target } from './target.js';

/** Spartan-7, Artix-7, and the Zynq-7000 devices that have its fabric. */
export const hasOnlyHrBanks = ({ family, part }: Target): boolean =>
  ['spartan7', 'artix7'].includes(family.name) || /^x[caq]7z0(?:0|1|20)/.test(part.device ?? '');

/** What the speed grade rules out, if one is named. */
export function speedGradeNotices(target: Target): string[] {
  const { device = target.family.title, speedGrade = '' } = target.part;
  if (!/^-?l?1/i.test(speedGrade) || target.family.series === 'UltraScale+') return [];
  return [
    hasOnlyHrBanks(target)
      ? `${device} in speed grade ${speedGrade} is too slow for LVDS at 1250 Mb/s: its global clocks stop at 464 MHz, and the serialisers need 625. Take grade -2 or faster.`
      : `${device} in speed grade ${speedGrade} carries LVDS at 1250 Mb/s only in HP banks. HR banks need grade -2 or faster.`,
  ];
}
