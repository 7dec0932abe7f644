import { closest } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;

/** Something that the user gave cannot be used. The message names the place, cause and fix. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** `location` is `file:line`, a file or a flag. `cause` and `fix` have no final full stop. */
  constructor(
    readonly location: string,
    cause: string,
    readonly fix: string,
  ) {
    super(`${location}: ${cause}\n  fix: ${fix}`);
  }
}

/** The user's text, made fit for one line of a terminal: short, with nothing invisible. */
export function quote(text: string): string {
  const shown = text
    .slice(0, LONGEST_QUOTE + 1)
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return shown.length > LONGEST_QUOTE ? `'${shown.slice(0, LONGEST_QUOTE)}...'` : `'${shown}'`;
}

/** The candidate that is fewest edits from `text`, whatever the letter case. */
export function nearest(text: string, candidates: readonly string[]): string {
  const folded = candidates.map((candidate) => candidate.toLowerCase());
  const best = closest(text.slice(0, LONGEST_QUOTE).toLowerCase(), folded);
  return candidates[folded.indexOf(best)] ?? best;
}
