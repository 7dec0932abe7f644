/**
 * Each file carries its own checksum in its banner. So it can tell whether it was edited after any
 * copy, checkout or merge, and whether the command line or a user's program wrote it.
 */
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

const SIGNATURE = 'by pcsgen.';
const CHECKSUM = /(?<=by pcsgen\.) Checksum [\da-f]{12}\./;

/** Git converts line ends, and that is no edit. */
export const withUnixLineEnds = (text: string): string => text.replaceAll('\r\n', '\n');

/** `owner` is the component name, so that a core does not take another core's file for its own. */
export function withChecksum(text: string, owner: string): string {
  const hash = bytesToHex(sha256(`${owner}\n${withUnixLineEnds(text)}`));
  return text.replace(SIGNATURE, `${SIGNATURE} Checksum ${hash.slice(0, 12)}.`);
}

export function matchesChecksum(text: string, owner: string): boolean {
  return CHECKSUM.test(text) && withChecksum(text.replace(CHECKSUM, ''), owner) === text;
}
