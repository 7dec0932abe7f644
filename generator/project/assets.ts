import { readdirSync, readFileSync } from 'node:fs';

// This file and the bundle that holds it are both two folders below the package's root.
const ROOT = new URL('../../', import.meta.url);

/** The text of a file that ships with the package, such as `sim/models/BUFG.v`. */
export function readAsset(path: string): string {
  // Git may check files out with CRLF, and the output must be the same bytes everywhere.
  return readFileSync(new URL(path, ROOT), 'utf8').replaceAll('\r\n', '\n');
}

export const listAssets = (folder: string): string[] => readdirSync(new URL(folder, ROOT));
