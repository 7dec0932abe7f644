import { isUltraScale } from '../../../devices/family.js';
import { familyOfDevice, type Family } from '../../../devices/index.js';
import type { PartName } from '../../../devices/target.js';

/** For a part that was named without one: the mildest range in which its speed grade is sold. */
function usualTemperature(family: Family, device: string, speed: string): string {
  const own = /[imq]$/.exec(speed)?.[0];
  if (own !== undefined) return own;
  if (!device.startsWith('xc') || speed.startsWith('1l')) return 'i';
  return /^xck\d/.test(device) || (speed === '1' && family.series !== 'UltraScale+') ? 'c' : 'e';
}

/** Vivado knows a part only by its whole name, with a capital in a grade such as -2L. */
export function vivadoPart({ device, package: pack, speedGrade }: PartName): string | undefined {
  if (device === undefined || pack === undefined || speedGrade === undefined) return undefined;
  const [, speed = '', ...rest] = speedGrade.split('-');
  const family = familyOfDevice(device);
  if (family === undefined || !isUltraScale(family))
    return `${device}${pack}-${speed.toUpperCase()}`;
  const temperature = rest[0]?.length === 1 ? [] : [usualTemperature(family, device, speed)];
  const name = device.replace(/_.*/, (variant) => variant.toUpperCase());
  return [name, pack, speed.toUpperCase(), ...temperature, ...rest].join('-');
}
