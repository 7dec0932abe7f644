import type { Pinout } from './configuration.js';

/** The versions of the vendor's core whose ports are known. */
export const KNOWN_VERSIONS: readonly string[] = ['9.1', '11.1', '11.2', '11.3', '11.4', '11.5'];

/** The ports of a version, or of the nearest known one. Midway between two, the older wins. */
export function pinoutOf(version: string): Pinout {
  if (isAtLeast(version, '11.2')) return '11.2';
  return isAtLeast(version, '10.2') ? '11.1' : '9.1';
}

export function isAtLeast(version: string, least: string): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const [leastMajor = 0, leastMinor = 0] = least.split('.').map(Number);
  return major === leastMajor ? minor >= leastMinor : major > leastMajor;
}
